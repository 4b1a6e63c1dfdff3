//! Finds the mistakes that the grammar lets through, and turns the syntax tree
//! into a checked program. It knows nothing of LLVM.
//!
//! A function here returns `None` for something whose error is already
//! reported. Its caller checks what else it can and passes the `None` up in
//! silence, so each mistake draws one message.

mod assign;
mod call;
pub mod checked;
mod constant;
mod control;
mod expr;
mod func;
mod list;
mod names;
mod operator;
mod package;
mod scope;
mod stmt;
mod types;

use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast;
use checked::Program;

/// Checks a program, and gives its warnings with it.
///
/// # Errors
///
/// Every error, in source order.
pub fn check(file: &ast::File) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut checker = Checker {
        diagnostics: Vec::new(),
        program: Program { globals: Vec::new(), functions: Vec::new(), start: Vec::new() },
        scopes: scope::Scopes::default(),
        package: package::State::default(),
        body: func::Body::default(),
    };
    checker.package(file);

    let mut diagnostics = checker.diagnostics;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    // Beside an error, warnings mislead: the broken line may be what uses a name.
    let (warnings, errors): (Vec<_>, Vec<_>) =
        diagnostics.into_iter().partition(|diagnostic| diagnostic.is_warning);
    if errors.is_empty() { Ok((checker.program, warnings)) } else { Err(errors) }
}

struct Checker {
    diagnostics: Vec<Diagnostic>,
    program: Program,
    scopes: scope::Scopes,
    package: package::State,
    body: func::Body,
}

impl Checker {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::at(span, message));
    }

    /// Reports an error that leaves the caller with nothing to return.
    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.refuse(Diagnostic::at(span, message))
    }

    /// Checks every item, even after one has failed.
    fn each<I: IntoIterator, T>(
        &mut self,
        items: I,
        mut check: impl FnMut(&mut Self, I::Item) -> Option<T>,
    ) -> Option<Vec<T>> {
        let results: Vec<_> = items.into_iter().map(|item| check(self, item)).collect();
        results.into_iter().collect()
    }
}
