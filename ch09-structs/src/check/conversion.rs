//! Conversions: `T(x)`. Any number converts to any other, which may lose bits, and
//! a value converts to any type that is made of the same as its own. An
//! `unsafe.Pointer` is the way between all other pointers, and from them to `uintptr`.

use super::Checker;
use super::checked::{Class, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use super::list::Operands;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, later};

impl Checker {
    /// `T(x)`. A constant stays a constant, and must be a value of `T`.
    pub(super) fn conversion(&mut self, to: Type, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let from = operand.ty;
        if self.class(from).is_integer() && self.class(to) == Class::String {
            return self.character(operand, to, span);
        }
        if !self.is_convertible(&operand, to) {
            let message = format!("cannot convert {} to {}", self.show(from), self.show(to));
            return self.fail(operand.span, message);
        }
        match operand.form {
            // A constant stays a constant, so it may lose nothing but a float's last digits.
            Form::Constant(value) if !self.class(to).is_pointer() => {
                Some(Operand { span, ..self.represent(value, to, operand.span)? })
            }
            _ => {
                let operand = self.settle(operand, to)?;
                Some(Operand::computed(self.code(operand)?.converted(to), span))
            }
        }
    }

    fn is_convertible(&self, operand: &Operand, to: Type) -> bool {
        let (from, types) = (operand.ty, &self.program.types);
        let is_address = |ty| self.class(ty).is_pointer() || types.underlying(ty) == Type::Uintptr;
        match (from, self.class(from), to, self.class(to)) {
            _ if self.same_family(from, to) || types.are_alike(from, to) => true,
            (Type::Composite(_), Class::Pointer(a), Type::Composite(_), Class::Pointer(b)) => {
                types.are_alike(a, b)
            }
            (_, Class::UnsafePointer, ..) => is_address(to),
            (.., Class::UnsafePointer) => is_address(from),
            _ => false,
        }
    }

    /// `string(65)` is `"A"`.
    fn character(&mut self, code: Operand, to: Type, span: Span) -> Option<Operand> {
        let Some(Constant::Int(n)) = code.constant() else {
            let error = later("conversion from int to string", SLICES, span);
            return self.refuse(error.help("to print a character, use `%c`"));
        };
        let c =
            u32::try_from(n).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER);
        Some(Operand::typed(Constant::String(c.to_string().into()), to, span))
    }
}
