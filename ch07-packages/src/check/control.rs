//! `if`, `for`, and the jumps out of a loop.

use super::Checker;
use crate::check::checked::{Expr, For, If, Stmt, StmtKind, Type, Var};
use crate::support::source::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{self, BinaryOp, Counter, Name};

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

    pub(super) fn if_stmt(&mut self, stmt: &ast::If) -> Option<StmtKind> {
        let cond = self.condition(&stmt.cond);
        let then = self.block(&stmt.then);
        let otherwise = stmt.otherwise.as_ref().and_then(|stmt| self.stmt(stmt));
        Some(StmtKind::If(If { cond: cond?, then, otherwise }.into()))
    }

    pub(super) fn for_stmt(&mut self, stmt: &ast::For, span: Span) -> Option<StmtKind> {
        let cond = stmt.cond.as_ref().and_then(|cond| self.condition(cond));
        let post = stmt.post.as_ref().and_then(|post| self.stmt(post));
        let body = self.loop_body(&stmt.body, span);
        Some(StmtKind::For(For { cond, post, body }.into()))
    }

    /// A `range` loop is an ordinary one over two hidden variables, so that the
    /// body can change neither the count nor its limit.
    pub(super) fn range_stmt(&mut self, stmt: &ast::Range, span: Span) -> Option<StmtKind> {
        let end = self.operand(&stmt.limit).and_then(|end| match end.ty {
            Type::String => self.refuse(lacks("`range` over a string", end.span)),
            _ => self.convert(end, Type::Int, "a range"),
        });
        let (index, limit) =
            (self.new_local("range.index", Type::Int), self.new_local("range.limit", Type::Int));
        let counter = stmt.counter.as_ref().and_then(|counter| self.counter(counter));

        let at = |kind| Stmt { kind, span };
        let set = |var, value| at(StmtKind::Assign(vec![Some(var)], vec![value]));
        let index_and = |op, right: Expr| Expr::Binary(op, Expr::Load(index).into(), right.into());
        let mut body = Vec::from_iter(counter.map(|var| set(var, Expr::Load(index))));
        body.extend(self.loop_body(&stmt.body, span));
        let cond = Some(index_and(BinaryOp::Lt, Expr::Load(limit)));
        let post = Some(set(index, index_and(BinaryOp::Add, Expr::Int(1))));
        let repeat = at(StmtKind::For(For { cond, post, body }.into()));
        Some(StmtKind::Block(vec![set(limit, end?), set(index, Expr::Int(0)), repeat]))
    }

    fn counter(&mut self, counter: &Counter) -> Option<Var> {
        match counter {
            Counter::Define(name) if name.is_blank() => {
                self.fail(name.span, "no new variables on the left side of `:=`")
            }
            Counter::Define(name) => self.declare_local(name, Some(Type::Int)),
            Counter::Assign(target) => match self.target(target)? {
                (var, Type::Int) => Some(var),
                (_, ty) => self.fail(
                    target.span,
                    format!("mismatched types in a range: expected int, found {ty}"),
                ),
            },
        }
    }

    fn condition(&mut self, expr: &ast::Expr) -> Option<Expr> {
        let operand = self.operand(expr)?;
        self.convert(operand, Type::Bool, "a condition")
    }

    fn loop_body(&mut self, block: &ast::Block, span: Span) -> Vec<Stmt> {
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
