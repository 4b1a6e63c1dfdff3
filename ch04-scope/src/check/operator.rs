//! Operators. On constants the checker works out the result, to catch overflow
//! and zero divisors, but the code keeps each step so that the IR shows it.

use super::Checker;
use super::checked::{Expr, ExprKind};
use super::constant::Constant;
use super::expr::Operand;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Checker {
    /// An operator before its operand. On a constant, the result is a constant.
    pub(super) fn unary(&mut self, op: UnaryOp, inner: Operand, span: Span) -> Option<Operand> {
        let ty = inner.ty;
        let steps = inner.code.map(|code| Expr::new(ExprKind::Unary(op, code.into()), ty));
        let result = match inner.constant {
            Some(value) => folded(value.unary(op), steps, span),
            None => Operand::computed(steps?, span),
        };
        self.bounded(result)
    }

    /// An operator between two operands. On two constants, the result is a constant.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<Operand> {
        let ty = left.ty;
        let right = self.right_side(op, right)?;
        let step = |left: Expr, right: Expr| {
            Expr::new(ExprKind::Binary(op, left.into(), right.into()), ty)
        };
        if left.constant.is_none() || right.constant.is_none() {
            let (left, right) = (self.code(left), self.code(right));
            return Some(Operand::computed(step(left?, right?), span));
        }
        let steps = match (left.code, right.code) {
            (Some(left), Some(right)) => Some(step(left, right)),
            _ => None,
        };
        let value = left.constant?.binary(op, right.constant?);
        self.bounded(folded(value, steps, span))
    }

    /// Refuses a right side that the operator cannot take.
    fn right_side(&mut self, op: BinaryOp, right: Operand) -> Option<Operand> {
        let is_zero = right.constant.as_ref().and_then(Constant::as_i32) == Some(0);
        if op == BinaryOp::Div && is_zero {
            return self.fail(right.span, "division by zero");
        }
        Some(right)
    }
}

/// A constant result. Its code is the `steps` that lead to it, unless one of
/// them did not fit in 32 bits.
fn folded(value: Constant, steps: Option<Expr>, span: Span) -> Operand {
    let mut result = Operand::constant(value, span);
    if let Some(code) = &mut result.code
        && let Some(steps) = steps
    {
        code.kind = steps.kind;
    }
    result
}
