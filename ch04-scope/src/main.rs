//! The binary: it hands its arguments to the library.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    ch04_scope::main(env!("CARGO_BIN_NAME"), env::args_os().skip(1))
}
