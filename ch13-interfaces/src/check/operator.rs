//! Operators. On constants the checker works out the result itself, exactly.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use super::represent::range;
use super::untyped::Postponed;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Checker {
    /// An operator before its operand. On a constant, the result is a constant.
    pub(super) fn unary(&mut self, op: UnaryOp, inner: Operand, span: Span) -> Option<Operand> {
        let (ty, class) = (inner.ty, self.class(inner.ty));
        let is_defined = match op {
            UnaryOp::Plus | UnaryOp::Minus => class.is_number(),
            UnaryOp::Complement => class.is_integer(),
            UnaryOp::Not => class == Class::Bool,
        };
        if !is_defined {
            return self.not_defined(op.symbol(), ty, span);
        }
        let form = match (inner.form, class) {
            // An unsigned number has only so many bits to flip.
            (Form::Constant(value), Class::Integer { bits, signed: false })
                if op == UnaryOp::Complement =>
            {
                let all_bits = Constant::Int(range(bits, false).1.into());
                Form::Constant(value.binary(BinaryOp::BitXor, all_bits))
            }
            (Form::Constant(value), _) => Form::Constant(value.unary(op)),
            (Form::Code(code), _) => Form::Code(Expr::new(ExprKind::Unary(op, code.into()), ty)),
            (form, _) => Form::Postponed(Postponed::Unary(op, Operand { form, ..inner }).into()),
        };
        self.bounded(Operand { form, span, ..inner })
    }

    /// An operator between two operands. On two constants, the result is a constant.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<Operand> {
        let with_nil = left.ty == Type::Nil || right.ty == Type::Nil;
        let (left, right) = self.sides(op, left, right, span)?;
        let (ty, untyped) =
            if op.is_comparison() { (Type::Bool, true) } else { (left.ty, left.untyped) };
        let form = match (left, right) {
            (Operand { form: Form::Constant(a), .. }, Operand { form: Form::Constant(b), .. }) => {
                Form::Constant(a.binary(op, b))
            }
            (left, right) if untyped && ty != Type::Bool => {
                Form::Postponed(Postponed::Binary(op, left, right).into())
            }
            (left, right) => {
                if !with_nil {
                    self.need_operator(op, left.ty);
                }
                let (left, right) = (self.code(left), self.code(right));
                Form::Code(Expr::new(ExprKind::Binary(op, left?.into(), right?.into()), ty))
            }
        };
        self.bounded(Operand { ty, untyped, form, span })
    }

    /// Both sides as the operator takes them: of one type, on which it is defined.
    pub(super) fn sides(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Option<(Operand, Operand)> {
        if op.is_shift() {
            return self.shift_sides(op, left, right, span);
        }
        let Some(ty) = self.common_type(&[&left, &right]) else {
            let (left, right) = (self.show(left.ty), self.show(right.ty));
            return self
                .fail(span, format!("mismatched types {left} and {right} for `{}`", op.symbol()));
        };
        let class = self.class(ty);
        if !is_defined(op, class) {
            return self.not_defined(op.symbol(), ty, span);
        }
        if op.is_comparison() {
            let with_nil = left.ty == Type::Nil || right.ty == Type::Nil;
            self.require_comparable(left.ty, with_nil, span)?;
            self.require_comparable(right.ty, with_nil, span)?;
        }
        let untyped = left.untyped && right.untyped;
        let (left, right) = (self.joined(left, ty, untyped), self.joined(right, ty, untyped));
        let (left, right) = (left?, right?);
        if let Some(value) = right.constant() {
            // A float may be divided by zero as the program runs: that gives infinity.
            let is_exact = class.is_integer() || left.constant().is_some();
            if matches!(op, BinaryOp::Div | BinaryOp::Rem) && is_exact && value.is_zero() {
                return self.fail(right.span, "division by zero");
            }
            if op == BinaryOp::Add {
                self.spend_on(value, span)?;
            }
        }
        Some((left, right))
    }

    pub(super) fn not_defined<T>(&mut self, symbol: &str, ty: Type, span: Span) -> Option<T> {
        let error = Diagnostic::at(
            span,
            format!("operator `{symbol}` is not defined on {}", self.show(ty)),
        );
        self.refuse(self.hint_at_assertion(error, ty))
    }
}

fn is_defined(op: BinaryOp, class: Class) -> bool {
    use BinaryOp::*;
    match op {
        Eq | Ne => class != Class::Nil,
        Lt | Le | Gt | Ge | Add => class.is_number() || class == Class::String,
        Sub | Mul | Div => class.is_number(),
        Rem | BitAnd | BitOr | BitXor | BitClear | Shl | Shr => class.is_integer(),
        And | Or => class == Class::Bool,
    }
}
