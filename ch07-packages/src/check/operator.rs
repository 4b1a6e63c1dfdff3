//! Operators. On constants the checker works out the result, to catch overflow
//! and zero divisors, but the code keeps each step so that the IR shows it.

use super::Checker;
use super::checked::{Expr, ExprKind, Type};
use super::constant::Constant;
use super::expr::{Operand, no_code};
use super::shift::is_shift;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Checker {
    /// An operator before its operand. On a constant, the result is a constant.
    pub(super) fn unary(&mut self, op: UnaryOp, inner: Operand, span: Span) -> Option<Operand> {
        let ty = inner.ty;
        if ty != (if op == UnaryOp::Not { Type::Bool } else { Type::Int }) {
            return self.fail(span, format!("operator `{}` is not defined on {ty}", op.symbol()));
        }
        let steps = inner.code.map(|code| Expr::new(ExprKind::Unary(op, code.into()), ty));
        let result = match inner.constant {
            Some(value) => folded(value.unary(op), steps, span),
            None => Operand::computed(steps?, span),
        };
        self.bounded(Operand { untyped: inner.untyped, ..result })
    }

    /// An operator between two operands. On two constants, the result is a constant.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<Operand> {
        let ty = self.result_type(op, &left, &right, span)?;
        let untyped = left.untyped && (right.untyped || is_shift(op));
        let right = self.right_side(op, &left, right)?;
        let step = |left: Expr, right: Expr| {
            Expr::new(ExprKind::Binary(op, left.into(), right.into()), ty)
        };
        if left.constant.is_none() || right.constant.is_none() {
            let (left, right) = (self.code(left), self.code(right));
            return Some(Operand { untyped, ..Operand::computed(step(left?, right?), span) });
        }
        let steps = match (left.code, right.code) {
            (Some(left), Some(right)) => Some(step(left, right)),
            _ => None,
        };
        let value = left.constant?.binary(op, right.constant?);
        self.bounded(Operand { untyped, ..folded(value, steps, span) })
    }

    /// Refuses a right side that the operator cannot take.
    pub(super) fn right_side(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        right: Operand,
    ) -> Option<Operand> {
        if is_shift(op) {
            return self.shift_count(right, left.constant.is_some());
        }
        self.match_typedness(&[left, &right])?;
        let is_zero = right.constant.as_ref().and_then(Constant::as_i32) == Some(0);
        if matches!(op, BinaryOp::Div | BinaryOp::Rem) && is_zero {
            return self.fail(right.span, "division by zero");
        }
        Some(right)
    }

    /// Both sides must have one type, and the operator must be defined on it.
    pub(super) fn result_type(
        &mut self,
        op: BinaryOp,
        left: &Operand,
        right: &Operand,
        span: Span,
    ) -> Option<Type> {
        use BinaryOp::*;
        let (ty, symbol) = (left.ty, op.symbol());
        if ty != right.ty {
            return self
                .fail(span, format!("mismatched types {ty} and {} for `{symbol}`", right.ty));
        }
        match (op, ty) {
            (Eq | Ne, _)
            | (Lt | Le | Gt | Ge, Type::Int | Type::String)
            | (And | Or, Type::Bool) => Some(Type::Bool),
            (Add | Sub | Mul | Div | Rem, Type::Int) => Some(ty),
            (BitAnd | BitOr | BitXor | BitClear | Shl | Shr, Type::Int) => Some(ty),
            (Add, Type::String) => self.spend_on(right.constant.as_ref()?, span).map(|()| ty),
            _ => self.fail(span, format!("operator `{symbol}` is not defined on {ty}")),
        }
    }

    /// Whether operands that meet stay untyped. Beside an int, each must fit in one.
    pub(super) fn match_typedness(&mut self, operands: &[&Operand]) -> Option<bool> {
        let untyped = operands.iter().all(|operand| operand.untyped);
        let too_large = |operand: &&&Operand| {
            matches!(operand.constant, Some(Constant::Int(_))) && operand.code.is_none()
        };
        match operands.iter().find(too_large) {
            Some(operand) if !untyped => self.refuse(no_code(operand)),
            _ => Some(untyped),
        }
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
