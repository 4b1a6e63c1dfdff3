//! Conversions. Many need no instruction at all: `int32` and `uint32`
//! have the same bits, and differ only in what later instructions make of them.

use std::cmp::Ordering;

use super::Generator;
use crate::check::checked::{Class, Type};
use crate::ir::{self, Block, Builder, Cast, Value};

impl Generator<'_> {
    pub(super) fn convert(
        &mut self,
        block: &mut Block,
        value: Value,
        from: Type,
        to: Type,
    ) -> Value {
        let cast = match (self.class(from), self.class(to)) {
            (from, to) if from.is_integer() && to.is_integer() => {
                return resize(&mut self.ir, block, value, from, to);
            }
            (_, class) if class.is_aggregate() => {
                return self.ir.retype(block, value, self.lower(to).pointer());
            }
            (Class::Integer { .. }, Class::UnsafePointer) => Cast::IntToPtr,
            (Class::String, Class::Slice(_)) => return self.as_bytes(block, value, to),
            (_, Class::String | Class::Slice(_) | Class::Func | Class::Interface) => return value,
            // Printing a function shows where its code is.
            (Class::Func, _) => {
                let code = self.ir.extract(block, value, 0);
                return self.convert(block, code, Type::UnsafePointer, to);
            }
            (_, class) if class.has_nil() => {
                return self.ir.retype(block, value, self.lower(to));
            }
            (class, _) if class.has_nil() => Cast::PtrToInt,
            (Class::Integer { signed: true, .. }, _) => Cast::SiToFp,
            (Class::Integer { signed: false, .. }, _) => Cast::UiToFp,
            (_, Class::Integer { signed: true, .. }) => Cast::FpToSi,
            (_, Class::Integer { signed: false, .. }) => Cast::FpToUi,
            (Class::Float { bits: 32 }, Class::Float { bits: 64 }) => Cast::FpExt,
            (Class::Float { bits: 64 }, Class::Float { bits: 32 }) => Cast::FpTrunc,
            _ => return value,
        };
        self.ir.cast(block, cast, value, self.lower(to))
    }
}

/// From one integer to another. It is the *source's* sign that says how to widen:
/// `int8(-1)` stays all ones, even on the way to a `uint16`.
pub fn resize(ir: &mut Builder, block: &mut Block, value: Value, from: Class, to: Class) -> Value {
    let (from_bits, to) = (integer_type(from).bits(), integer_type(to));
    // A constant needs no instruction, if it reads the same with a sign and without.
    if let Some(n @ 0..) = value.as_integer() {
        return Value::integer(&to, n);
    }
    let cast = match to.bits().cmp(&from_bits) {
        Ordering::Equal => return value,
        Ordering::Less => Cast::Trunc,
        Ordering::Greater if from.is_signed() => Cast::SExt,
        Ordering::Greater => Cast::ZExt,
    };
    ir.cast(block, cast, value, to)
}

pub fn integer_type(class: Class) -> ir::Type {
    let Class::Integer { bits, .. } = class else { unreachable!("it is an integer") };
    ir::Type::integer(bits)
}
