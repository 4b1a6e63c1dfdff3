//! Conversions: `T(x)`. Any number converts to any other, which may lose bits, and
//! a value converts to any type that is made of the same as its own. An
//! `unsafe.Pointer` is the way between all other pointers, and from them to `uintptr`.

use super::Checker;
use super::checked::{Class, Type};
use super::expr::{Form, Operand};
use super::list::Operands;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;

impl Checker {
    /// `T(x)`. A constant stays a constant, and must be a value of `T`.
    pub(super) fn conversion(&mut self, to: Type, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let from = operand.ty;
        if self.class(to) == Class::Interface {
            let operand = self.assigned(operand, to, "a conversion")?;
            return Some(Operand::computed(self.code(operand)?.converted(to), span));
        }
        if let Some(converter) = self.string_converter(from, to) {
            return self.string_conversion(converter, operand, to, span);
        }
        if self.array_in(to).is_some_and(|(_, element)| self.class(from) == Class::Slice(element)) {
            let slice = self.code(operand)?;
            return Some(Operand::computed(self.slice_as_array(slice, to, span)?, span));
        }
        if !self.is_convertible(&operand, to) {
            let message = format!("cannot convert {} to {}", self.show(from), self.show(to));
            return self
                .refuse(self.hint_at_assertion(Diagnostic::at(operand.span, message), from));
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
            (_, Class::Pointer(a), _, Class::Pointer(b)) if a == b => true,
            (Type::Composite(_), Class::Pointer(a), Type::Composite(_), Class::Pointer(b)) => {
                types.are_alike(a, b)
            }
            (_, Class::UnsafePointer, ..) => is_address(to),
            (.., Class::UnsafePointer) => is_address(from),
            _ => false,
        }
    }
}
