//! `switch` statements.

use super::Parser;
use super::interface::take_binding;
use crate::support::diagnostic::Result;
use crate::syntax::ast::{Case, Switch};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// switch_stmt = "switch" [ simple_stmt ";" ] [ [ name ":=" ] expr ] "{" { case } "}"
    pub(super) fn switch_stmt(&mut self) -> Result<Switch> {
        self.expect(Kind::Switch, "`switch`")?;
        let (init, mut last) = self.header()?;
        let (binding, tag) = (take_binding(&mut last), self.condition(last)?);
        self.expect(Kind::LBrace, "`{`")?;
        let mut cases = Vec::new();
        while !self.eat(Kind::RBrace) {
            cases.push(self.case()?);
        }
        Ok(Switch { init, binding, tag, cases })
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
}
