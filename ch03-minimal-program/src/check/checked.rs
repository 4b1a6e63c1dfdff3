//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits, so generating code from it cannot fail.

use smol_str::SmolStr;

use crate::ir::builtin::Builtin;
use crate::support::source::Span;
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
    Eval(Expr),
    Println(Vec<Expr>),
}

#[derive(Debug)]
pub enum Expr {
    Int(i32),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Builtin(Builtin, Vec<Expr>),
}
