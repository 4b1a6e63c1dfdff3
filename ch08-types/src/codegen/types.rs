//! From µGo's types to the IR's. Names and signs are lost on the way: `uint8` and a
//! type that is made of `int8` are both `i8`.

use super::Generator;
use crate::check::checked::{self, Class, Function, Types};
use crate::ir::Type;

pub fn lower(types: &Types, ty: checked::Type) -> Type {
    match types.class(ty) {
        Class::Bool => Type::I1,
        Class::Integer { bits, .. } => Type::integer(bits),
        Class::Float { bits } => Type::float(bits),
        Class::String => Type::Pointer,
    }
}

/// An LLVM function has exactly one result, so several travel as a struct.
pub fn result_type(types: &Types, function: &Function) -> Type {
    match function.results[..] {
        [] => Type::Void,
        [only] => lower(types, only),
        _ => Type::Struct(function.results.iter().map(|&ty| lower(types, ty)).collect()),
    }
}

impl Generator<'_> {
    pub(super) fn lower(&self, ty: checked::Type) -> Type {
        lower(&self.program.types, ty)
    }

    pub(super) fn class(&self, ty: checked::Type) -> Class {
        self.program.types.class(ty)
    }
}
