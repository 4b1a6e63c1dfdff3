//! The ways to run IR: in this process with Cranelift, or as a file that LLVM
//! builds. Nothing here knows µGo, and a first reading can skip it all.

pub mod build_folder;
mod cores;
mod interrupt;
pub mod jit;
mod llvm;
pub mod native;
pub mod output;
pub mod text;
pub mod wasm;

use crate::ir::Module;
use crate::support::diagnostic::{Diagnostic, Result};

/// Refuses a program that calls a function without a body, for a back end that
/// has nowhere to get one.
fn require_bodies(module: &Module) -> Result<()> {
    let Some((symbol, span)) = module.first_external() else { return Ok(()) };
    let help = format!("use `build`, and name a .c, .o or .ll file that defines `{symbol}`");
    Err(Diagnostic::at(span, "this function has no body to run").help(help))
}
