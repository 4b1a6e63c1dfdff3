//! Valid Go that our grammar has no rule for, although the lexer takes each of its
//! tokens. When a rule fails, this looks for such a feature, to refuse it by name.

use super::Parser;
use crate::support::diagnostic::Diagnostic;
use crate::support::unsupported::{CLOSURES, INTERFACES, later};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// The error for a token that cannot start an operand.
    pub(super) fn no_operand(&mut self) -> Diagnostic {
        let span = self.token.span;
        let next = self.rest().trim_start().chars().next().unwrap_or_default();
        match self.source.slice(span) {
            "func" if next == '(' => later("a function literal", CLOSURES, span),
            "func" => {
                self.recovery.give_up(); // Every later function would draw the same error.
                let error = Diagnostic::at(span, "a function cannot be declared inside another");
                error.help("is a `}` missing before this?")
            }
            _ => self.unexpected("an expression"),
        }
    }

    /// The feature that would explain the next token, which no rule wants.
    pub(super) fn missing_feature(&self) -> Option<Diagnostic> {
        let before = self.source.slice(self.previous);
        match self.token.kind {
            Kind::LParen if before == "." => Some(later("an interface", INTERFACES, self.previous)),
            _ => None,
        }
    }

    /// Whether this is the `[T any]` after a type's name, and not the `[N]` of an array.
    pub(super) fn at_type_parameters(&self) -> bool {
        let inside = self.rest().trim_start();
        let after_name = inside.trim_start_matches(|c: char| starts_name(c) || c.is_numeric());
        let next = after_name.trim_start().chars().next().unwrap_or_default();
        self.at(Kind::LBracket)
            && inside.starts_with(starts_name)
            && (starts_name(next) || ",~[".contains(next) || is_pointer_bound(after_name))
    }

    /// Whether the next `{` is laid out like a block's, and a statement follows it. Then
    /// it is no literal, and the mistake is more likely a forgotten `)`.
    pub(super) fn at_block(&self) -> bool {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        let ends_line = |kind: &Kind| {
            matches!(kind, Kind::Semicolon | Kind::Comma | Kind::LBrace | Kind::RBrace | Kind::Eof)
        };
        self.previous.end < self.token.span.start
            && (rest.starts_with('\n') || rest.starts_with("//"))
            && self.ahead().find(ends_line) == Some(Kind::Semicolon)
    }

    /// The text after the next token.
    fn rest(&self) -> &str {
        &self.source.text[self.token.span.end as usize..]
    }
}

/// `[P *C]` is an array's length, but neither `[P *C,]` nor `[P *struct{}]` can be.
fn is_pointer_bound(after_name: &str) -> bool {
    let Some(bound) = after_name.trim_start().strip_prefix('*') else { return false };
    let bound = bound.trim_start();
    let word = bound.split(|c: char| !starts_name(c) && !c.is_numeric()).next().unwrap_or_default();
    ["struct", "func", "map", "interface"].contains(&word)
        || bound[word.len()..].trim_start().starts_with([',', '['])
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}
