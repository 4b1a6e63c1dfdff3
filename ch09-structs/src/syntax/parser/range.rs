//! `range` loops.

use super::Parser;
use super::stmt::defined_name;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{Counter, Range};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Whether the header of this `for` holds the word `range`. A `{` need not end the
    /// header, as a literal may stand in it. A `;` does, unless it is inside brackets.
    pub(super) fn range_ahead(&self) -> bool {
        let mut open = 0;
        let decides = |kind: &Kind| {
            open += i32::from(matches!(kind, Kind::LParen | Kind::LBracket | Kind::LBrace));
            open -= i32::from(matches!(kind, Kind::RParen | Kind::RBracket | Kind::RBrace));
            matches!(kind, Kind::Range | Kind::For | Kind::Eof)
                || (*kind == Kind::Semicolon && open <= 0)
        };
        self.ahead().find(decides) == Some(Kind::Range)
    }

    /// range_stmt = "for" [ names ":=" | exprs "=" ] "range" expr block
    pub(super) fn range_stmt(&mut self) -> Result<Range> {
        self.expect(Kind::For, "`for`")?;
        let counters = if self.at(Kind::Range) { Vec::new() } else { self.counters()? };
        self.expect(Kind::Range, "`range`")?;
        let limit = self.with_header(true, Self::expr)?;
        Ok(Range { counters, limit, body: self.block()? })
    }

    fn counters(&mut self) -> Result<Vec<Counter>> {
        let targets = self.list(Self::expr)?;
        if let Some(third) = targets.get(2) {
            return Err(Diagnostic::at(third.span, "a range has at most two variables"));
        }
        if self.eat(Kind::Define) {
            return targets
                .into_iter()
                .map(|name| Ok(Counter::Define(defined_name(name)?)))
                .collect();
        }
        self.expect(Kind::Assign, "`=` or `:=`")?;
        Ok(targets.into_iter().map(Counter::Assign).collect())
    }
}
