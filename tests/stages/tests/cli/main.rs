//! The command line of every stage: each command, each flag, and bad input to them.

mod build;
mod editors;
mod go_folders;
mod inspect;
#[cfg(unix)]
mod interrupt;
mod linking;
mod packages;
mod run;
#[cfg(target_os = "linux")]
mod streams;
mod toolchain;
mod usage;
mod wasm;
