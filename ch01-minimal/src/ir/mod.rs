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
    /// The entry block comes first.
    pub blocks: Vec<BasicBlock>,
}

/// A stretch of code, which ends in exactly one terminator.
#[derive(Debug)]
pub(crate) struct BasicBlock {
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
        }
    }
}
