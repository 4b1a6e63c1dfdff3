//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits and every name has become a number, so
//! generating code from it cannot fail.

use std::fmt;
use std::ops::Deref;

use smol_str::SmolStr;

use crate::support::format::Format;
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
    /// A call, of which any result is dropped.
    Call(Call),
    Println(Values),
    /// Evaluates all the values, then writes the pieces.
    Print(Values, Vec<Piece>),
    PanicInt(Expr),
    PanicText(Vec<u8>),
    Block(Vec<Stmt>),
    /// Evaluates all the values, then stores them. `None` is `_`.
    Assign(Vec<Option<Place>>, Values),
    /// `place op= value`, which finds its place only once.
    Update(Place, BinaryOp, Expr),
    If(Box<If>),
    For(Box<For>),
    Switch(Box<Switch>),
    /// The number counts enclosing loops and switches, from 0 for the outermost.
    Break(usize),
    Continue(usize),
    Return(Values),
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
    pub init: Option<Stmt>,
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

#[derive(Debug)]
pub struct Call {
    pub callee: Callee,
    pub args: Values,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Exit,
    Input,
    /// An index into the program's functions.
    Declared(usize),
}

/// A list of values, worked out from left to right.
#[derive(Debug, Default)]
pub struct Values {
    /// A call with several results, if they are the values. It is made first, and
    /// each of `exprs` takes one result from it.
    pub call: Option<Box<Call>>,
    pub exprs: Vec<Expr>,
}

/// With this, a list can be read like a slice of its expressions.
impl Deref for Values {
    type Target = [Expr];

    fn deref(&self) -> &[Expr] {
        &self.exprs
    }
}

impl FromIterator<Expr> for Values {
    fn from_iter<I: IntoIterator<Item = Expr>>(exprs: I) -> Values {
        Values { call: None, exprs: exprs.into_iter().collect() }
    }
}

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
    Bool(bool),
    Load(Place),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// A call with one result.
    Call(Box<Call>),
    /// One result of the call in the [`Values`] that this stands in.
    Result(usize),
    MinMax(MinMax, Values),
    /// A shift count that Go reads as unsigned, so one with its top bit set is large.
    UnsignedCount(Box<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub enum MinMax {
    Min,
    Max,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty, known: None }
    }

    pub fn int(n: i32) -> Expr {
        Expr { kind: ExprKind::Int(n), ty: Type::Int, known: Some(n) }
    }

    pub fn bool(b: bool) -> Expr {
        Expr::new(ExprKind::Bool(b), Type::Bool)
    }

    pub fn load(place: Place) -> Expr {
        Expr::new(ExprKind::Load(place), place.ty)
    }

    /// What a variable holds when it is given no value.
    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Int => Expr::int(0),
            Type::Bool => Expr::bool(false),
            Type::String => unreachable!("no variable is a string"),
        }
    }
}
