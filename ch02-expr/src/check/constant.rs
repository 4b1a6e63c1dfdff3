//! Constants, and arithmetic on them.

use crate::syntax::ast::{BinaryOp, UnaryOp};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    /// Wide enough for the product of any two ints.
    Int(i64),
}

impl Constant {
    /// The value, if it is an integer that fits in 32 bits.
    pub fn as_i32(&self) -> Option<i32> {
        match self {
            Constant::Int(n) => (*n).try_into().ok(),
        }
    }

    /// The checker has matched the operator to the type.
    pub fn unary(self, op: UnaryOp) -> Constant {
        use Constant::*;
        match (op, self) {
            (UnaryOp::Plus, value) => value,
            (UnaryOp::Minus, Int(n)) => Int(-n),
        }
    }

    /// The caller rules out a zero divisor.
    pub fn binary(self, op: BinaryOp, right: Constant) -> Constant {
        use {BinaryOp::*, Constant::*};
        match (self, op, right) {
            (Int(a), Add, Int(b)) => Int(a + b),
            (Int(a), Sub, Int(b)) => Int(a - b),
            (Int(a), Mul, Int(b)) => Int(a * b),
            (Int(a), Div, Int(b)) => Int(a / b),
        }
    }
}
