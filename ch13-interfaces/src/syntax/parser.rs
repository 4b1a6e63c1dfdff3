//! Builds the syntax tree from tokens, by recursive descent: one function for
//! each rule of the grammar, under that rule. This file holds what the rules
//! share. The parser never asks what a name means.

mod closure;
mod composite;
mod const_decl;
mod control;
mod decl;
mod expr;
mod import;
mod interface;
mod missing;
mod range;
mod recover;
mod skim;
mod slice;
mod stmt;
mod switch;
mod types;

use std::mem;

use super::ast::{File, Name};
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_DEPTH;
use crate::support::source::Source;
use crate::support::span::Span;
pub use skim::{skim, with_body};

/// Parses a whole file. Deep nesting takes more stack than a thread has by
/// default; [`compile`](crate::compile) provides it.
///
/// # Errors
///
/// The syntax errors, at most one for each statement.
pub fn parse(source: &Source) -> std::result::Result<File, Vec<Diagnostic>> {
    let mut parser = Parser::new(source);
    let file = parser.file();
    parser.finish(file)
}

struct Parser<'a> {
    source: &'a Source,
    lexer: Lexer<'a>,
    /// The next token, not yet consumed.
    token: Token,
    /// Where the last consumed token stands.
    previous: Span,
    /// Why the lexer refused `token`, when that is `Invalid`.
    refusal: Option<Diagnostic>,
    depth: u32,
    /// The greatest depth plus height so far, from which a function literal gets its own height.
    reach: u32,
    /// Between `if`, `for` or `switch` and its block, and outside any brackets there.
    in_header: bool,
    /// Whether it passes over the bodies of functions.
    skims: bool,
    recovery: recover::State,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source) -> Self {
        let span = source.span(0..0);
        let mut parser = Parser {
            source,
            lexer: Lexer::new(source),
            token: Token { kind: Kind::Eof, span, value: None },
            previous: span,
            refusal: None,
            depth: 0,
            reach: 0,
            in_header: false,
            skims: false,
            recovery: recover::State::default(),
        };
        parser.advance();
        parser
    }

    /// Consumes the next token.
    fn advance(&mut self) -> Token {
        let next = self.read_token();
        self.recovery.pass(self.token.kind);
        self.previous = self.token.span;
        mem::replace(&mut self.token, next)
    }

    /// The lexer's error waits until a rule trips over the token, so that a
    /// mistake before it is the one reported.
    fn read_token(&mut self) -> Token {
        loop {
            match self.lexer.next_token() {
                Ok(token) if token.kind == Kind::Comment => {}
                Ok(token) => return token,
                Err(error) => {
                    let span = error.span.unwrap_or(self.token.span);
                    self.refusal = Some(error);
                    return Token { kind: Kind::Invalid, span, value: None };
                }
            }
        }
    }

    /// The kinds of the tokens after the next one, consuming none.
    fn ahead(&self) -> impl Iterator<Item = Kind> {
        let mut lexer = self.lexer.clone();
        let kinds = std::iter::repeat_with(move || {
            lexer.next_token().map_or(Kind::Invalid, |token| token.kind)
        });
        kinds.filter(|&kind| kind != Kind::Comment)
    }

    fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    /// Whether the last token was a semicolon that the lexer inserted, which has no text.
    fn after_line_end(&self) -> bool {
        self.previous.start == self.previous.end
    }

    /// Consumes the next token if it is of this kind.
    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Consumes a token that must be of this kind. `expected` is for the message.
    fn expect(&mut self, kind: Kind, expected: &str) -> Result<Span> {
        if self.eat(kind) { Ok(self.previous) } else { Err(self.unexpected(expected)) }
    }

    fn name(&mut self) -> Result<Name> {
        let span = self.expect(Kind::Name, "a name")?;
        Ok(Name { text: self.source.slice(span).into(), span })
    }

    /// names = name { "," name }
    /// exprs = expr { "," expr }
    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// parenthesized = "(" [ item { "," item } [ "," ] ] ")"
    fn parenthesized<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.expect(Kind::LParen, "`(`")?;
        let mut items = Vec::new();
        while !self.at(Kind::RParen) {
            items.push(item(self)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.expect(Kind::RParen, "`,` or `)`")?;
        Ok(items)
    }

    /// lines = { item ";" }, up to one of `ends`, before which the ";" is optional
    fn lines<T>(
        &mut self,
        ends: &[Kind],
        item: impl Fn(&mut Self) -> Result<Option<T>>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !ends.contains(&self.token.kind) && !self.at(Kind::Eof) {
            let line = self.recovering(ends, |parser| parser.line(&item))?;
            items.extend(line.flatten());
        }
        Ok(items)
    }

    fn line<T>(&mut self, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let first = self.token.span;
        let item = item(self)?;
        if self.eat(Kind::Semicolon) || self.at(Kind::RBrace) || self.at(Kind::RParen) {
            return Ok(item);
        }
        let error = self.unexpected("`;` or the end of the line");
        Err(if self.source.slice(first) == "while" {
            error.help("Go spells `while` as `for`")
        } else {
            error
        })
    }

    /// Applies a rule that can contain itself, and bounds the recursion.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.depth += 1;
        self.reach = self.reach.max(self.depth);
        let result = rule(self);
        self.depth -= 1;
        result
    }

    /// Applies a rule inside a header, or inside brackets that shelter it from one.
    fn with_header<T>(
        &mut self,
        in_header: bool,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = mem::replace(&mut self.in_header, in_header);
        let result = rule(self);
        self.in_header = outer;
        result
    }

    /// One more than the height of the `tallest` child, if that is within the limit.
    fn height_above(&mut self, tallest: u32) -> Result<u32> {
        self.reach = self.reach.max(self.depth + tallest);
        if tallest >= MAX_DEPTH { Err(self.too_deep()) } else { Ok(tallest + 1) }
    }

    fn too_deep(&mut self) -> Diagnostic {
        self.recovery.give_up();
        Diagnostic::at(
            self.previous,
            format!("this is nested deeper than the limit of {MAX_DEPTH} levels"),
        )
    }

    /// The error for finding the next token in place of what was `expected`.
    fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match (self.token.kind, &self.refusal, self.source.slice(self.token.span)) {
            (Kind::Invalid, Some(refusal), _) => return refusal.clone(),
            (Kind::Eof, ..) => "the end of the file".to_owned(),
            (Kind::Semicolon, _, "") => "the end of the line".to_owned(),
            (Kind::String, ..) => "a string".to_owned(),
            (.., text) => format!("`{text}`"),
        };
        Diagnostic::at(self.token.span, format!("expected {expected}, found {found}"))
    }
}
