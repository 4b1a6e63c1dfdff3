//! Finds the mistake that the grammar lets through: an integer that is too large.

use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast;
use crate::syntax::literal::overflow;

/// Checks a program, and gives its exit status.
pub fn check(tree: &ast::Expr) -> Result<i32, Diagnostic> {
    i32::try_from(tree.value).map_err(|_| overflow(&tree.value.to_string(), tree.span))
}
