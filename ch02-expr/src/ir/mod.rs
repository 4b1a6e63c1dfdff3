//! The intermediate representation: the few parts of LLVM IR that we need, as
//! data. Printed, it is LLVM's text. The back ends see nothing else of a program.

mod builder;
mod print;

pub use builder::{Block, Builder};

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
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    I32,
}

/// An operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    I32(i32),
    /// The result of an instruction. Each is set once and never changes.
    Temp(usize),
}

#[derive(Debug)]
pub(crate) struct Inst {
    /// The temporary that it sets.
    pub temp: usize,
    pub kind: InstKind,
}

#[derive(Debug)]
pub(crate) enum InstKind {
    Binary(Op, Value, Value),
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

/// How control leaves a block.
#[derive(Debug)]
pub(crate) enum Terminator {
    Ret(Value),
}

impl Function {
    pub fn type_of(&self, value: Value) -> &Type {
        match value {
            Value::I32(_) => &Type::I32,
            Value::Temp(index) => &self.temps[index],
        }
    }
}
