//! Blocks, and the statements that hold no others.

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::support::unsupported::{SCOPES, later};
use crate::syntax::ast::{Block, Stmt, StmtKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// block = "{" { [ stmt ] ";" } "}"
    pub(super) fn block(&mut self) -> Result<Block> {
        let start = self.expect(Kind::LBrace, "`{`")?;
        let stmts = self.lines(&[Kind::RBrace], Self::optional_stmt)?;
        let end = self.expect(Kind::RBrace, "`}`")?;
        Ok(Block { stmts, span: start.to(end) })
    }

    pub(super) fn optional_stmt(&mut self) -> Result<Option<Stmt>> {
        let empty = self.at(Kind::Semicolon);
        if empty { Ok(None) } else { Ok(Some(self.stmt()?)) }
    }

    /// stmt = expr
    fn stmt(&mut self) -> Result<Stmt> {
        if self.at(Kind::LBrace) {
            return Err(later("a block inside a block", SCOPES, self.token.span));
        }
        let expr = self.expr()?;
        if self.at(Kind::Comma) {
            return Err(later("assignment to several variables", SCOPES, self.token.span));
        }
        Ok(Stmt { span: expr.span, kind: StmtKind::Expr(expr) })
    }
}

/// The semicolon rule's one surprise, for those who come from C.
pub fn brace_on_next_line(span: Span) -> Diagnostic {
    Diagnostic::at(span, "a line cannot end before its `{`")
        .help("move the `{` up to the end of the line before it")
}
