//! From µGo's types to the IR's. Names and signs are lost on the way: `uint8` and a
//! type that is made of `int8` are both `i8`.

use smol_str::SmolStr;

use super::Generator;
use crate::check::checked::{self, Class, Function, Types};
use crate::ir::{Type, Value};

/// `type P *P` would be stars without end. After this many, a pointer points to bytes.
const MOST_STARS: usize = 4;

/// The type as it lies in memory.
pub fn lower(types: &Types, ty: checked::Type) -> Type {
    lower_within(types, ty, MOST_STARS)
}

fn lower_within(types: &Types, ty: checked::Type, stars: usize) -> Type {
    match types.class(ty) {
        Class::Bool => Type::I1,
        Class::Integer { bits, .. } => Type::integer(bits),
        Class::Float { bits } => Type::float(bits),
        Class::Array { length, element } => {
            Type::Array(length, lower_within(types, element, stars).into())
        }
        Class::Struct(index) => Type::Named(types.label(index)),
        Class::Pointer(base) if stars > 0 => lower_within(types, base, stars - 1).pointer(),
        Class::Pointer(_) | Class::UnsafePointer | Class::Nil | Class::Map(..) => Type::Pointer,
        Class::String => Type::Struct(vec![Type::Pointer, Type::I32]),
        Class::Slice(_) => Type::Struct(vec![Type::Pointer, Type::I32, Type::I32]),
        Class::Unknown => unreachable!("a checked program knows all its types"),
    }
}

/// The name and the fields of each struct, for the top of the module.
pub fn structs(types: &Types) -> Vec<(SmolStr, Vec<Type>)> {
    let define = |(index, ty)| {
        let fields = types.fields(ty).iter().map(|field| lower(types, field.ty));
        (types.label(index), fields.chain(types.needs_spare_byte(ty).then_some(Type::I8)).collect())
    };
    types.structs().map(define).collect()
}

/// An LLVM function has exactly one result, so several travel as a struct. Arrays and
/// structs of the program are not among them: see [`call`](super::call).
pub fn result_type(types: &Types, function: &Function) -> Type {
    let results = function.results.iter().map(|&ty| lower(types, ty));
    let mut results: Vec<_> = results.filter(|ty| !ty.is_aggregate()).collect();
    match results.len() {
        0 => Type::Void,
        1 => results.remove(0),
        _ => Type::Struct(results),
    }
}

impl Generator<'_> {
    pub(super) fn lower(&self, ty: checked::Type) -> Type {
        lower(&self.program.types, ty)
    }

    pub(super) fn class(&self, ty: checked::Type) -> Class {
        self.program.types.class(ty)
    }

    pub(super) fn is_aggregate(&self, ty: checked::Type) -> bool {
        self.class(ty).is_aggregate()
    }

    pub(super) fn size(&self, ty: checked::Type) -> u64 {
        self.program.types.layout(ty).size
    }

    /// The size as an operand.
    pub(super) fn bytes(&self, ty: checked::Type) -> Value {
        Value::I32(self.size(ty) as i32)
    }

    /// What the runtime must know to find room for a value: its size, and whether it holds
    /// pointers.
    pub(super) fn facts(&self, ty: checked::Type) -> [Value; 2] {
        [self.bytes(ty), Value::I1(self.program.types.layout(ty).has_pointers)]
    }
}
