//! The binary: it hands its arguments to the library.

use std::env;
use std::process::ExitCode;

/// A compiler makes many small objects, which this allocator handles much faster.
#[cfg(unix)]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    ch13_interfaces::main(env!("CARGO_BIN_NAME"), env::args_os().skip(1))
}
