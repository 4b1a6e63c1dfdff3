//! Representability: whether a constant is one of a type's values. It must be, from
//! the moment it has that type, so no constant ever wraps around.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use crate::support::diagnostic::Diagnostic;
use crate::support::format::quote::quote;
use crate::support::limits::{MAX_CONSTANT_BITS, MAX_FLOAT_EXPONENT};
use crate::support::span::Span;
use crate::syntax::literal::float::beyond_limit;

const LONGEST_SHOWN: usize = 60;

impl Checker {
    /// Checks a constant that has just been worked out. A typed one must be a value
    /// of its type, and an untyped one must not outgrow the limits.
    pub(super) fn bounded(&mut self, operand: Operand) -> Option<Operand> {
        let Operand { ty, span, .. } = operand;
        match operand.form {
            Form::Constant(Constant::Int(n)) if n.bits() > MAX_CONSTANT_BITS => self.fail(
                span,
                format!("constant overflow: this needs more than {MAX_CONSTANT_BITS} bits"),
            ),
            Form::Constant(Constant::Float(x))
                if x.exponent().unsigned_abs() > MAX_FLOAT_EXPONENT =>
            {
                self.refuse(beyond_limit(span))
            }
            Form::Constant(value) if !operand.untyped => self.represent(value, ty, span),
            _ => Some(operand),
        }
    }

    /// A constant as a value of `ty`. An integer must fit exactly, and a float is rounded.
    pub(super) fn represent(&mut self, value: Constant, ty: Type, span: Span) -> Option<Operand> {
        let value = match self.class(ty) {
            Class::Integer { bits, signed } => {
                let Some(n) = value.whole() else {
                    let message = format!(
                        "constant{} is not a whole number, as {} needs",
                        shown(&value),
                        self.show(ty)
                    );
                    return self.fail(span, message);
                };
                let (least, most) = range(bits, signed);
                if !i128::try_from(&n).is_ok_and(|n| least <= n && n <= most) {
                    let name = self.show(ty);
                    let article = if name.starts_with('i') { "an" } else { "a" };
                    let error = self.overflow(&value, ty, span);
                    return self
                        .refuse(error.help(format!("{article} {name} holds {least} to {most}")));
                }
                Constant::Int(n)
            }
            Class::Float { bits } => {
                let value = value.into_float();
                let Constant::Float(exact) = &value else { unreachable!("it is a number") };
                match exact.to_float(bits) {
                    Some((rounded, _)) => Constant::Float(rounded),
                    None => return self.refuse(self.overflow(&value, ty, span)),
                }
            }
            _ => value,
        };
        Some(Operand::typed(value, ty, span))
    }

    fn overflow(&self, value: &Constant, ty: Type, span: Span) -> Diagnostic {
        Diagnostic::at(span, format!("constant{} overflows {}", shown(value), self.show(ty)))
    }

    /// The code for a constant that is a value of `ty`.
    pub(super) fn constant_code(&self, value: Constant, ty: Type) -> Expr {
        let kind = match value {
            Constant::Int(n) => ExprKind::Int(i128::try_from(n).expect("it fits its type") as i64),
            Constant::Float(x) => ExprKind::Float(x.to_float(64).expect("it fits its type").1),
            Constant::Bool(b) => ExprKind::Bool(b),
            Constant::String(bytes) => ExprKind::String(bytes),
        };
        Expr::new(kind, ty)
    }
}

/// The least and the greatest value of an integer type.
pub fn range(bits: u32, signed: bool) -> (i128, i128) {
    if signed { (-(1 << (bits - 1)), (1 << (bits - 1)) - 1) } else { (0, (1 << bits) - 1) }
}

/// A constant for a message, with a space before it. A long string is left out, and so is a
/// number that no float is near.
pub fn shown(value: &Constant) -> String {
    match value {
        Constant::Int(n) => format!(" {n}"),
        Constant::Float(x) => match x.to_float(64) {
            Some((_, near)) if near != 0.0 || value.is_zero() => format!(" {near:?}"),
            _ => String::new(),
        },
        Constant::String(text) if text.len() <= LONGEST_SHOWN => format!(" {}", quote(text)),
        _ => String::new(),
    }
}
