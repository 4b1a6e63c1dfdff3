//! Expressions. Each gives one value, after the instructions for its operands,
//! from left to right.

use super::Generator;
use crate::check::checked::Expr;
use crate::ir::{Block, Op, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator {
    pub(super) fn expr(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match expr {
            Expr::Int(n) => Value::I32(*n),
            Expr::Unary(op, inner) => self.unary(block, *op, inner),
            Expr::Binary(op, left, right) => {
                let left = self.expr(block, left);
                self.binary(block, *op, left, right)
            }
        }
    }

    /// LLVM has no unary operators on integers: each is a binary one in disguise.
    fn unary(&mut self, block: &mut Block, op: UnaryOp, inner: &Expr) -> Value {
        let value = self.expr(block, inner);
        match op {
            UnaryOp::Plus => value,
            UnaryOp::Minus => self.ir.binary(block, Op::Sub, Value::I32(0), value),
        }
    }

    /// An operation whose left side is already worked out.
    fn binary(&mut self, block: &mut Block, op: BinaryOp, left: Value, right: &Expr) -> Value {
        let op = match op {
            BinaryOp::Add => Op::Add,
            BinaryOp::Sub => Op::Sub,
            BinaryOp::Mul => Op::Mul,
            BinaryOp::Div => Op::SDiv,
        };
        let right = self.expr(block, right);
        self.ir.binary(block, op, left, right)
    }
}
