//! Operators. On constants the checker works out the result, to catch overflow
//! and zero divisors, but the code keeps each step so that the IR shows it.

use super::Checker;
use super::expr::Operand;
use crate::check::checked::Expr;
use crate::support::source::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};
use crate::syntax::constant::Constant;

impl Checker {
    pub(super) fn unary(&mut self, op: UnaryOp, inner: Operand, span: Span) -> Option<Operand> {
        let steps = inner.code.map(|code| Expr::Unary(op, code.into()));
        let result = folded(inner.constant.unary(op), steps, span);
        self.bounded(result)
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<Operand> {
        let known_right = right.constant.as_i32();
        if op == BinaryOp::Div && known_right == Some(0) {
            return self.fail(right.span, "division by zero");
        }
        let steps = left
            .code
            .zip(right.code)
            .map(|(left, right)| Expr::Binary(op, left.into(), right.into()));
        let result = folded(left.constant.binary(op, right.constant), steps, span);
        self.bounded(result)
    }
}

/// A constant result. Its code is the `steps` that lead to it, unless one of
/// them did not fit in 32 bits.
fn folded(value: Constant, steps: Option<Expr>, span: Span) -> Operand {
    let result = Operand::constant(value, span);
    Operand { code: result.code.map(|value| steps.unwrap_or(value)), ..result }
}
