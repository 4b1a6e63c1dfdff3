//! A compiler from µGo, a subset of Go, to LLVM IR.
//!
//! [`compile`] is the whole way through. Each pass that it calls takes the
//! result of the pass before, and none of them reads a file or prints.

mod backend;
mod check;
mod cli;
mod codegen;
pub mod ir;
mod support;
mod syntax;

pub use cli::main;
pub use codegen::generate;
pub use support::diagnostic::Diagnostic;
pub use support::source::Source;

/// Compiles a program to IR.
///
/// # Errors
///
/// The reasons for refusing the program, in source order.
pub fn compile(source: &Source) -> Result<ir::Module, Vec<Diagnostic>> {
    let tree = syntax::parser::parse(source)?;
    let exit_status = check::check(&tree)?;
    Ok(generate(exit_status))
}

/// The first two passes alone: the integer that a program is.
///
/// # Errors
///
/// The text is anything else, or the integer does not fit in 32 bits.
pub fn parse(source: &Source) -> Result<i32, Diagnostic> {
    check::check(&syntax::parser::parse(source)?)
}
