//! The builtins, for a program that runs in this process.

mod math;
pub mod memory;

use std::cell::RefCell;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, IsTerminal, Stdin, Write};
use std::{process, slice};

use crate::ir::Builtin;

const BUFFER_BYTES: usize = 64 << 10;

thread_local! {
    static OUTPUT: RefCell<BufWriter<Box<dyn Write>>> = RefCell::new(BufWriter::with_capacity(BUFFER_BYTES, Box::new(io::stdout())));
    static ON_TERMINAL: bool = io::stdout().is_terminal();
    static ARGUMENTS: RefCell<Vec<OsString>> = RefCell::default();
    static INPUT: RefCell<BufReader<Stdin>> = RefCell::new(BufReader::new(io::stdin()));
}

pub fn address(builtin: Builtin) -> *const () {
    match builtin {
        Builtin::Println => println as _,
        Builtin::PrintInt => print_int as _,
        Builtin::PrintBool => print_bool as _,
        Builtin::PrintChar => print_char as _,
        Builtin::PrintText => print_text as _,
        Builtin::Input => input as _,
        Builtin::Exit => exit as _,
        Builtin::PanicDivide => panic_divide as _,
        Builtin::PanicShift => panic_shift as _,
        Builtin::PanicInt => panic_int as _,
        Builtin::PanicText => panic_text as _,
        Builtin::ReadByte => next_byte as _,
        Builtin::ReadBytes => read_bytes as _,
        Builtin::Argument => argument as _,
        Builtin::BeginError => begin_error as _,
        Builtin::EndError => end_error as _,
        Builtin::MorePages => memory::more_pages as _,
        Builtin::FreePages => memory::free_pages as _,
        Builtin::Math(name) | Builtin::Math2(name) => math::address(name),
    }
}

pub extern "C" fn println(n: i32) {
    print_int(n);
    write(b"\n");
}

pub extern "C" fn print_int(n: i32) {
    write(itoa::Buffer::new().format(n).as_bytes());
}

pub extern "C" fn print_bool(b: bool) {
    write(if b { b"true" } else { b"false" });
}

pub extern "C" fn print_char(byte: i32) {
    write(&[byte as u8]);
}

pub extern "C" fn print_text(start: *const u8, length: i32) {
    with_text(start, length, write);
}

pub extern "C" fn begin_error() {
    flush();
    OUTPUT.set(BufWriter::new(Box::new(io::stderr())));
}

pub extern "C" fn end_error() {
    flush();
    OUTPUT.set(BufWriter::with_capacity(BUFFER_BYTES, Box::new(io::stdout())));
}

pub extern "C" fn next_byte() -> i32 {
    read_byte().map_or(-1, i32::from)
}

pub extern "C" fn input() -> i32 {
    let is_space = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r');
    let mut word = std::iter::from_fn(read_byte)
        .skip_while(is_space)
        .take_while(|byte| !is_space(byte))
        .peekable();
    if word.peek().is_none() {
        return 0;
    }
    let sign = if word.next_if(|byte| b"+-".contains(byte)) == Some(b'-') { -1 } else { 1 };
    let has_digits = word.peek().is_some();
    let value = word.try_fold(0_i32, |value, byte| {
        value.checked_mul(10)?.checked_add(sign * char::from(byte).to_digit(10)?.cast_signed())
    });
    value
        .filter(|_| has_digits)
        .unwrap_or_else(|| panic(b"input: expected an integer that fits in 32 bits"))
}

fn read_byte() -> Option<u8> {
    let mut byte = 0;
    (read_bytes(&raw mut byte, 1) == 1).then_some(byte)
}

pub extern "C" fn read_bytes(into: *mut u8, room: i32) -> i32 {
    INPUT.with_borrow_mut(|input| {
        // We may be about to wait, so show the question first.
        if input.buffer().is_empty() {
            flush();
        }
        let count = hand_over(input.fill_buf().unwrap_or_default(), into, room);
        input.consume(count as usize);
        count
    })
}

pub fn set_arguments(args: Vec<OsString>) {
    ARGUMENTS.set(args);
}

pub extern "C" fn argument(index: i32, into: *mut u8, room: i32) -> i32 {
    ARGUMENTS.with_borrow(|args| {
        let Some(arg) = args.get(index as usize) else { return -1 };
        hand_over(arg.as_encoded_bytes(), into, room);
        arg.len() as i32
    })
}

/// Copies as many bytes as there is room for, and gives their number.
fn hand_over(bytes: &[u8], into: *mut u8, room: i32) -> i32 {
    let count = bytes.len().min(room as usize) as i32;
    memory::move_bytes(into, bytes.as_ptr(), count);
    count
}

pub extern "C" fn exit(status: i32) {
    flush();
    // Unix keeps only the low eight bits, and Windows must not differ.
    process::exit(status & 0xFF);
}

pub extern "C" fn panic_divide() {
    panic(b"runtime error: integer divide by zero");
}

pub extern "C" fn panic_shift() {
    panic(b"runtime error: negative shift amount");
}

pub extern "C" fn panic_int(n: i32) {
    panic(n.to_string().as_bytes());
}

pub extern "C" fn panic_text(start: *const u8, length: i32) {
    with_text(start, length, |text| panic(text));
}

fn with_text(start: *const u8, length: i32, action: fn(&[u8])) {
    // An empty string may point nowhere.
    if length == 0 {
        return action(&[]);
    }
    // SAFETY: only compiled code calls the runtime, and it passes the two parts of a string.
    #[expect(unsafe_code)]
    action(unsafe { slice::from_raw_parts(start, length as usize) });
}

pub extern "C" fn stack_overflow() {
    die(b"fatal error: stack overflow\n");
}

fn panic(message: &[u8]) -> ! {
    die(&[b"panic: ", message, b"\n"].concat())
}

pub fn die(message: &[u8]) -> ! {
    flush();
    let _ = io::stderr().write_all(message);
    process::exit(2)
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
