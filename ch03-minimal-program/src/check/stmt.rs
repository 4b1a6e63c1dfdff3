//! Statements: which kind goes where.

use super::Checker;
use super::checked::{Stmt, StmtKind};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast::{self, ExprKind};

impl Checker {
    /// A statement with an error is left out, and the rest are still checked.
    pub(super) fn stmts(&mut self, stmts: &[ast::Stmt]) -> Vec<Stmt> {
        stmts.iter().filter_map(|stmt| self.stmt(stmt)).collect()
    }

    pub(super) fn stmt(&mut self, stmt: &ast::Stmt) -> Option<Stmt> {
        let span = stmt.span;
        let kind = match &stmt.kind {
            ast::StmtKind::Expr(expr) => self.expr_stmt(expr),
        };
        Some(Stmt { kind: kind?, span })
    }

    /// Only a call may stand alone: any other expression would do nothing.
    fn expr_stmt(&mut self, expr: &ast::Expr) -> Option<StmtKind> {
        if let ExprKind::Call(callee, args) = &expr.bare().kind {
            return self.call_stmt(callee, args, expr.span);
        }
        self.operand(expr)?;
        self.refuse(
            Diagnostic::at(expr.span, "this value is not used")
                .help("to show it, pass it to `println`"),
        )
    }
}
