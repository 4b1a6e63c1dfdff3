//! Builds the syntax tree from tokens, by recursive descent: one function for
//! each rule of the grammar, under that rule. This file holds what the rules
//! share. The parser never asks what a name means.

mod decl;
mod expr;
mod missing;
mod stmt;

use std::mem;

use super::ast::{File, Name};
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_DEPTH;
use crate::support::source::Source;
use crate::support::span::Span;

/// Parses a whole file. Deep nesting takes more stack than a thread has by
/// default; [`compile`](crate::compile) provides it.
///
/// # Errors
///
/// The first syntax error.
pub fn parse(source: &Source) -> Result<File> {
    Parser::new(source).file()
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
        };
        parser.advance();
        parser
    }

    /// Consumes the next token.
    fn advance(&mut self) -> Token {
        let next = self.read_token();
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

    fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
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
            items.extend(self.line(&item)?);
        }
        Ok(items)
    }

    fn line<T>(&mut self, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let item = item(self)?;
        if self.eat(Kind::Semicolon) || self.at(Kind::RBrace) {
            return Ok(item);
        }
        Err(self.unexpected("`;` or the end of the line"))
    }

    /// Applies a rule that can contain itself, and bounds the recursion.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    fn too_deep(&self) -> Diagnostic {
        Diagnostic::at(
            self.previous,
            format!("this is nested deeper than the limit of {MAX_DEPTH} levels"),
        )
    }

    /// The error for finding the next token in place of what was `expected`.
    fn unexpected(&self, expected: &str) -> Diagnostic {
        if let Some(error) = self.missing_feature() {
            return error;
        }
        let found = match (self.token.kind, &self.refusal, self.source.slice(self.token.span)) {
            (Kind::Invalid, Some(refusal), _) => return refusal.clone(),
            (Kind::Eof, ..) => "the end of the file".to_owned(),
            (Kind::Semicolon, _, "") => "the end of the line".to_owned(),
            (.., text) => format!("`{text}`"),
        };
        Diagnostic::at(self.token.span, format!("expected {expected}, found {found}"))
    }
}
