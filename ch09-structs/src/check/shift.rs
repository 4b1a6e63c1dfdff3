//! Shifts, the one operator whose sides need not have the same type. The result has
//! the type of the left side, and the count may be any integer.

use super::Checker;
use super::checked::Type;
use super::constant::Constant;
use super::expr::Operand;
use crate::support::limits::MAX_CONSTANT_SHIFT;
use crate::support::span::Span;
use crate::syntax::ast::BinaryOp;

impl Checker {
    /// Checks both sides. An untyped left side stays untyped, and must be a whole number.
    pub(super) fn shift_sides(
        &mut self,
        op: BinaryOp,
        left: Operand,
        count: Operand,
        span: Span,
    ) -> Option<(Operand, Operand)> {
        let is_constant = left.constant().is_some() && count.constant().is_some();
        let count = self.shift_count(count, is_constant);
        // Among untyped constants, `2.0` will do for an integer.
        let whole = left.constant().filter(|_| left.untyped).and_then(Constant::whole);
        let left = match whole {
            Some(n) if is_constant => {
                let ty = if self.class(left.ty).is_integer() { left.ty } else { Type::Int };
                Operand::untyped(Constant::Int(n), ty, left.span)
            }
            // Whether the type that it gets is an integer shows when the shift is settled.
            Some(_) => left,
            None if self.class(left.ty).is_integer() => left,
            None if left.constant().is_some() && left.untyped && self.class(left.ty).is_float() => {
                return self.fail(
                    span,
                    format!(
                        "operator `{}` is not defined on a constant that is no whole number",
                        op.symbol()
                    ),
                );
            }
            None => return self.not_defined(op.symbol(), left.ty, span),
        };
        Some((left, count?))
    }

    /// An untyped count is a `uint`. A constant one must not be negative, nor so large
    /// that a constant grows without bound.
    fn shift_count(&mut self, count: Operand, of_constant: bool) -> Option<Operand> {
        let class = self.class(count.ty);
        if !(class.is_integer() || (count.untyped && class.is_float())) {
            let message = format!("a shift count must be an integer, not {}", self.show(count.ty));
            return self.fail(count.span, message);
        }
        let limit = match count.untyped {
            _ if of_constant => MAX_CONSTANT_SHIFT.into(),
            true => u32::MAX.into(),
            false => u64::MAX,
        };
        if let Some(n) = count.constant().and_then(Constant::whole)
            && !u64::try_from(&n).is_ok_and(|n| n <= limit)
        {
            let rule = if limit == u64::MAX {
                "not be negative".into()
            } else {
                format!("be from 0 to {limit}")
            };
            return self.fail(count.span, format!("invalid shift count {n}: it must {rule}"));
        }
        self.settle(count, Type::Uint)
    }
}
