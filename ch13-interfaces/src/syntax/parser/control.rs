//! The statements that choose and repeat.

use super::Parser;
use super::stmt::brace_on_next_line;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Expr, ExprKind, For, If, Stmt, StmtKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// if_stmt = "if" [ simple_stmt ";" ] expr block [ "else" ( if_stmt | block ) ]
    pub(super) fn if_stmt(&mut self) -> Result<If> {
        self.expect(Kind::If, "`if`")?;
        let (init, cond) = self.header()?;
        let cond = self.condition(cond)?;
        let Some(cond) = cond else {
            return Err(if self.after_line_end() {
                brace_on_next_line(self.previous)
            } else {
                self.unexpected("a condition")
            });
        };
        let then = self.block()?;
        let otherwise = if self.eat(Kind::Else) { Some(self.else_branch()?) } else { None };
        Ok(If { init, cond, then, otherwise })
    }

    fn else_branch(&mut self) -> Result<Stmt> {
        match self.token.kind {
            Kind::If | Kind::LBrace => self.stmt(),
            _ => Err(self.unexpected("`if` or `{`")),
        }
    }

    /// for_stmt = "for" [ expr | [ simple_stmt ] ";" [ expr ] ";" [ simple_stmt ] ] block
    pub(super) fn for_stmt(&mut self) -> Result<For> {
        self.expect(Kind::For, "`for`")?;
        let first = self.clause()?;
        if !self.eat(Kind::Semicolon) {
            let cond = self.condition(first)?;
            return Ok(For { init: None, cond, post: None, body: self.block()? });
        }
        if self.at(Kind::LBrace) && self.after_line_end() {
            return Err(brace_on_next_line(self.token.span));
        }
        let cond = self.clause()?;
        let cond = self.condition(cond)?;
        self.expect(Kind::Semicolon, "`;` after the loop's condition")?;
        let post = self.clause()?;
        if let Some(Stmt { kind: StmtKind::Define(..), span }) = post {
            return Err(Diagnostic::at(span, "a loop's post statement cannot declare variables"));
        }
        Ok(For { init: first, cond, post, body: self.block()? })
    }

    /// header = [ [ simple_stmt ] ";" ] [ simple_stmt ]
    pub(super) fn header(&mut self) -> Result<(Option<Stmt>, Option<Stmt>)> {
        let (mut init, mut last) = (None, self.clause()?);
        if self.eat(Kind::Semicolon) {
            init = last;
            last = self.clause()?;
        }
        Ok((init, last))
    }

    /// clause = [ simple_stmt ]
    fn clause(&mut self) -> Result<Option<Stmt>> {
        let empty = self.at(Kind::Semicolon) || self.at(Kind::LBrace);
        if empty { Ok(None) } else { Ok(Some(self.with_header(true, Self::simple_stmt)?)) }
    }

    /// A clause is read as a statement, as only what follows it shows that it
    /// was the condition.
    pub(super) fn condition(&self, clause: Option<Stmt>) -> Result<Option<Expr>> {
        let Some(Stmt { kind, span }) = clause else { return Ok(None) };
        let error = || Diagnostic::at(span, "expected a condition, found a statement");
        match kind {
            StmtKind::Expr(expr) => Ok(Some(expr)),
            // The clause stopped short, so we cannot tell what it was meant to be.
            _ if self.at(Kind::Invalid) => Err(self.unexpected("`{`")),
            StmtKind::Assign(_, values)
                if matches!(values[0].kind, ExprKind::Assertion(_, None)) =>
            {
                Err(error().help("a type switch declares its variable, with `:=`"))
            }
            StmtKind::Assign(..) => Err(error().help("to compare, write `==`")),
            _ => Err(error()),
        }
    }
}
