//! The ways to run IR: in this process with Cranelift, or as a file that LLVM
//! builds. Nothing here knows µGo, and a first reading can skip it all.

pub mod build_folder;
mod interrupt;
pub mod jit;
mod llvm;
pub mod native;
pub mod output;
pub mod wasm;
