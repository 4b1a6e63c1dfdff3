//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits, so generating code from it cannot fail.

use crate::syntax::ast::{BinaryOp, UnaryOp};

/// Only [`check`](crate::check()) can make one.
#[derive(Debug)]
pub struct Program {
    pub(crate) exit_status: Expr,
}

#[derive(Debug)]
pub enum Expr {
    Int(i32),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
}
