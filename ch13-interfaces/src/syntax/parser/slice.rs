//! Slice expressions, and the `...` that makes a slice of arguments or arguments of a slice.

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Expr, ExprKind, Field, TypeExpr, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// subscript = "[" ( expr [ "," ] | [ expr ] ":" [ expr ] | [ expr ] ":" expr ":" expr ) "]"
    pub(super) fn subscript(&mut self, base: Expr) -> Result<ExprKind> {
        self.expect(Kind::LBracket, "`[`")?;
        let low = if self.at(Kind::Colon) { None } else { Some(self.bracketed_expr()?) };
        let kind = match (self.eat(Kind::Colon), low) {
            (false, Some(index)) => {
                self.eat(Kind::Comma);
                ExprKind::Index(base.into(), index.into())
            }
            (_, low) => {
                let high = self.bound()?;
                let has_max = self.eat(Kind::Colon);
                let max = if has_max { self.bound()? } else { None };
                if has_max && (high.is_none() || max.is_none()) {
                    let message = "with two colons, only the first index can be left out";
                    return Err(Diagnostic::at(self.previous, message));
                }
                ExprKind::Slice(base.into(), [low, high, max].into())
            }
        };
        self.expect(Kind::RBracket, "`]`")?;
        Ok(kind)
    }

    fn bound(&mut self) -> Result<Option<Expr>> {
        if self.at(Kind::Colon) || self.at(Kind::RBracket) {
            return Ok(None);
        }
        Ok(Some(self.bracketed_expr()?))
    }

    /// arguments = "(" [ expr { "," expr } [ "..." ] [ "," ] ] ")"
    pub(super) fn arguments(&mut self) -> Result<Vec<Expr>> {
        let args = self.parenthesized(Self::argument)?;
        match args.iter().rev().skip(1).find(|arg| matches!(arg.kind, ExprKind::Spread(_))) {
            Some(early) => Err(Diagnostic::at(early.span, "only the last argument can have `...`")),
            None => Ok(args),
        }
    }

    fn argument(&mut self) -> Result<Expr> {
        let arg = self.bracketed_expr()?;
        let start = arg.span;
        if self.eat(Kind::Ellipsis) {
            self.node(ExprKind::Spread(arg.into()), start)
        } else {
            Ok(arg)
        }
    }

    /// parameter_type = [ "..." ] type
    pub(super) fn parameter_type(&mut self) -> Result<TypeExpr> {
        let start = self.token.span;
        if !self.eat(Kind::Ellipsis) {
            return self.type_expr();
        }
        let element = self.type_expr()?;
        self.type_node(TypeKind::Variadic(element.into()), start)
    }
}

/// `others` are the receiver and the results.
pub fn only_last_is_variadic<'a>(
    params: &'a [Field],
    others: impl Iterator<Item = &'a Field>,
) -> Result<()> {
    match params.iter().rev().skip(1).chain(others).find(|field| field.is_variadic()) {
        Some(field) => Err(Diagnostic::at(field.ty.span, "only the last parameter can have `...`")),
        None => Ok(()),
    }
}
