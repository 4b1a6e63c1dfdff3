//! Finds the mistakes that the grammar lets through, and turns the syntax tree
//! into a checked program. It knows nothing of LLVM.
//!
//! A function here returns `None` for something whose error is already
//! reported. Its caller checks what else it can and passes the `None` up in
//! silence, so each mistake draws one message.

pub mod checked;
mod constant;
mod expr;
mod operator;

use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast;
use checked::Program;

/// Checks a program.
///
/// # Errors
///
/// The first step that overflows or divides by zero.
pub fn check(tree: &ast::Expr) -> Result<Program, Diagnostic> {
    let mut checker = Checker { diagnostics: Vec::new() };
    match checker.operand(tree).and_then(|operand| checker.code(operand)) {
        Some(exit_status) => Ok(Program { exit_status }),
        None => Err(checker.diagnostics.remove(0)),
    }
}

struct Checker {
    diagnostics: Vec<Diagnostic>,
}

impl Checker {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error that leaves the caller with nothing to return.
    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.refuse(Diagnostic::at(span, message))
    }
}
