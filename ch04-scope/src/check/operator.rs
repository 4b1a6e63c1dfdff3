//! Operators. On constants the checker works out the result, to catch overflow
//! and zero divisors, but the code keeps each step so that the IR shows it.

use super::Checker;
use super::expr::Operand;
use crate::check::checked::Expr;
use crate::ir::builtin::Builtin;
use crate::support::source::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};
use crate::syntax::constant::Constant;

impl Checker {
    pub(super) fn unary(&mut self, op: UnaryOp, inner: Operand, span: Span) -> Option<Operand> {
        let steps = inner.code.map(|code| Expr::Unary(op, code.into()));
        let result = match inner.constant {
            Some(value) => folded(value.unary(op), steps, span),
            None => Operand::computed(inner.ty, steps, span),
        };
        self.bounded(result)
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<Operand> {
        let known_right = right.constant.as_ref().and_then(Constant::as_i32);
        if op == BinaryOp::Div && known_right == Some(0) {
            return self.fail(right.span, "division by zero");
        }
        let step = |left: Expr, right: Expr| match guard(op, known_right) {
            Some(builtin) => Expr::Builtin(builtin, vec![left, right]),
            None => Expr::Binary(op, left.into(), right.into()),
        };
        let result = match (left, right) {
            (
                Operand { constant: Some(a), code: left, .. },
                Operand { constant: Some(b), code: right, .. },
            ) => folded(
                a.binary(op, b),
                left.zip(right).map(|(left, right)| step(left, right)),
                span,
            ),
            (left, right) => {
                let ty = left.ty;
                let (left, right) = (self.code(left), self.code(right));
                Operand::computed(ty, Some(step(left?, right?)), span)
            }
        };
        self.bounded(result)
    }
}

/// A constant result. Its code is the `steps` that lead to it, unless one of
/// them did not fit in 32 bits.
fn folded(value: Constant, steps: Option<Expr>, span: Span) -> Operand {
    let result = Operand::constant(value, span);
    Operand { code: result.code.map(|value| steps.unwrap_or(value)), ..result }
}

/// The builtin that must stand in for an operator, unless its right side is
/// known to be harmless.
fn guard(op: BinaryOp, right: Option<i32>) -> Option<Builtin> {
    match (op, right) {
        (BinaryOp::Div, None | Some(-1)) => Some(Builtin::Div),
        _ => None,
    }
}
