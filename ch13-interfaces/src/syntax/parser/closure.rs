//! Function literals, the types of functions, and `defer`.

use std::mem;

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Expr, ExprKind, Func, Name, StmtKind, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// func_type = "func" signature
    pub(super) fn func_type(&mut self) -> Result<TypeKind> {
        self.expect(Kind::Func, "`func`")?;
        let (params, results) = self.signature()?;
        Ok(TypeKind::Func(params.into(), results.into()))
    }

    /// func_literal = func_type block
    ///
    /// Without the block it is a type, as in a conversion.
    pub(super) fn func_literal(&mut self) -> Result<Expr> {
        let start = self.expect(Kind::Func, "`func`")?;
        let outer = mem::replace(&mut self.reach, self.depth);
        let (params, results) = self.signature()?;
        let body =
            if self.at(Kind::LBrace) { Some(self.with_header(false, Self::block)?) } else { None };
        // A pass over this expression goes on through all that its body holds.
        let height = self.height_above(self.reach - self.depth)?;
        self.reach = self.reach.max(outer);
        let kind = match body {
            Some(_) => {
                let name = Name { text: "func".into(), span: start };
                ExprKind::Func(Func { receiver: None, name, params, results, body }.into())
            }
            None => ExprKind::Type(
                self.type_node(TypeKind::Func(params.into(), results.into()), start)?.into(),
            ),
        };
        Ok(Expr { kind, span: start.to(self.previous), height })
    }

    /// defer_stmt = "defer" expr
    pub(super) fn defer_stmt(&mut self) -> Result<StmtKind> {
        self.expect(Kind::Defer, "`defer`")?;
        let call = self.expr()?;
        let help = match call.kind {
            ExprKind::Call(..) => return Ok(StmtKind::Defer(call)),
            ExprKind::Paren(_) => "leave out the parentheses around it",
            _ => "add `()` to call it",
        };
        Err(Diagnostic::at(call.span, "`defer` must be followed by a call").help(help))
    }
}
