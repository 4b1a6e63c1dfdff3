//! The count of a shift. Go reads an untyped count as a `uint`, the one place
//! where a program of ints and bools meets another type.

use super::Checker;
use super::checked::{Expr, ExprKind};
use super::constant::Constant;
use super::expr::Operand;
use crate::support::limits::MAX_CONSTANT_SHIFT;
use crate::support::unsupported::{TYPES, later};
use crate::syntax::ast::{BinaryOp, UnaryOp};

pub fn is_shift(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Shl | BinaryOp::Shr)
}

impl Checker {
    /// A constant count must not be negative, nor so large that a constant grows without bound.
    pub(super) fn shift_count(&mut self, count: Operand, of_constant: bool) -> Option<Operand> {
        let Some(Constant::Int(n)) = &count.constant else {
            return if count.untyped { self.unsigned_count(count) } else { Some(count) };
        };
        let limit = if of_constant { MAX_CONSTANT_SHIFT } else { u32::MAX };
        match u32::try_from(n) {
            // A count beyond any int shifts out no more than the largest int does.
            Ok(n) if n <= limit => {
                Some(Operand { code: count.code.or(Some(Expr::int(i32::MAX))), ..count })
            }
            _ => self
                .fail(count.span, format!("invalid shift count {n}: it must be from 0 to {limit}")),
        }
    }

    /// A count such as `1 << n`, in which only constants are shifted.
    fn unsigned_count(&mut self, count: Operand) -> Option<Operand> {
        let code = count.code?;
        if !ignores_sign(&code) {
            let error = later("a shift count that Go computes as a `uint`", TYPES, count.span);
            return self.refuse(error.help("write `int(…)` around the count"));
        }
        let kind = ExprKind::UnsignedCount(code.into());
        Some(Operand::computed(Expr::new(kind, count.ty), count.span))
    }
}

/// Whether computing this as an int gives the same 32 bits as in a `uint`.
fn ignores_sign(expr: &Expr) -> bool {
    use BinaryOp::*;
    match &expr.kind {
        ExprKind::Binary(Shl, left, _) => ignores_sign(left),
        ExprKind::Binary(Add | Sub | Mul | BitAnd | BitOr | BitXor | BitClear, left, right) => {
            ignores_sign(left) && ignores_sign(right)
        }
        // A negative constant is no `uint` at all.
        ExprKind::Unary(op, inner) => {
            (*op == UnaryOp::Plus || !matches!(inner.kind, ExprKind::Int(_))) && ignores_sign(inner)
        }
        _ => is_never_negative(expr),
    }
}

fn is_never_negative(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Int(n) => *n >= 0,
        ExprKind::Binary(BinaryOp::Shr, left, _) => is_never_negative(left),
        ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, left, right) => {
            is_never_negative(left) && is_never_negative(right)
        }
        _ => false,
    }
}
