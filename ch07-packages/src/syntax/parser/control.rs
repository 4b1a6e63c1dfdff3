//! The statements that choose and repeat.

use super::Parser;
use super::stmt::{brace_on_next_line, defined_name};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Case, Counter, Expr, For, If, Range, Stmt, StmtKind, Switch};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// if_stmt = "if" [ simple_stmt ";" ] expr block [ "else" ( if_stmt | block ) ]
    pub(super) fn if_stmt(&mut self) -> Result<If> {
        self.expect(Kind::If, "`if`")?;
        let (init, cond) = self.header()?;
        let Some(cond) = cond else {
            return Err(if self.after_line_end() {
                brace_on_next_line(self.previous)
            } else {
                self.unexpected("a condition")
            });
        };
        let then = self.block()?;
        let otherwise = self.eat(Kind::Else).then(|| self.else_branch()).transpose()?;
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

    /// Whether the header of this `for` holds the word `range`.
    pub(super) fn range_ahead(&self) -> bool {
        let decides =
            |kind: &Kind| matches!(kind, Kind::Range | Kind::Semicolon | Kind::LBrace | Kind::Eof);
        self.ahead().find(decides) == Some(Kind::Range)
    }

    /// range_stmt = "for" [ name ":=" | expr "=" ] "range" expr block
    pub(super) fn range_stmt(&mut self) -> Result<Range> {
        self.expect(Kind::For, "`for`")?;
        let counter = (!self.at(Kind::Range)).then(|| self.counter()).transpose()?;
        self.expect(Kind::Range, "`range`")?;
        Ok(Range { counter, limit: self.expr()?, body: self.block()? })
    }

    fn counter(&mut self) -> Result<Counter> {
        let target = self.expr()?;
        if self.eat(Kind::Comma) {
            let error =
                Diagnostic::at(self.token.span, "a range over an int has only one variable");
            return Err(error.help("µGo has no slices, maps or strings to range over"));
        }
        if self.eat(Kind::Define) {
            return Ok(Counter::Define(defined_name(target)?));
        }
        self.expect(Kind::Assign, "`=` or `:=`")?;
        Ok(Counter::Assign(target))
    }

    /// switch_stmt = "switch" [ simple_stmt ";" ] [ expr ] "{" { case } "}"
    pub(super) fn switch_stmt(&mut self) -> Result<Switch> {
        self.expect(Kind::Switch, "`switch`")?;
        let (init, tag) = self.header()?;
        self.expect(Kind::LBrace, "`{`")?;
        let mut cases = Vec::new();
        while !self.eat(Kind::RBrace) {
            cases.push(self.case()?);
        }
        Ok(Switch { init, tag, cases })
    }

    /// case = ( "case" exprs | "default" ) ":" { [ stmt ] ";" }
    fn case(&mut self) -> Result<Case> {
        let span = self.token.span;
        let mut values = Vec::new();
        if !self.eat(Kind::Default) {
            self.expect(Kind::Case, "`case`, `default` or `}`")?;
            values = self.list(Self::expr)?;
        }
        self.expect(Kind::Colon, "`:`")?;
        let body = self.lines(&[Kind::Case, Kind::Default, Kind::RBrace], Self::optional_stmt)?;
        Ok(Case { values, body, span })
    }

    /// header = [ [ simple_stmt ] ";" ] [ expr ]
    fn header(&mut self) -> Result<(Option<Stmt>, Option<Expr>)> {
        let (mut init, mut last) = (None, self.clause()?);
        if self.eat(Kind::Semicolon) {
            (init, last) = (last, self.clause()?);
        }
        Ok((init, self.condition(last)?))
    }

    /// clause = [ simple_stmt ]
    fn clause(&mut self) -> Result<Option<Stmt>> {
        let empty = self.at(Kind::Semicolon) || self.at(Kind::LBrace);
        (!empty).then(|| self.simple_stmt()).transpose()
    }

    /// A clause is read as a statement, as only what follows it shows that it
    /// was the condition.
    fn condition(&self, clause: Option<Stmt>) -> Result<Option<Expr>> {
        let Some(Stmt { kind, span }) = clause else { return Ok(None) };
        let error = || Diagnostic::at(span, "expected a condition, found a statement");
        match kind {
            StmtKind::Expr(expr) => Ok(Some(expr)),
            // The clause stopped short, so we cannot tell what it was meant to be.
            _ if self.at(Kind::Invalid) => Err(self.unexpected("`{`")),
            StmtKind::Assign(..) => Err(error().help("to compare, write `==`")),
            _ => Err(error()),
        }
    }
}
