//! Interface types, and the assertions that look into their values.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{Expr, ExprKind, Field, Name, Stmt, StmtKind, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// interface_type = "interface" "{" { ( name signature | type ) ";" } "}"
    pub(super) fn interface_type(&mut self) -> Result<TypeKind> {
        self.expect(Kind::Interface, "`interface`")?;
        self.expect(Kind::LBrace, "`{`")?;
        let members = self.lines(&[Kind::RBrace], |parser| parser.interface_member().map(Some))?;
        self.expect(Kind::RBrace, "`}`")?;
        Ok(TypeKind::Interface(members.into()))
    }

    fn interface_member(&mut self) -> Result<Field> {
        if self.at(Kind::Name) && self.ahead().next() == Some(Kind::LParen) {
            let name = self.name()?;
            let (params, results) = self.signature()?;
            let ty = self.type_node(TypeKind::Func(params.into(), results.into()), name.span)?;
            return Ok(Field { name: Some(name), ty });
        }
        let ty = self.type_expr()?;
        if self.at(Kind::Pipe) || self.at(Kind::LBracket) {
            return Err(lacks("generics", self.token.span));
        }
        Ok(Field { name: None, ty })
    }

    /// selection = "." ( name | "(" type ")" | "(" "type" ")" )
    pub(super) fn selection(&mut self, base: Expr) -> Result<ExprKind> {
        self.expect(Kind::Dot, "`.`")?;
        if !self.eat(Kind::LParen) {
            return Ok(ExprKind::Selector(base.into(), self.name()?.into()));
        }
        let ty =
            if self.eat(Kind::Type) { None } else { Some(self.nested(Self::type_expr)?.into()) };
        self.expect(Kind::RParen, "`)`")?;
        Ok(ExprKind::Assertion(base.into(), ty))
    }
}

/// Of a switch's `v := x.(type)`, takes the name and leaves the assertion.
pub fn take_binding(clause: &mut Option<Stmt>) -> Option<Name> {
    let Stmt { kind, .. } = clause.as_mut()?;
    let StmtKind::Define(names, values) = kind else { return None };
    let ([_], [Expr { kind: ExprKind::Assertion(_, None), .. }]) = (&names[..], &values[..]) else {
        return None;
    };
    let name = names.pop();
    *kind = StmtKind::Expr(values.pop()?);
    name
}
