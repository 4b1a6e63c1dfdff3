//! `const` declarations.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::syntax::ast::Spec;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// const_spec = names [ [ type ] "=" exprs ]
    pub(super) fn const_spec(&mut self) -> Result<Spec> {
        let names = self.list(Self::name)?;
        if self.at(Kind::Semicolon) || self.at(Kind::RParen) {
            return Ok(Spec { names, ty: None, values: Vec::new() });
        }
        let ty = if self.at(Kind::Assign) { None } else { Some(self.type_expr()?) };
        self.expect(Kind::Assign, "`=`")?;
        Ok(Spec { names, ty, values: self.list(Self::expr)? })
    }
}
