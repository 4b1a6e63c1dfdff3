//! Carrying on after a syntax error. The parser notes the error, skips the rest
//! of the statement and starts afresh, so one run reports several mistakes and
//! each of them once.

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_SHOWN;
use crate::syntax::token::Kind;

#[derive(Default)]
pub struct State {
    errors: Vec<Diagnostic>,
    /// The brackets that are open before the next token.
    open: Brackets,
    given_up: bool,
}

#[derive(Clone, Copy, Default)]
struct Brackets {
    braces: isize,
    parens: isize,
}

impl Brackets {
    fn pass(&mut self, kind: Kind) {
        match kind {
            Kind::LBrace => self.braces += 1,
            Kind::RBrace => self.braces -= 1,
            Kind::LParen => self.parens += 1,
            Kind::RParen => self.parens -= 1,
            _ => {}
        }
    }
}

impl State {
    pub fn pass(&mut self, consumed: Kind) {
        self.open.pass(consumed);
    }

    /// Makes the next error the last, for when all that follows would be noise.
    pub fn give_up(&mut self) {
        self.given_up = true;
    }
}

impl Parser<'_> {
    /// Applies `rule` to one line of a list that stops at one of `ends`. If the
    /// rule fails, the result is `None` and the parser stands at the next line.
    pub(super) fn recovering<T>(
        &mut self,
        ends: &[Kind],
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let before = self.recovery.open;
        let error = match rule(self) {
            Ok(item) => return Ok(Some(item)),
            Err(error) => error,
        };
        if !self.recovery.given_up && self.recovery.errors.len() < MAX_SHOWN {
            self.skip_line(ends, before);
            if !self.at(Kind::Eof) {
                self.recovery.errors.push(error);
                return Ok(None);
            }
        }
        self.recovery.give_up();
        Err(error)
    }

    /// Skips to the end of the line, and past any brackets that open on it.
    /// `before` are those that were open at its start.
    fn skip_line(&mut self, ends: &[Kind], before: Brackets) {
        let in_group = ends.contains(&Kind::RParen);
        let spans_lines = self.closes_parens(before.parens - isize::from(in_group));
        while !self.at(Kind::Eof) {
            let open = self.recovery.open;
            let (in_braces, in_parens) = (open.braces > before.braces, open.parens > before.parens);
            if !in_braces
                && ends.contains(&self.token.kind)
                && !(in_parens && self.at(Kind::RParen))
            {
                break;
            }
            self.advance();
            // A written `;` does not end the line: it may be inside a `for` header.
            if self.after_line_end() && !in_braces && !(in_parens && spans_lines) {
                break;
            }
        }
        self.recovery.open = before;
    }

    /// Whether the text ahead closes parentheses until only `remaining` are open.
    /// If it does not, a `)` was forgotten, and the next line is a new statement.
    fn closes_parens(&self, remaining: isize) -> bool {
        let mut open = self.recovery.open;
        let kinds = [self.token.kind].into_iter().chain(self.ahead());
        kinds.take_while(|kind| !matches!(kind, Kind::RBrace | Kind::Eof)).any(|kind| {
            open.pass(kind);
            open.parens <= remaining
        })
    }

    /// The tree, if no error was passed on the way to it.
    pub(super) fn finish<T>(self, tree: Result<T>) -> std::result::Result<T, Vec<Diagnostic>> {
        let mut errors = self.recovery.errors;
        match tree {
            Ok(tree) if errors.is_empty() => return Ok(tree),
            Ok(_) => {}
            Err(last) => errors.push(last),
        }
        Err(errors)
    }
}
