//! The command line of every stage: each command, each flag, and bad input to them.

mod build;
mod editors;
mod escapes;
mod gc;
mod go_folders;
mod inspect;
#[cfg(unix)]
mod interrupt;
mod library;
mod linking;
mod linking_types;
#[cfg(target_os = "linux")]
mod little_memory;
mod packages;
mod process;
mod released;
mod run;
#[cfg(target_os = "linux")]
mod streams;
mod toolchain;
mod usage;
mod wasm;
