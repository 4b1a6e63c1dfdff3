//! `ugo`: the last stage of the compiler, under its proper name.

use std::env;
use std::process::ExitCode;

/// A compiler makes many small objects, which this allocator handles much faster.
#[cfg(unix)]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    ch13_interfaces::main("ugo", env::args_os().skip(1))
}
