//! A program that has passed the checker. Unlike the syntax tree it cannot say
//! anything wrong: every integer fits and every name has become a number, so
//! generating code from it cannot fail.

mod dispatch;
mod expr;
mod layout;
mod place;
mod spell;
mod table;
mod types;

use std::ops::Deref;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

pub use dispatch::{Dispatch, Entry};
pub use expr::{Expr, ExprKind, MinMax, Slicing};
pub use layout::{Equality, Layout};
pub use place::{Place, PlaceKind};
pub use table::Types;
pub use types::{Class, Field, Selector, Shape, Signature, Type};

use crate::support::span::Span;
use crate::syntax::ast::BinaryOp;

/// Only [`check`](crate::check()) can make one.
#[derive(Debug)]
pub struct Program {
    pub(crate) types: Types,
    pub(crate) globals: Vec<Global>,
    pub(crate) functions: Vec<Function>,
    /// The functions that running the program calls, in order.
    pub(crate) start: Vec<usize>,
    /// The functions of the library's `runtime` that the code may need, by name.
    pub(crate) runtime: FxHashMap<&'static str, usize>,
    pub(crate) dispatch: Dispatch,
}

#[derive(Debug)]
pub struct Global {
    pub package: SmolStr,
    pub name: SmolStr,
    pub ty: Type,
    pub in_library: bool,
}

/// The name of the local that holds what a function value has captured.
pub const ENVIRONMENT: &str = "closure.environment";

/// The name of a local that `new` or `&T{…}` makes. No variable can have it.
pub const UNNAMED: &str = "new.value";

#[derive(Clone, Debug)]
pub struct Local {
    pub name: SmolStr,
    pub ty: Type,
    pub span: Span,
    /// Why it lives on the heap, if it does not live in its function's frame.
    pub escape: Option<Escape>,
    /// For a variable of a function around this one, where the environment has its address.
    pub capture: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    TooLarge,
    /// For all the rest, it is the variable's address that goes there.
    Returned,
    InGlobal,
    ThroughPointer,
    ToInteger,
    InMap,
    InString,
    Appended,
    /// To this function, which may keep it.
    Passed(usize),
    PassedToValue,
    MethodCalled,
    FromClosure,
    OutlivesRound,
}

#[derive(Debug, Default)]
pub struct Function {
    /// The import path of its package.
    pub package: SmolStr,
    pub name: SmolStr,
    /// For a method, the receiver is the first. For the code of a function value, the
    /// environment is.
    pub params: Vec<Type>,
    /// Whether the last of those is a slice that a call may give element by element.
    pub is_variadic: bool,
    pub results: Vec<Type>,
    /// The variables of all its blocks, starting with the parameters.
    pub locals: Vec<Local>,
    /// The labels that a `goto` jumps to.
    pub labels: Vec<SmolStr>,
    pub body: Vec<Stmt>,
    /// It has this if it has a `defer`.
    pub deferring: Option<Deferring>,
    pub role: Role,
    /// Where it is declared, if its body is left to the linker.
    pub external: Option<Span>,
    pub origin: Origin,
}

/// What a function has to do with `recover`, which works only in one that a panic has called
/// directly. The runtime offers a *ticket* to each deferred call that a panic makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// It is never a deferred call.
    #[default]
    Bystander,
    /// It only passes a call on, and the ticket with it.
    Wrapper,
    /// It might be deferred, and must keep the ticket from the functions that it calls.
    Deferrable,
    /// It calls `recover`, and takes the ticket into this local.
    Recovering(usize),
}

/// Every way out of such a function first runs its deferred calls, and then reads its results.
#[derive(Debug)]
pub struct Deferring {
    /// The local that says how many deferred calls belong to the functions before this one.
    pub base: usize,
    pub results: Values,
    /// The function that each `defer` will call, where that is known.
    pub targets: Vec<Option<usize>>,
}

/// Where a function comes from, which decides whether it gets any code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Program,
    /// In the library, and the program can reach it.
    Library,
    /// In the library, where nothing has called it, so its body is not even checked.
    Unreached,
    /// In the library's package `host`: an instruction or a builtin.
    Host,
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
    /// A panic that a builtin can report: with an int, a rune, or a constant string or bool.
    PanicPlain(Expr),
    /// Any other panic. Its one value is an interface.
    Panic(Values),
    /// A run-time error, by its message.
    Fault(Expr),
    /// Its one value is the function to call on the way out.
    Defer(Values),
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

impl For {
    /// The locals that the init statement declares. Each round has its own copy of them.
    pub fn variables(&self) -> Vec<usize> {
        let Some(Stmt { kind: StmtKind::Assign(places, _), .. }) = &self.init else {
            return Vec::new();
        };
        let declared = |place: &Place| {
            if let PlaceKind::Declared(local) = place.kind { Some(local) } else { None }
        };
        places.iter().flatten().filter_map(declared).collect()
    }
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
    /// An int, a bool or a string, as `println` would show it.
    Plain,
    /// A call of this library function. It takes the value, converted to its first
    /// parameter, and then these ints.
    Library(usize, Vec<i32>),
    /// Nothing: `%T` has shown the value's type, and the value is only evaluated.
    Skipped,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    /// It is worked out before the arguments, and passed before them.
    pub receiver: Option<Expr>,
    pub args: Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Exit,
    Input,
    /// An index into the program's functions.
    Declared(usize),
    /// The receiver is a function value.
    Value,
}

/// A list of values, worked out from left to right.
#[derive(Clone, Debug, Default)]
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

impl<const N: usize> From<[Expr; N]> for Values {
    fn from(exprs: [Expr; N]) -> Values {
        Values::from_iter(exprs)
    }
}

impl FromIterator<Expr> for Values {
    fn from_iter<I: IntoIterator<Item = Expr>>(exprs: I) -> Values {
        Values { call: None, exprs: exprs.into_iter().collect() }
    }
}
