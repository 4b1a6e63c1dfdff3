//! `if`, `for`, and the jumps out of a loop.

use super::Checker;
use super::checked::{Class, Expr, For, If, Stmt, StmtKind, Type};
use crate::support::span::Span;
use crate::syntax::ast::{self, Name};

/// A loop or a switch that is being checked.
pub struct Breakable {
    /// Where the statement stands, which is how a label finds it.
    pub span: Span,
    pub is_loop: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
}

impl Checker {
    /// Checks a statement inside the scope that its init statement opens.
    pub(super) fn with_init(
        &mut self,
        init: &Option<ast::Stmt>,
        span: Span,
        check: impl FnOnce(&mut Self) -> Option<StmtKind>,
    ) -> Option<StmtKind> {
        let Some(init) = init else { return check(self) };
        self.scoped(|checker| {
            let (init, kind) = (checker.stmt(init), check(checker));
            Some(StmtKind::Block(vec![init?, Stmt { kind: kind?, span }]))
        })
    }

    /// The condition and both branches. Any init statement is [`Self::with_init`]'s.
    pub(super) fn if_stmt(&mut self, stmt: &ast::If) -> Option<StmtKind> {
        let cond = self.condition(&stmt.cond);
        let then = self.block(&stmt.then);
        let otherwise = stmt.otherwise.as_ref().and_then(|stmt| self.stmt(stmt));
        Some(StmtKind::If(If { cond: cond?, then, otherwise }.into()))
    }

    /// The caller opens a scope, which holds what the init statement declares.
    pub(super) fn for_stmt(&mut self, stmt: &ast::For, span: Span) -> Option<StmtKind> {
        let init = stmt.init.as_ref().and_then(|init| self.stmt(init));
        let cond = stmt.cond.as_ref().and_then(|cond| self.condition(cond));
        let post = stmt.post.as_ref().and_then(|post| self.stmt(post));
        let body = self.loop_body(&stmt.body, span);
        Some(StmtKind::For(For { init, cond, post, body }.into()))
    }

    /// An expression that must be a bool, or of a type that is made of one.
    fn condition(&mut self, expr: &ast::Expr) -> Option<Expr> {
        let operand = self.operand(expr)?;
        let is_bool = self.class(operand.ty) == Class::Bool;
        let wanted = if is_bool { operand.ty } else { Type::Bool };
        self.convert(operand, wanted, "a condition")
    }

    /// While the body is checked, its loop is one that a jump can leave.
    pub(super) fn loop_body(&mut self, block: &ast::Block, span: Span) -> Vec<Stmt> {
        self.body.breakables.push(Breakable { span, is_loop: true });
        let body = self.block(block);
        self.body.breakables.pop();
        body
    }

    /// Which enclosing statement a `break` or a `continue` means.
    pub(super) fn jump_target(
        &mut self,
        jump: Jump,
        label: &Option<Name>,
        span: Span,
    ) -> Option<usize> {
        let labeled = match label {
            Some(label) => Some(self.body.labels.statement(label)?),
            None => None,
        };
        let found = self.body.breakables.iter().rposition(|around| {
            (around.is_loop || jump == Jump::Break)
                && labeled.is_none_or(|span| span == around.span)
        });
        if let (Jump::Break, Some(index)) = (jump, found) {
            self.body.broken.insert(self.body.breakables[index].span);
        }
        let (word, place) = match jump {
            Jump::Break => ("break", "loop or switch"),
            Jump::Continue => ("continue", "loop"),
        };
        found.or_else(|| match label {
            Some(Name { text, span }) => self.fail(
                *span,
                format!("invalid {word} label `{text}`: it is not on a {place} around this"),
            ),
            None => self.fail(span, format!("`{word}` is not in a {place}")),
        })
    }
}
