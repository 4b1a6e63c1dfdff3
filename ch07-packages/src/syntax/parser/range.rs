//! `range` loops.

use super::Parser;
use super::stmt::defined_name;
use crate::support::diagnostic::Result;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{Counter, Range};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Whether the header of this `for` holds the word `range`.
    pub(super) fn range_ahead(&self) -> bool {
        let decides =
            |kind: &Kind| matches!(kind, Kind::Range | Kind::Semicolon | Kind::LBrace | Kind::Eof);
        self.ahead().find(decides) == Some(Kind::Range)
    }

    /// range_stmt = "for" [ name ":=" | expr "=" ] "range" expr block
    pub(super) fn range_stmt(&mut self) -> Result<Range> {
        self.expect(Kind::For, "`for`")?;
        let counter = if self.at(Kind::Range) { None } else { Some(self.counter()?) };
        self.expect(Kind::Range, "`range`")?;
        Ok(Range { counter, limit: self.expr()?, body: self.block()? })
    }

    fn counter(&mut self) -> Result<Counter> {
        let target = self.expr()?;
        if self.eat(Kind::Comma) {
            let error = later("`range` over a slice, a map or a string", SLICES, self.token.span);
            return Err(error.help("a range over an int has only one variable"));
        }
        if self.eat(Kind::Define) {
            return Ok(Counter::Define(defined_name(target)?));
        }
        self.expect(Kind::Assign, "`=` or `:=`")?;
        Ok(Counter::Assign(target))
    }
}
