//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits, so generating code from it cannot fail.

use smol_str::SmolStr;

use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

/// Only [`check`](crate::check()) can make one.
#[derive(Debug)]
pub struct Program {
    pub(crate) functions: Vec<Function>,
    /// The functions that running the program calls, in order.
    pub(crate) start: Vec<usize>,
}

#[derive(Debug)]
pub struct Function {
    pub name: SmolStr,
    pub body: Vec<Stmt>,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    /// A call, of which any result is dropped.
    Call(Call),
    Println(Values),
}

#[derive(Debug)]
pub struct Call {
    pub callee: Callee,
    pub args: Values,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Exit,
}

/// A list of values, worked out from left to right.
pub type Values = Vec<Expr>;

#[derive(Debug)]
pub enum Expr {
    Int(i32),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
}
