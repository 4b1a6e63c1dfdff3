//! Cuts source text into tokens, one at a time, as the parser asks for them.
//! It knows how things are spelled, never in what order they may come.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::ast::Literal;
use super::literal::{self, float, quoted};
use super::token::{Kind, Token};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::lookalike::stray;
use crate::support::source::Source;
use crate::support::span::Span;
use crate::support::unsupported;

/// The length of Go's longest symbols, such as `<<=`.
const LONGEST_SYMBOL: usize = 3;

#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a Source,
    /// The token being read is the bytes `start..end`.
    start: usize,
    end: usize,
    /// Whether the end of the line, if it came now, would be a semicolon.
    semicolon_due: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Self {
        Lexer { source, start: 0, end: 0, semicolon_due: false }
    }

    /// Goes on from this offset, which is the start of a line.
    pub fn move_to(&mut self, offset: usize) {
        (self.end, self.semicolon_due) = (offset, false);
    }

    /// The next token. At the end of the text, that is `Eof` for ever.
    pub fn next_token(&mut self) -> Result<Token> {
        let token = self.scan();
        match &token {
            Ok(token) if token.kind == Kind::Comment => {}
            Ok(token) => self.semicolon_due = token.kind.can_end_statement(),
            // The parser recovers at a semicolon, so give it one soon.
            Err(_) => self.semicolon_due = true,
        }
        token
    }

    fn scan(&mut self) -> Result<Token> {
        self.skip_space();
        if self.semicolon_due && self.at_line_end() {
            return Ok(self.token(Kind::Semicolon));
        }
        let rest = self.rest();
        match rest.chars().next() {
            None => Ok(self.eof()),
            Some('0'..='9') => self.number(),
            Some('.') if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => self.number(),
            Some('/') if rest.starts_with("//") => Ok(self.line_comment()),
            Some('/') if rest.starts_with("/*") => self.block_comment(),
            Some('\'' | '"' | '`') => self.quoted(),
            Some(c) if is_letter(c) => self.word(),
            Some(c) => self.symbol(c),
        }
    }

    /// Moves to the start of the next token.
    fn skip_space(&mut self) {
        let is_space =
            |byte: &u8| matches!(byte, b' ' | b'\t') || (*byte == b'\n' && !self.semicolon_due);
        self.end += self.rest().bytes().take_while(is_space).count();
        self.start = self.end;
    }

    /// A comment that reaches the end of its line counts as that line end.
    fn at_line_end(&self) -> bool {
        match self.rest().as_bytes() {
            [] | [b'\n', ..] | [b'/', b'/', ..] => true,
            [b'/', b'*', ..] => {
                self.rest()[2..].split_once("*/").is_some_and(|(inside, _)| inside.contains('\n'))
            }
            _ => false,
        }
    }

    /// From `//` up to the line end, which is left for the next token.
    fn line_comment(&mut self) -> Token {
        self.end += self.rest().find('\n').unwrap_or(self.rest().len());
        self.token(Kind::Comment)
    }

    /// From `/*` to the first `*/`. Comments do not nest.
    fn block_comment(&mut self) -> Result<Token> {
        self.end += "/*".len();
        let Some(length) = self.rest().find("*/") else {
            let error = Diagnostic::at(self.span(), "this comment is never closed");
            self.end = self.source.text.len();
            return Err(error.help("end it with `*/`"));
        };
        self.end += length + "*/".len();
        Ok(self.token(Kind::Comment))
    }

    /// Takes all that could belong to a number, and works out its value.
    fn number(&mut self) -> Result<Token> {
        self.end += literal::number_length(self.rest());
        if float::is_float(self.text()) {
            let value = float::value(self.text(), self.span())?;
            return Ok(Token { value: Some(value), ..self.token(Kind::Float) });
        }
        let value = literal::int(self.text(), self.span())?;
        Ok(Token { value: Some(Literal::Int(value)), ..self.token(Kind::Int) })
    }

    fn quoted(&mut self) -> Result<Token> {
        let length = quoted::length(self.rest());
        self.end += length.unwrap_or_else(|unclosed| unclosed);
        let (text, span) = (self.text(), self.span());
        if length.is_err() {
            return Err(Diagnostic::at(span, "this literal has no closing quote"));
        }
        let (kind, value) = if text.starts_with('\'') {
            (Kind::Rune, Literal::Rune(quoted::rune(text, span)?))
        } else {
            (Kind::String, Literal::String(quoted::string(text, span)?))
        };
        Ok(Token { value: Some(value), ..self.token(kind) })
    }

    /// name = letter { letter | digit }, unless that spells a keyword
    fn word(&mut self) -> Result<Token> {
        let rest = self.rest();
        self.end += rest.find(|c| !is_letter(c) && !is_digit(c)).unwrap_or(rest.len());
        self.spelled().unwrap_or_else(|| Ok(self.token(Kind::Name)))
    }

    /// The longest symbol wins: `<=` is never `<` and then `=`.
    fn symbol(&mut self, first: char) -> Result<Token> {
        let marks = self.rest().bytes().take(LONGEST_SYMBOL).take_while(u8::is_ascii_punctuation);
        for length in (1..=marks.count()).rev() {
            self.end = self.start + length;
            if let Some(token) = self.spelled() {
                return token;
            }
        }
        self.end = self.start + first.len_utf8();
        Err(stray(first, self.span()))
    }

    /// What Go makes of the text read so far, if that is a keyword or a symbol.
    fn spelled(&self) -> Option<Result<Token>> {
        match Kind::spelled(self.text()) {
            Some(kind) => Some(Ok(self.token(kind))),
            None => unsupported::token(self.text(), self.span()).map(Err),
        }
    }

    /// The end stands after the last thing written, where a message can show it.
    fn eof(&self) -> Token {
        let end = self.source.text.trim_ascii_end().len();
        Token { span: self.source.span(end..end), ..self.token(Kind::Eof) }
    }

    fn token(&self, kind: Kind) -> Token {
        Token { kind, span: self.span(), value: None }
    }

    fn span(&self) -> Span {
        self.source.span(self.start..self.end)
    }

    fn text(&self) -> &'a str {
        &self.source.text[self.start..self.end]
    }

    fn rest(&self) -> &'a str {
        &self.source.text[self.end..]
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || c == '_'
        || (!c.is_ascii() && c.general_category_group() == GeneralCategoryGroup::Letter)
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || (!c.is_ascii() && c.general_category() == GeneralCategory::DecimalNumber)
}
