//! Conversions between strings, characters, and slices of bytes or of runes. A string never
//! changes and a slice can, so each of these makes a copy.

use super::Checker;
use super::checked::{Class, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use crate::support::span::Span;

impl Checker {
    /// The runtime's function for a conversion, if it is one of these.
    pub(super) fn string_converter(&self, from: Type, to: Type) -> Option<&'static str> {
        let element = |ty| match self.class(ty) {
            Class::Slice(element) => Some(self.program.types.underlying(element)),
            _ => None,
        };
        Some(match (self.class(from), self.class(to)) {
            (Class::Integer { .. }, Class::String) => "StringOfRune",
            (_, Class::String) if element(from)? == Type::Uint8 => "StringOfBytes",
            (_, Class::String) if element(from)? == Type::Int32 => "StringOfRunes",
            (Class::String, _) if element(to)? == Type::Uint8 => "BytesOf",
            (Class::String, _) if element(to)? == Type::Int32 => "RunesOf",
            _ => return None,
        })
    }

    /// Only `string(65)` gives a constant: `"A"`.
    pub(super) fn string_conversion(
        &mut self,
        converter: &str,
        operand: Operand,
        to: Type,
        span: Span,
    ) -> Option<Operand> {
        if let Some(Constant::Int(n)) = operand.constant() {
            let c = u32::try_from(n)
                .ok()
                .and_then(char::from_u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER);
            return Some(Operand::typed(Constant::String(c.to_string().into()), to, span));
        }
        // An untyped shift would have to be one of strings.
        let operand =
            if let Form::Postponed(_) = operand.form { self.settle(operand, to)? } else { operand };
        let code = self.code(operand)?;
        Some(Operand::computed(self.runtime_value(converter, [code], to), span))
    }
}
