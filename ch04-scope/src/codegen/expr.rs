//! Expressions. Each gives one value, after the instructions for its operands,
//! from left to right.

use super::guard::is_risky;
use super::{Generator, address, lower};
use crate::check::checked::{Expr, ExprKind};
use crate::ir::{Block, Op, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator<'_> {
    pub(super) fn expr(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Int(n) => Value::I32(*n),
            ExprKind::Load(place) => self.ir.load(block, address(*place), lower(expr.ty)),
            ExprKind::Unary(op, inner) => self.unary(block, *op, inner),
            ExprKind::Binary(op, left, right) => {
                let left = self.expr(block, left);
                self.binary(block, *op, left, right)
            }
            ExprKind::Call(call) => self.call(block, call),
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
        let is_risky = is_risky(op, right.known);
        let right = self.expr(block, right);
        if is_risky {
            return self.guarded(block, op, left, right);
        }
        self.ir.binary(block, op, left, right)
    }
}
