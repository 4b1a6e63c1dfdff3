//! Tokens: the words and marks that the lexer finds and the parser reads.

use crate::support::span::Span;

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// What a literal spells.
    pub value: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Int,

    Plus,
    Minus,
    Star,
    Slash,

    LParen,
    RParen,

    /// Text that the lexer refused. No rule of the grammar accepts it.
    Invalid,
    Eof,
}

impl Kind {
    /// The symbol that is spelled `text`.
    pub fn spelled(text: &str) -> Option<Kind> {
        Some(match text {
            "+" => Kind::Plus,
            "-" => Kind::Minus,
            "*" => Kind::Star,
            "/" => Kind::Slash,
            "(" => Kind::LParen,
            ")" => Kind::RParen,
            _ => return None,
        })
    }
}
