//! Finds the mistakes that the grammar lets through, and turns the syntax tree
//! into a checked program. It knows nothing of LLVM.

pub mod checked;

use crate::support::diagnostic::Result;
use crate::syntax::ast::{self, ExprKind};
use crate::syntax::literal::overflow;
use checked::{Expr, Program};

/// Checks a program.
///
/// # Errors
///
/// The first mistake.
pub fn check(tree: &ast::Expr) -> Result<Program> {
    Ok(Program { exit_status: expr(tree)? })
}

fn expr(expr: &ast::Expr) -> Result<Expr> {
    match &expr.kind {
        ExprKind::Literal(n) => match i32::try_from(*n) {
            Ok(n) => Ok(Expr::Int(n)),
            Err(_) => Err(overflow(&n.to_string(), expr.span)),
        },
        _ => todo!("check the other expressions"),
    }
}
