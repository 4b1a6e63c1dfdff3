//! The binary: it hands its arguments to the library.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    ch05_control_flow::main(env!("CARGO_BIN_NAME"), env::args_os().skip(1))
}
