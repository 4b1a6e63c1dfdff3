//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits and every name has become a number, so
//! generating code from it cannot fail.

use std::fmt;

use smol_str::SmolStr;

use crate::ir::builtin::Builtin;
use crate::support::source::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

/// Only [`check`](crate::check()) can make one.
#[derive(Debug)]
pub struct Program {
    pub(crate) globals: Vec<Global>,
    pub(crate) functions: Vec<Function>,
    /// The functions that running the program calls, in order.
    pub(crate) start: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Type::Int => "int",
        })
    }
}

#[derive(Debug)]
pub struct Global {
    pub name: SmolStr,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Local {
    pub name: SmolStr,
    pub ty: Type,
}

/// An index into the program's globals or the function's locals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Var {
    Global(usize),
    Local(usize),
}

#[derive(Debug, Default)]
pub struct Function {
    pub name: SmolStr,
    /// The variables of all its blocks.
    pub locals: Vec<Local>,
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
    Block(Vec<Stmt>),
    /// Evaluates all the values, then stores them. `None` is `_`.
    Assign(Vec<Option<Var>>, Vec<Expr>),
}

#[derive(Debug)]
pub enum Expr {
    Int(i32),
    Load(Var),
    Unary(UnaryOp, Box<Expr>),
    /// A divisor here is a constant, and neither 0 nor -1.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Builtin(Builtin, Vec<Expr>),
}

impl Expr {
    /// What a variable holds when it is given no value.
    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Int => Expr::Int(0),
        }
    }
}
