//! The count of a shift. Go reads an untyped count as a `uint`, the one place
//! where a program of ints and bools meets another type.

use super::Checker;
use super::expr::Operand;
use crate::check::checked::Expr;
use crate::ir::builtin::Builtin;
use crate::support::limits::MAX_CONSTANT_SHIFT;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{BinaryOp, UnaryOp};
use crate::syntax::constant::Constant;

impl Checker {
    pub(super) fn shift_count(&mut self, count: Operand, of_constant: bool) -> Option<Operand> {
        let Some(Constant::Int(n)) = &count.constant else {
            return if count.untyped { self.unsigned_count(count) } else { Some(count) };
        };
        let limit = if of_constant { MAX_CONSTANT_SHIFT } else { u32::MAX };
        match u32::try_from(n) {
            // A count beyond any int shifts out no more than the largest int does.
            Ok(n) if n <= limit => {
                Some(Operand { code: count.code.or(Some(Expr::Int(i32::MAX))), ..count })
            }
            _ => self
                .fail(count.span, format!("invalid shift count {n}: it must be from 0 to {limit}")),
        }
    }

    /// A count such as `1 << n`, in which only constants are shifted.
    fn unsigned_count(&mut self, count: Operand) -> Option<Operand> {
        let code = count.code?;
        if !ignores_sign(&code) {
            let error =
                lacks("`uint` type, which Go would compute this shift count in", count.span);
            return self.refuse(error.help("write `int(…)` around the count"));
        }
        Some(Operand::computed(count.ty, Some(Expr::UnsignedCount(code.into())), count.span))
    }
}

/// Whether computing this as an int gives the same 32 bits as in a `uint`.
fn ignores_sign(expr: &Expr) -> bool {
    use BinaryOp::*;
    match expr {
        Expr::Builtin(Builtin::Shl, args) => ignores_sign(&args[0]),
        Expr::Binary(Shl, left, _) => ignores_sign(left),
        Expr::Binary(Add | Sub | Mul | BitAnd | BitOr | BitXor | BitClear, left, right) => {
            ignores_sign(left) && ignores_sign(right)
        }
        // A negative constant is no `uint` at all.
        Expr::Unary(op, inner) => {
            (*op == UnaryOp::Plus || !matches!(**inner, Expr::Int(_))) && ignores_sign(inner)
        }
        _ => is_never_negative(expr),
    }
}

fn is_never_negative(expr: &Expr) -> bool {
    match expr {
        Expr::Int(n) => *n >= 0,
        Expr::Builtin(Builtin::Shr, args) => is_never_negative(&args[0]),
        Expr::Binary(BinaryOp::Shr, left, _) => is_never_negative(left),
        Expr::Binary(BinaryOp::Div | BinaryOp::Rem, left, right) => {
            is_never_negative(left) && is_never_negative(right)
        }
        _ => false,
    }
}
