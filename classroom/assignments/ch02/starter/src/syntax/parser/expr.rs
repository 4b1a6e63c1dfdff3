//! Expressions: one function for each rule of the grammar.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::support::limits::MAX_DEPTH;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// program = operand
    pub(super) fn program(&mut self) -> Result<Expr> {
        let expr = self.operand()?;
        self.expect(Kind::Eof, "the end of the file")?;
        Ok(expr)
    }

    /// operand = literal
    fn operand(&mut self) -> Result<Expr> {
        let start = self.token.span;
        let Some(value) = self.token.value.take() else {
            return Err(self.unexpected("a number"));
        };
        self.advance();
        self.node(ExprKind::Literal(value), start)
    }

    /// A node that runs from `start` to the last token consumed.
    fn node(&self, kind: ExprKind, start: Span) -> Result<Expr> {
        let height = 1 + kind.children().map(|child| child.height).max().unwrap_or(0);
        if height > MAX_DEPTH {
            return Err(self.too_deep());
        }
        Ok(Expr { kind, span: start.to(self.previous), height })
    }
}
