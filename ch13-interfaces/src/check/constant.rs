//! Constants, and arithmetic on them. As in Go it is exact: `4000000000 / 8` is
//! an int, although `4000000000` is not.

mod fraction;

use num_bigint::BigInt;

use super::checked::Type;
use crate::syntax::ast::{BinaryOp, Literal, UnaryOp};
pub use fraction::Fraction;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constant {
    Int(BigInt),
    Float(Fraction),
    Bool(bool),
    String(Vec<u8>),
}

impl Constant {
    /// A literal's value, and the type that it takes if nothing asks for another.
    pub fn of(literal: &Literal) -> (Constant, Type) {
        match literal {
            Literal::Int(n) => (Constant::Int(n.clone()), Type::Int),
            Literal::Rune(code) => (Constant::Int((*code).into()), Type::LooseRune),
            Literal::Float { digits, tens, twos } => {
                (Constant::Float(Fraction::scaled(digits.clone(), *tens, *twos)), Type::Float64)
            }
            Literal::String(bytes) => (Constant::String(bytes.clone()), Type::String),
        }
    }

    /// The value, if it is a whole number: `2.0` is one, and `2.5` is not.
    pub fn whole(&self) -> Option<BigInt> {
        match self {
            Constant::Int(n) => Some(n.clone()),
            Constant::Float(x) => x.whole(),
            _ => None,
        }
    }

    /// The same number as a float, so that dividing it leaves no remainder behind.
    pub fn into_float(self) -> Constant {
        match self {
            Constant::Int(n) => Constant::Float(n.into()),
            other => other,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.whole() == Some(BigInt::ZERO)
    }

    /// The checker has matched the operator to the type.
    pub fn unary(self, op: UnaryOp) -> Constant {
        use Constant::*;
        match (op, self) {
            (UnaryOp::Plus, value) => value,
            (UnaryOp::Minus, Int(n)) => Int(-n),
            (UnaryOp::Minus, Float(x)) => Float(x.negated()),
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
            (Float(a), Add, Float(b)) => Float(a.plus(b)),
            (Float(a), Sub, Float(b)) => Float(a.plus(b.negated())),
            (Float(a), Mul, Float(b)) => Float(a.times(b)),
            (Float(a), Div, Float(b)) => Float(a.times(b.inverted())),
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
