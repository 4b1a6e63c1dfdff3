//! Tokens: the words and marks that the lexer finds and the parser reads.

use super::ast::Literal;
use crate::support::span::Span;

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    /// Empty for a semicolon that the lexer inserted.
    pub span: Span,
    /// What a literal spells.
    pub value: Option<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Int,
    Float,
    Rune,
    String,
    Name,
    Comment,

    Package,
    Import,
    Func,
    Var,
    Const,
    Type,
    Struct,
    Map,
    Interface,
    If,
    Else,
    For,
    Range,
    Break,
    Continue,
    Return,
    Switch,
    Case,
    Default,
    Fallthrough,
    Goto,
    Defer,

    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Amp,
    Pipe,
    Caret,
    AmpCaret,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    AndAnd,
    OrOr,
    Not,
    Assign,
    Define,
    /// An operator followed by `=`, such as `+=`.
    Update,
    Increment,
    Decrement,

    LParen,
    RParen,
    LBrace,
    RBrace,
    LBracket,
    RBracket,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Ellipsis,

    /// Text that the lexer refused. No rule of the grammar accepts it.
    Invalid,
    Eof,
}

impl Kind {
    /// The keyword or symbol that is spelled `text`.
    pub fn spelled(text: &str) -> Option<Kind> {
        Some(match text {
            "package" => Kind::Package,
            "import" => Kind::Import,
            "func" => Kind::Func,
            "var" => Kind::Var,
            "const" => Kind::Const,
            "type" => Kind::Type,
            "struct" => Kind::Struct,
            "map" => Kind::Map,
            "interface" => Kind::Interface,
            "if" => Kind::If,
            "else" => Kind::Else,
            "for" => Kind::For,
            "range" => Kind::Range,
            "break" => Kind::Break,
            "continue" => Kind::Continue,
            "return" => Kind::Return,
            "switch" => Kind::Switch,
            "case" => Kind::Case,
            "default" => Kind::Default,
            "fallthrough" => Kind::Fallthrough,
            "goto" => Kind::Goto,
            "defer" => Kind::Defer,
            "+" => Kind::Plus,
            "-" => Kind::Minus,
            "*" => Kind::Star,
            "/" => Kind::Slash,
            "%" => Kind::Percent,
            "&" => Kind::Amp,
            "|" => Kind::Pipe,
            "^" => Kind::Caret,
            "&^" => Kind::AmpCaret,
            "<<" => Kind::Shl,
            ">>" => Kind::Shr,
            "==" => Kind::Eq,
            "!=" => Kind::Ne,
            "<" => Kind::Lt,
            "<=" => Kind::Le,
            ">" => Kind::Gt,
            ">=" => Kind::Ge,
            "&&" => Kind::AndAnd,
            "||" => Kind::OrOr,
            "!" => Kind::Not,
            "=" => Kind::Assign,
            ":=" => Kind::Define,
            "+=" | "-=" | "*=" | "/=" | "%=" => Kind::Update,
            "&=" | "|=" | "^=" | "&^=" | "<<=" | ">>=" => Kind::Update,
            "++" => Kind::Increment,
            "--" => Kind::Decrement,
            "(" => Kind::LParen,
            ")" => Kind::RParen,
            "{" => Kind::LBrace,
            "}" => Kind::RBrace,
            "[" => Kind::LBracket,
            "]" => Kind::RBracket,
            "," => Kind::Comma,
            ";" => Kind::Semicolon,
            ":" => Kind::Colon,
            "." => Kind::Dot,
            "..." => Kind::Ellipsis,
            _ => return None,
        })
    }

    /// Go's semicolon rule: a line that ends in such a token ends a statement.
    pub fn can_end_statement(self) -> bool {
        use Kind::*;
        matches!(self, Int | Name | RParen | RBrace)
            || matches!(self, Break | Continue | Increment | Decrement)
            || matches!(self, Return)
            || matches!(self, Rune | String | Fallthrough)
            || matches!(self, Float | RBracket)
    }
}
