//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits and every name has become a number, so
//! generating code from it cannot fail.

use std::fmt;

use smol_str::SmolStr;

use crate::support::span::Span;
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

/// Somewhere that holds a value, which can be read and can be assigned to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub kind: PlaceKind,
    pub ty: Type,
}

/// A variable, by its index among the program's globals or the function's locals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaceKind {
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
    /// A call, of which any result is dropped.
    Call(Call),
    Println(Values),
    Block(Vec<Stmt>),
    /// Evaluates all the values, then stores them. `None` is `_`.
    Assign(Vec<Option<Place>>, Values),
}

#[derive(Debug)]
pub struct Call {
    pub callee: Callee,
    pub args: Values,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Exit,
    Input,
}

/// A list of values, worked out from left to right.
pub type Values = Vec<Expr>;

/// An expression with exactly one value.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// What it comes to, if it is a constant int.
    pub known: Option<i32>,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i32),
    Load(Place),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// A call with one result.
    Call(Box<Call>),
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty, known: None }
    }

    pub fn int(n: i32) -> Expr {
        Expr { kind: ExprKind::Int(n), ty: Type::Int, known: Some(n) }
    }

    pub fn load(place: Place) -> Expr {
        Expr::new(ExprKind::Load(place), place.ty)
    }

    /// What a variable holds when it is given no value.
    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Int => Expr::int(0),
        }
    }
}
