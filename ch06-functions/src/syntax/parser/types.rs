//! Types, as they are written.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::support::unsupported::{CLOSURES, STRUCTS, later};
use crate::syntax::ast::{TypeExpr, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// type = name | "(" type ")"
    pub(super) fn type_expr(&mut self) -> Result<TypeExpr> {
        let start = self.token.span;
        if self.eat(Kind::LParen) {
            let inner = self.nested(Self::type_expr)?;
            self.expect(Kind::RParen, "`)`")?;
            return Ok(inner);
        }
        let kind = match self.token.kind {
            Kind::Name => TypeKind::Name(self.name()?),
            Kind::Star => return Err(later("a pointer", STRUCTS, start)),
            Kind::Func => return Err(later("a function value", CLOSURES, start)),
            _ => return Err(self.unexpected("a type")),
        };
        Ok(TypeExpr { kind, span: start.to(self.previous) })
    }
}
