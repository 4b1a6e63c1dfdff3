//! Constants, and arithmetic on them. As in Go it is exact: `4000000000 / 8` is
//! an int, although `4000000000` is not.

use num_bigint::BigInt;

use crate::syntax::ast::{BinaryOp, Literal, UnaryOp};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constant {
    Int(BigInt),
    Bool(bool),
    String(Vec<u8>),
}

impl Constant {
    pub fn of(literal: &Literal) -> Constant {
        match literal {
            Literal::Int(n) => Constant::Int(n.clone()),
            Literal::String(bytes) => Constant::String(bytes.clone()),
        }
    }

    /// The value, if it is an integer that fits in 32 bits.
    pub fn as_i32(&self) -> Option<i32> {
        match self {
            Constant::Int(n) => n.try_into().ok(),
            _ => None,
        }
    }

    /// The checker has matched the operator to the type.
    pub fn unary(self, op: UnaryOp) -> Constant {
        use Constant::*;
        match (op, self) {
            (UnaryOp::Plus, value) => value,
            (UnaryOp::Minus, Int(n)) => Int(-n),
            (UnaryOp::Complement, Int(n)) => Int(!n),
            (UnaryOp::Not, Bool(b)) => Bool(!b),
            _ => unreachable!("the checker has matched the type to the operator"),
        }
    }

    /// The caller rules out a zero divisor and a bad shift count.
    pub fn binary(self, op: BinaryOp, right: Constant) -> Constant {
        use {BinaryOp::*, Constant::*};
        let count = |n: BigInt| u32::try_from(n).expect("the checker has bounded the count");
        match (self, op, right) {
            (Int(a), Add, Int(b)) => Int(a + b),
            (Int(a), Sub, Int(b)) => Int(a - b),
            (Int(a), Mul, Int(b)) => Int(a * b),
            (Int(a), Div, Int(b)) => Int(a / b),
            (Int(a), Rem, Int(b)) => Int(a % b),
            (Int(a), BitAnd, Int(b)) => Int(a & b),
            (Int(a), BitOr, Int(b)) => Int(a | b),
            (Int(a), BitXor, Int(b)) => Int(a ^ b),
            (Int(a), BitClear, Int(b)) => Int(a & !b),
            (Int(a), Shl, Int(b)) => Int(a << count(b)),
            (Int(a), Shr, Int(b)) => Int(a >> count(b)),
            (String(mut a), Add, String(b)) => {
                a.extend(b);
                String(a)
            }
            (Bool(a), And, Bool(b)) => Bool(a && b),
            (Bool(a), Or, Bool(b)) => Bool(a || b),
            (a, Eq, b) => Bool(a == b),
            (a, Ne, b) => Bool(a != b),
            (a, Lt, b) => Bool(a < b),
            (a, Le, b) => Bool(a <= b),
            (a, Gt, b) => Bool(a > b),
            (a, Ge, b) => Bool(a >= b),
            _ => unreachable!("the checker has matched the types to the operator"),
        }
    }
}
