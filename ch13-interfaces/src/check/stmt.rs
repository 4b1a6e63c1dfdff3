//! Statements: which kind goes where.

use super::Checker;
use super::checked::{Stmt, StmtKind};
use super::control::Jump;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast::{self, ExprKind};

impl Checker {
    /// A block's statements, in a scope of their own.
    pub(super) fn block(&mut self, block: &ast::Block) -> Vec<Stmt> {
        self.scoped(|checker| checker.stmts(&block.stmts))
    }

    /// A statement with an error is left out, and the rest are still checked.
    pub(super) fn stmts(&mut self, stmts: &[ast::Stmt]) -> Vec<Stmt> {
        stmts.iter().filter_map(|stmt| self.stmt(stmt)).collect()
    }

    pub(super) fn stmt(&mut self, stmt: &ast::Stmt) -> Option<Stmt> {
        let span = stmt.span;
        let kind = match &stmt.kind {
            ast::StmtKind::Expr(expr) => self.expr_stmt(expr),
            ast::StmtKind::Block(block) => Some(StmtKind::Block(self.block(block))),
            ast::StmtKind::Var(specs) => self.var_group(specs),
            ast::StmtKind::Const(specs) => Some(self.local_constants(specs)),
            ast::StmtKind::Type(specs) => Some(self.local_types(specs)),
            ast::StmtKind::Assign(targets, values) => self.assign(targets, values),
            ast::StmtKind::Define(names, values) => self.define(names, values),
            ast::StmtKind::Update(target, op, value) => {
                self.update(target, *op, value.as_deref(), span)
            }
            ast::StmtKind::If(stmt) => {
                self.with_init(&stmt.init, span, |checker| checker.if_stmt(stmt))
            }
            ast::StmtKind::For(stmt) => self.scoped(|checker| checker.for_stmt(stmt, span)),
            ast::StmtKind::Range(stmt) => self.scoped(|checker| checker.range_stmt(stmt, span)),
            ast::StmtKind::Switch(stmt) => {
                self.with_init(&stmt.init, span, |checker| checker.switch_stmt(stmt, span))
            }
            ast::StmtKind::Break(label) => {
                self.jump_target(Jump::Break, label, span).map(StmtKind::Break)
            }
            ast::StmtKind::Continue(label) => {
                self.jump_target(Jump::Continue, label, span).map(StmtKind::Continue)
            }
            ast::StmtKind::Defer(call) => self.defer_stmt(call),
            ast::StmtKind::Return(values) => self.return_stmt(values, span),
            // The case that it ends does the falling.
            ast::StmtKind::Fallthrough => Some(StmtKind::Block(Vec::new())),
            ast::StmtKind::Goto(label) => self.body.labels.target(label).map(StmtKind::Goto),
            ast::StmtKind::Labeled(label, inner) => {
                return self.labeled(label, inner.as_deref(), span);
            }
        };
        Some(Stmt { kind: kind?, span })
    }

    /// Only a call may stand alone: any other expression would do nothing.
    fn expr_stmt(&mut self, expr: &ast::Expr) -> Option<StmtKind> {
        if let ExprKind::Call(callee, args) = &expr.bare().kind {
            return self.call_stmt(callee, args, expr.span);
        }
        let ty = self.operand(expr)?.ty;
        let error = Diagnostic::at(expr.span, "this value is not used");
        self.refuse(if self.class(ty).is_aggregate() || self.class(ty).has_nil() {
            error
        } else {
            error.help("to show it, pass it to `println`")
        })
    }
}
