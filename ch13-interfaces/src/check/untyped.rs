//! How an untyped operand gets its type.
//!
//! For a constant that is simple: it must be a value of the type. But `1 << n` is
//! untyped too, and is no constant. Its `1` takes the type that the whole expression
//! is used as, which is known only later. So the shift is *postponed*, as is any
//! arithmetic on it, and is checked again with typed operands once that type is known.

use super::Checker;
use super::checked::{Class, Expr, Type};
use super::expr::{Form, Operand};
use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast::{BinaryOp, UnaryOp};

pub enum Postponed {
    Unary(UnaryOp, Operand),
    Binary(BinaryOp, Operand, Operand),
}

impl Checker {
    /// Gives an untyped operand the type `ty`, which must be of its family. A typed
    /// one stays as it is.
    pub(super) fn settle(&mut self, operand: Operand, ty: Type) -> Option<Operand> {
        let span = operand.span;
        match operand.form {
            _ if !operand.untyped => Some(operand),
            Form::Constant(value) => self.represent(value, ty, span),
            // A comparison gives the same bit whichever kind of bool it is, and `nil` likewise.
            Form::Code(code) => Some(Operand::computed(Expr { ty, ..code }, span)),
            Form::Postponed(operation) => match *operation {
                Postponed::Unary(op, inner) => {
                    let inner = self.settle(inner, ty)?;
                    self.unary(op, inner, span)
                }
                Postponed::Binary(op, ..) if op.is_shift() && !self.class(ty).is_integer() => {
                    let message =
                        format!("operator `{}` is not defined on {}", op.symbol(), self.show(ty));
                    let help = "a shifted constant takes the type that its place wants; give it one, as in `int(1) << n`";
                    self.refuse(Diagnostic::at(span, message).help(help))
                }
                Postponed::Binary(op, left, right) => {
                    let (left, right) = (self.settle(left, ty), self.settle(right, ty));
                    self.binary(op, left?, right?, span)
                }
            },
        }
    }

    /// Numbers are one family, bools another and strings a third. An untyped value
    /// can take any type of its own family, and `nil` any that has a nil.
    pub(super) fn same_family(&self, a: Type, b: Type) -> bool {
        let (a, b) = (self.class(a), self.class(b));
        (a == b && matches!(a, Class::Bool | Class::String | Class::Nil))
            || (a.is_number() && b.is_number())
            || (a == Class::Nil && b.has_nil())
    }
}
