//! Cuts source text into tokens, one at a time, as the parser asks for them.
//! The only token that it knows is a number.

use super::literal;
use super::token::{Kind, Token};
use crate::support::diagnostic::Result;
use crate::support::lookalike::stray;
use crate::support::source::Source;

pub struct Lexer<'a> {
    source: &'a Source,
    /// The first byte that is not yet read.
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Self {
        Lexer { source, at: 0 }
    }

    /// The next token. At the end of the text, that is `Eof` for ever.
    pub fn next_token(&mut self) -> Result<Token> {
        let text = &self.source.text;
        let rest = text[self.at..].trim_start_matches([' ', '\t', '\n']);
        let start = text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            // The end stands after the last thing written, where a message can show it.
            let span = self.source.span(self.at..self.at);
            return Ok(Token { kind: Kind::Eof, span, value: None });
        };
        if first.is_ascii_digit() {
            self.at = start + literal::number_length(rest);
            let span = self.source.span(start..self.at);
            let value = literal::int(&text[start..self.at], span)?;
            return Ok(Token { kind: Kind::Int, span, value: Some(value) });
        }
        self.at = start + first.len_utf8();
        Err(stray(first, self.source.span(start..self.at)))
    }
}
