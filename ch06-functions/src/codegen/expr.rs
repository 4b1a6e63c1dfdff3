//! Expressions. Each gives one value, after the instructions for its operands,
//! from left to right.

use std::mem;

use super::{Generator, result_type};
use crate::check::checked::Expr;
use crate::ir::builtin::Builtin;
use crate::ir::{Block, Callee, Op, Predicate, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator<'_> {
    /// `&&` and `||` branch, so `block` may be a later one afterwards.
    pub(super) fn expr(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match expr {
            Expr::Int(n) => Value::I32(*n),
            Expr::Bool(b) => Value::I1(*b),
            Expr::Load(var) => {
                let (place, ty) = self.place(*var);
                self.ir.load(block, place, ty)
            }
            Expr::Unary(op, inner) => self.unary(block, *op, inner),
            Expr::Binary(op, left, right) => self.binary(block, *op, left, right),
            Expr::Builtin(builtin, args) => {
                let args = self.values(block, args);
                self.builtin(block, *builtin, args)
            }
            Expr::Call(index, args) => {
                let args = self.values(block, args);
                let result = result_type(&self.program.functions[*index]);
                self.ir.call(block, Callee::Function(*index), args, result)
            }
        }
    }

    pub(super) fn values(&mut self, block: &mut Block, exprs: &[Expr]) -> Vec<Value> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            let value = self.expr(block, expr);
            self.ir.unpack(block, value, &mut values);
        }
        values
    }

    pub(super) fn builtin(
        &mut self,
        block: &mut Block,
        builtin: Builtin,
        args: Vec<Value>,
    ) -> Value {
        let (_, _, result) = builtin.signature();
        self.ir.call(block, Callee::Builtin(builtin), args, result)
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

    fn binary(&mut self, block: &mut Block, op: BinaryOp, left: &Expr, right: &Expr) -> Value {
        let left = self.expr(block, left);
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
        let right = self.expr(block, right);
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
