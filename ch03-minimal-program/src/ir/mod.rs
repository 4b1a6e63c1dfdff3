//! The intermediate representation: the few parts of LLVM IR that we need, as
//! data. Printed, it is LLVM's text. The back ends see nothing else of a program.

mod builder;
mod builtin;
mod print;
mod spell;

use std::collections::BTreeSet;

pub use builder::{Block, Builder};
pub(crate) use builtin::Builtin;

use crate::support::span::Span;

/// A whole program. Its `Display` is LLVM IR.
#[derive(Debug)]
pub struct Module {
    /// The last one is `main`.
    pub(crate) functions: Vec<Function>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub symbol: String,
    pub result: Type,
    /// The type of each temporary.
    pub temps: Vec<Type>,
    /// The entry block comes first.
    pub blocks: Vec<BasicBlock>,
}

/// Instructions that run in order, then exactly one terminator.
#[derive(Debug)]
pub(crate) struct BasicBlock {
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
    /// The statement that the terminator comes from.
    pub origin: Option<Span>,
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    Void,
    I32,
}

/// An operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// What a function without a result returns.
    Void,
    I32(i32),
    /// The result of an instruction. Each is set once and never changes.
    Temp(usize),
}

#[derive(Debug)]
pub(crate) struct Inst {
    /// The temporary that it sets, if it has a result.
    pub temp: Option<usize>,
    pub kind: InstKind,
    /// The statement that it comes from.
    pub origin: Option<Span>,
}

#[derive(Debug)]
pub(crate) enum InstKind {
    Binary(Op, Value, Value),
    Call(Callee, Vec<Value>),
}

/// An operation on two values of one type. Arithmetic wraps around.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op {
    Add,
    Sub,
    Mul,
    SDiv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    Builtin(Builtin),
    /// An index into the module's functions.
    Function(usize),
}

/// How control leaves a block.
#[derive(Debug)]
pub(crate) enum Terminator {
    Ret(Value),
}

impl Module {
    /// The builtins that the program calls.
    pub(crate) fn builtins(&self) -> BTreeSet<Builtin> {
        let mut builtins = BTreeSet::new();
        for callee in self.functions.iter().flat_map(Function::callees) {
            if let Callee::Builtin(builtin) = callee {
                builtins.insert(builtin);
            }
        }
        builtins
    }
}

impl Function {
    pub fn type_of(&self, value: Value) -> &Type {
        match value {
            Value::Void => &Type::Void,
            Value::I32(_) => &Type::I32,
            Value::Temp(index) => &self.temps[index],
        }
    }

    /// The type of what an instruction gives.
    pub fn result_of(&self, inst: &Inst) -> &Type {
        match inst.temp {
            Some(temp) => &self.temps[temp],
            None => &Type::Void,
        }
    }

    pub fn callees(&self) -> impl Iterator<Item = Callee> {
        self.blocks.iter().flat_map(|block| &block.insts).filter_map(|inst| match inst.kind {
            InstKind::Call(callee, _) => Some(callee),
            _ => None,
        })
    }
}
