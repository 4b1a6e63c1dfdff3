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

pub use check::check;
pub use cli::main;
pub use codegen::generate;
pub use support::diagnostic::Diagnostic;
pub use support::source::Source;
pub use syntax::parser::parse;

/// Compiles a program to IR.
///
/// # Errors
///
/// The reasons for refusing the program, in source order.
pub fn compile(source: &Source) -> Result<ir::Module, Vec<Diagnostic>> {
    support::stack::with_room_to_recurse(|| {
        let tree = parse(source)?;
        let program = check(&tree)?;
        Ok(generate(&program))
    })
}
