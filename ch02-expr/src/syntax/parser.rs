//! Builds the syntax tree from tokens, by recursive descent: one function for
//! each rule of the grammar, under that rule. This file holds what the rules
//! share.

mod expr;

use std::mem;

use super::ast::Expr;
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
pub fn parse(source: &Source) -> Result<Expr> {
    Parser::new(source).program()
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
        match self.lexer.next_token() {
            Ok(token) => token,
            Err(error) => {
                let span = error.span.unwrap_or(self.token.span);
                self.refusal = Some(error);
                Token { kind: Kind::Invalid, span, value: None }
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
        let found = match (self.token.kind, &self.refusal, self.source.slice(self.token.span)) {
            (Kind::Invalid, Some(refusal), _) => return refusal.clone(),
            (Kind::Eof, ..) => "the end of the file".to_owned(),
            (.., text) => format!("`{text}`"),
        };
        Diagnostic::at(self.token.span, format!("expected {expected}, found {found}"))
    }
}
