//! A compiler from µGo, a subset of Go, to LLVM IR.
//!
//! [`compile_for`] is the whole way through. Each pass that it calls takes the
//! result of the pass before. Only the first, which finds the imported
//! packages, reads files, and none of them prints.

mod backend;
mod check;
mod cli;
mod codegen;
pub mod ir;
mod support;
mod syntax;

use std::path::PathBuf;

pub use check::{check, check_for};
pub use cli::main;
pub use codegen::generate;
pub use support::diagnostic::Diagnostic;
pub use support::source::{Source, Sources};
pub use support::target::Target;
pub use syntax::packages::load;
pub use syntax::parser::parse;

/// Compiles the main package, whose files are in `sources`, to IR and warnings.
/// Imports are looked for under each of `roots`, and their files join `sources`.
///
/// # Errors
///
/// The reasons for refusing the program, in source order.
pub fn compile(
    sources: &mut Sources,
    roots: &[PathBuf],
) -> Result<(ir::Module, Vec<Diagnostic>), Vec<Diagnostic>> {
    compile_for(sources, roots, Target::Native)
}

/// The same for any target, where [`compile`] is for this machine.
///
/// # Errors
///
/// The reasons for refusing the program, in source order.
pub fn compile_for(
    sources: &mut Sources,
    roots: &[PathBuf],
    target: Target,
) -> Result<(ir::Module, Vec<Diagnostic>), Vec<Diagnostic>> {
    support::stack::with_room_to_recurse(|| {
        let packages = load(sources, roots)?;
        let (program, warnings) = check_for(&packages, target)?;
        drop(packages); // The IR can have the syntax trees' memory.
        Ok((generate(&program), warnings))
    })
}
