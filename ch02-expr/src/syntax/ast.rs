//! The syntax tree: what the program says, before anyone asks what it means.
//! The parser builds it, and nothing changes it afterwards.

use crate::support::span::Span;

#[derive(Debug)]
pub struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
    /// The longest way down to a leaf: how deep a pass over this will recurse.
    pub(crate) height: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(i64),
    Paren(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
}

impl ExprKind {
    /// The expressions directly inside this one, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            ExprKind::Literal(_) => (None, &[]),
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => (Some(inner), &[]),
            ExprKind::Binary(_, left, right) => (Some(left), std::slice::from_ref(right)),
        };
        first.into_iter().chain(rest)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Plus => "+",
            UnaryOp::Minus => "-",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
        }
    }
}
