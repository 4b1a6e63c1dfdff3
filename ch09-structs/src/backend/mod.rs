//! The ways to run IR: in this process with Cranelift, or as a file that LLVM
//! builds. Nothing here knows µGo, and a first reading can skip it all.

pub mod build_folder;
mod interrupt;
pub mod jit;
mod llvm;
pub mod native;
pub mod output;
pub mod wasm;

use crate::ir::Builtin;
use crate::ir::{Callee, InstKind, Module};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::format::quote::printable_bounds;

/// Refuses a program that calls a function without a body, for a back end that
/// has nowhere to get one.
fn require_bodies(module: &Module) -> Result<()> {
    let Some((symbol, span)) = module.first_external() else { return Ok(()) };
    let help = format!("use `build`, and name a .c, .o or .ll file that defines `{symbol}`");
    Err(Diagnostic::at(span, "this function has no body to run").help(help))
}

/// The table that a runtime needs for `%q`, as a list with commas. It takes a
/// while to make, so it is empty for a program that has no use for it.
fn printable_table(module: &Module) -> String {
    let mut insts = module
        .functions
        .iter()
        .flat_map(|function| &function.blocks)
        .flat_map(|block| &block.insts);
    let quotes = insts.any(|inst| match &inst.kind {
        InstKind::Call(Callee::Builtin(Builtin::PrintFormatted), args) => {
            args[1].as_integer().is_none_or(|verb| verb == i64::from(b'q'))
        }
        kind => matches!(kind, InstKind::Call(Callee::Builtin(Builtin::IsPrintable), _)),
    });
    let bounds = if quotes { printable_bounds() } else { Vec::new() };
    bounds.iter().map(|bound| format!("{bound},")).collect()
}
