//! Composite literals: `point{1, 2}`.

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Whether a `{` after this starts a literal. In `if x == y {`, it starts the block.
    /// That is why Go wants parentheses around a literal in a header.
    pub(super) fn at_literal(&self, before: &Expr) -> bool {
        self.at(Kind::LBrace)
            && match before.kind {
                ExprKind::Type(_) => true,
                ExprKind::Name(_) | ExprKind::Selector(..) => !self.in_header && !self.at_block(),
                _ => false,
            }
    }

    /// Whether a header's `{` was meant to start a literal: what follows its `}` can follow no block.
    pub(super) fn at_bare_literal(&self, before: &Expr) -> bool {
        let is_name = matches!(before.kind, ExprKind::Name(_) | ExprKind::Selector(..));
        if !(self.in_header && is_name && self.at(Kind::LBrace)) {
            return false;
        }
        let mut ahead = self.ahead();
        ahead.find(|kind| matches!(kind, Kind::Semicolon | Kind::LBrace | Kind::RBrace | Kind::Eof))
            == Some(Kind::RBrace)
            && matches!(
                ahead.next(),
                Some(Kind::LBrace | Kind::Dot | Kind::Eq | Kind::Ne | Kind::AndAnd | Kind::OrOr)
            )
    }

    /// elements = "{" [ element { "," element } [ "," ] ] "}"
    pub(super) fn elements(&mut self) -> Result<Vec<Expr>> {
        self.expect(Kind::LBrace, "`{`")?;
        let mut elements = Vec::new();
        while !self.at(Kind::RBrace) {
            elements.push(self.nested(Self::element)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.expect(Kind::RBrace, "`,` or `}`")?;
        Ok(elements)
    }

    /// element = [ value ":" ] value
    fn element(&mut self) -> Result<Expr> {
        let first = self.value()?;
        if !self.eat(Kind::Colon) {
            return Ok(first);
        }
        let (start, value) = (first.span, self.value()?);
        self.node(ExprKind::Pair(first.into(), value.into()), start)
    }

    /// value = expr | elements
    fn value(&mut self) -> Result<Expr> {
        if !self.at(Kind::LBrace) {
            return self.bracketed_expr();
        }
        let (start, elements) = (self.token.span, self.elements()?);
        self.node(ExprKind::Composite(None, elements), start)
    }
}

pub(super) fn needs_parentheses(span: Span) -> Diagnostic {
    Diagnostic::at(span, "a literal needs parentheses here, or its `{` would start the block")
        .help("write it like `(point{1, 2})`")
}
