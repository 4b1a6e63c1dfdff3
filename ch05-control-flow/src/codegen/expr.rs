//! Expressions. Each gives one value, after the instructions for its operands,
//! from left to right.

use std::mem;

use super::guard::is_risky;
use super::{Generator, address, lower};
use crate::check::checked::{Expr, ExprKind};
use crate::ir::{Block, Op, Predicate, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator<'_> {
    /// `&&` and `||` branch, so `block` may be a later one afterwards.
    pub(super) fn expr(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Int(n) => Value::I32(*n),
            ExprKind::Bool(b) => Value::I1(*b),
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
            UnaryOp::Not => self.ir.binary(block, Op::Xor, value, Value::I1(true)),
        }
    }

    /// An operation whose left side is already worked out.
    pub(super) fn binary(
        &mut self,
        block: &mut Block,
        op: BinaryOp,
        left: Value,
        right: &Expr,
    ) -> Value {
        let op = match op {
            BinaryOp::Add => Op::Add,
            BinaryOp::Sub => Op::Sub,
            BinaryOp::Mul => Op::Mul,
            BinaryOp::Div => Op::SDiv,
            BinaryOp::Rem => Op::SRem,
            BinaryOp::Eq => Op::Compare(Predicate::Eq),
            BinaryOp::Ne => Op::Compare(Predicate::Ne),
            BinaryOp::Lt => Op::Compare(Predicate::Slt),
            BinaryOp::Le => Op::Compare(Predicate::Sle),
            BinaryOp::Gt => Op::Compare(Predicate::Sgt),
            BinaryOp::Ge => Op::Compare(Predicate::Sge),
            BinaryOp::And => return self.short_circuit(block, false, left, right),
            BinaryOp::Or => return self.short_circuit(block, true, left, right),
        };
        let is_risky = is_risky(op, right.known);
        let right = self.expr(block, right);
        if is_risky {
            return self.guarded(block, op, left, right);
        }
        self.ir.binary(block, op, left, right)
    }

    /// If `left` is the `deciding` value, that is the result and `right` never runs.
    fn short_circuit(
        &mut self,
        block: &mut Block,
        deciding: bool,
        left: Value,
        right: &Expr,
    ) -> Value {
        let names = if deciding { ["or.right", "or.end"] } else { ["and.right", "and.end"] };
        let [mut second, end] = names.map(|name| self.ir.block(name));
        let (yes, no) =
            if deciding { (end.label, second.label) } else { (second.label, end.label) };
        // The caller carries on in the end block, and we finish the one it was in.
        let first = mem::replace(block, end);
        let decided = (Value::I1(deciding), first.label);
        self.ir.branch(first, left, yes, no);

        // `right` may itself branch, so only afterwards is `second` the block that jumps.
        let undecided = (self.expr(&mut second, right), second.label);
        self.ir.jump(second, block.label);
        self.ir.phi(block, [decided, undecided])
    }
}
