//! The builtins, for a program that runs in this process.

use std::cell::RefCell;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::process;

use crate::ir::Builtin;

const BUFFER_BYTES: usize = 64 << 10;

thread_local! {
    static OUTPUT: RefCell<BufWriter<Stdout>> = RefCell::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout()));
    static ON_TERMINAL: bool = io::stdout().is_terminal();
}

pub fn address(builtin: Builtin) -> *const () {
    match builtin {
        Builtin::Println => println as _,
        Builtin::PrintInt => print_int as _,
        Builtin::PrintChar => print_char as _,
        Builtin::Exit => exit as _,
    }
}

extern "C" fn println(n: i32) {
    print_int(n);
    write(b"\n");
}

extern "C" fn print_int(n: i32) {
    write(itoa::Buffer::new().format(n).as_bytes());
}

extern "C" fn print_char(byte: i32) {
    write(&[byte as u8]);
}

extern "C" fn exit(status: i32) {
    flush();
    // Unix keeps only the low eight bits, and Windows must not differ.
    process::exit(status & 0xFF);
}

fn write(bytes: &[u8]) {
    OUTPUT.with_borrow_mut(|output| output.write_all(bytes)).unwrap_or_else(write_failed);
    if ON_TERMINAL.with(|&on| on) && bytes.contains(&b'\n') {
        flush();
    }
}

pub fn flush() {
    OUTPUT.with_borrow_mut(Write::flush).unwrap_or_else(write_failed);
}

/// A closed pipe means that the reader has all it wants, which is no error.
fn write_failed(error: io::Error) {
    if error.kind() == ErrorKind::BrokenPipe {
        process::exit(0);
    }
    let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
    process::exit(1);
}
