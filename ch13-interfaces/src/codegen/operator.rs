//! Operators. One symbol of µGo is several instructions of LLVM, and the type of the
//! operands says which: `/` is `sdiv`, `udiv` or `fdiv`.

use super::Generator;
use super::convert::resize;
use super::guard::Guard;
use super::helper::Helper;
use crate::check::checked::{Class, Expr, Type};
use crate::ir::{self, Block, FloatOp, Op, Predicate, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator<'_> {
    /// LLVM has no unary operators on integers: each is a binary one in disguise.
    pub(super) fn unary(&mut self, block: &mut Block, op: UnaryOp, inner: &Expr) -> Value {
        let (value, ty) = (self.expr(block, inner), self.lower(inner.ty));
        match op {
            UnaryOp::Plus => value,
            // `0 - x` would not do, as `0 - 0` is not the negative zero.
            UnaryOp::Minus if self.class(inner.ty).is_float() => {
                self.ir.float(block, FloatOp::Neg, value)
            }
            UnaryOp::Minus => self.ir.binary(block, Op::Sub, Value::integer(&ty, 0), value),
            UnaryOp::Not => self.ir.binary(block, Op::Xor, value, Value::I1(true)),
            UnaryOp::Complement => self.ir.binary(block, Op::Xor, value, Value::integer(&ty, -1)),
        }
    }

    pub(super) fn binary(
        &mut self,
        block: &mut Block,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
    ) -> Value {
        // A call on the right might change an array or a struct on the left.
        let needs_snapshot = self.is_aggregate(left.ty) && right.has_call();
        let first = if needs_snapshot { self.expr(block, left) } else { self.glance(block, left) };
        if let BinaryOp::And | BinaryOp::Or = op {
            return self.short_circuit(block, op == BinaryOp::Or, first, right);
        }
        let second = self.glance(block, right);
        self.operate(block, op, (first, left.ty), (second, right.ty))
    }

    /// An operation whose sides are both worked out. Each comes with its type.
    pub(super) fn operate(
        &mut self,
        block: &mut Block,
        op: BinaryOp,
        (left, ty): (Value, Type),
        (right, right_ty): (Value, Type),
    ) -> Value {
        let (instruction, value) = match op {
            BinaryOp::Eq => return self.equal(block, ty, left, right),
            BinaryOp::Ne
                if matches!(self.lower(ty), ir::Type::Struct(_)) || self.is_aggregate(ty) =>
            {
                let are_equal = self.equal(block, ty, left, right);
                return self.ir.binary(block, Op::Xor, are_equal, Value::I1(true));
            }
            _ if self.class(ty) == Class::String => return self.on_strings(block, op, left, right),
            BinaryOp::BitClear => (
                Op::And,
                self.ir.binary(block, Op::Xor, right, Value::integer(&self.lower(ty), -1)),
            ),
            _ => (instruction(op, self.class(ty)), right),
        };
        let guard = Guard { op: instruction, left: self.class(ty), right: self.class(right_ty) };
        if guard.is_needed(value.as_integer()) {
            return self.call_helper(
                block,
                Helper::Arithmetic(guard),
                vec![left, value],
                self.lower(ty),
            );
        }
        // LLVM wants a shift's count to be as wide as what is shifted.
        let value = if op.is_shift() {
            resize(&mut self.ir, block, value, guard.right, guard.left)
        } else {
            value
        };
        self.ir.binary(block, instruction, left, value)
    }
}

/// The instruction for an operator on two values of this class.
pub fn instruction(op: BinaryOp, class: Class) -> Op {
    let pick = |signed, unsigned, float| match class {
        Class::Integer { signed: true, .. } => signed,
        Class::Float { .. } => float,
        _ => unsigned,
    };
    let compare = |signed, unsigned, float| {
        pick(Op::Compare(signed), Op::Compare(unsigned), Op::Compare(float))
    };
    use Predicate::*;
    match op {
        BinaryOp::Add => pick(Op::Add, Op::Add, Op::FAdd),
        BinaryOp::Sub => pick(Op::Sub, Op::Sub, Op::FSub),
        BinaryOp::Mul => pick(Op::Mul, Op::Mul, Op::FMul),
        BinaryOp::Div => pick(Op::SDiv, Op::UDiv, Op::FDiv),
        BinaryOp::Rem if class.is_signed() => Op::SRem,
        BinaryOp::Rem => Op::URem,
        BinaryOp::BitAnd => Op::And,
        BinaryOp::BitOr => Op::Or,
        BinaryOp::BitXor => Op::Xor,
        BinaryOp::Shl => Op::Shl,
        BinaryOp::Shr if class.is_signed() => Op::AShr,
        BinaryOp::Shr => Op::LShr,
        BinaryOp::Eq => compare(Eq, Eq, Oeq),
        BinaryOp::Ne => compare(Ne, Ne, Une),
        BinaryOp::Lt => compare(Slt, Ult, Olt),
        BinaryOp::Le => compare(Sle, Ule, Ole),
        BinaryOp::Gt => compare(Sgt, Ugt, Ogt),
        BinaryOp::Ge => compare(Sge, Uge, Oge),
        BinaryOp::And | BinaryOp::Or | BinaryOp::BitClear => {
            unreachable!("it is several instructions")
        }
    }
}
