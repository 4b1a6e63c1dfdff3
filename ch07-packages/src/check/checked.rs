//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits and every name has become a number, so
//! generating code from it cannot fail.

use std::fmt;

use smol_str::SmolStr;

use crate::ir::builtin::Builtin;
use crate::support::format::Format;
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
    Bool,
    /// Only constants have this type, so it never reaches a variable.
    String,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Type::Int => "int",
            Type::Bool => "bool",
            Type::String => "string",
        })
    }
}

#[derive(Debug)]
pub struct Global {
    pub package: SmolStr,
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
    /// The import path of its package.
    pub package: SmolStr,
    pub name: SmolStr,
    pub params: Vec<Type>,
    pub results: Vec<Type>,
    /// The variables of all its blocks, starting with the parameters.
    pub locals: Vec<Local>,
    /// The labels that a `goto` jumps to.
    pub labels: Vec<SmolStr>,
    pub body: Vec<Stmt>,
    /// Where it is declared, if its body is left to the linker.
    pub external: Option<Span>,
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
    /// Evaluates all the values, then writes the pieces.
    Print(Vec<Expr>, Vec<Piece>),
    PanicInt(Expr),
    PanicText(Vec<u8>),
    Block(Vec<Stmt>),
    /// Evaluates all the values, then stores them. `None` is `_`.
    Assign(Vec<Option<Var>>, Vec<Expr>),
    If(Box<If>),
    For(Box<For>),
    Switch(Box<Switch>),
    /// The number counts enclosing loops and switches, from 0 for the outermost.
    Break(usize),
    Continue(usize),
    Return(Vec<Expr>),
    /// The number is an index into the function's labels.
    Goto(usize),
    Labeled(usize, Vec<Stmt>),
}

#[derive(Debug)]
pub struct If {
    pub cond: Expr,
    pub then: Vec<Stmt>,
    pub otherwise: Option<Stmt>,
}

#[derive(Debug)]
pub struct For {
    pub cond: Option<Expr>,
    pub post: Option<Stmt>,
    pub body: Vec<Stmt>,
}

#[derive(Debug)]
pub struct Switch {
    /// Without one, each value of a case is a condition.
    pub tag: Option<Expr>,
    pub cases: Vec<Case>,
}

#[derive(Debug)]
pub struct Case {
    /// Empty for `default`.
    pub values: Vec<Expr>,
    pub body: Vec<Stmt>,
    pub falls_through: bool,
}

/// A part of some output. All but `Text` use up the next value.
#[derive(Debug)]
pub enum Piece {
    Text(Vec<u8>),
    /// The value as `println` would show it.
    Plain,
    Formatted(Format),
    /// Nothing: `%T` has shown the value's type, and the value is only evaluated.
    Skipped,
}

/// In a list of values, a call stands for all of its results.
#[derive(Debug)]
pub enum Expr {
    Int(i32),
    Bool(bool),
    Load(Var),
    Unary(UnaryOp, Box<Expr>),
    /// A divisor here is a constant, and neither 0 nor -1.
    /// A shift count is a constant from 0 to 31.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Builtin(Builtin, Vec<Expr>),
    Call(usize, Vec<Expr>),
    /// The value that beats the others under a comparison: `min` or `max`.
    Extreme(Extreme, Vec<Expr>),
    /// A shift count that Go reads as unsigned, so one with its top bit set is large.
    UnsignedCount(Box<Expr>),
}

impl Expr {
    /// What a variable holds when it is given no value.
    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Int => Expr::Int(0),
            Type::Bool => Expr::Bool(false),
            Type::String => unreachable!("no variable is a string"),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Extreme {
    Min,
    Max,
}
