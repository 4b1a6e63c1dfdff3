//! Operands, and their types.

use smol_str::SmolStr;

/// The type of a value, or of what lies in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    Void,
    I1,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
    /// The address of some bytes.
    Pointer,
    /// Several values that travel together, such as the results of a function.
    Struct(Vec<Type>),
    /// The address of anything but bytes.
    PointerTo(Box<Type>),
    Array(u32, Box<Type>),
    /// A struct that the module defines. Only by its name can one point to its own kind.
    Named(SmolStr),
    /// The parameters and the result of some code.  It is no value, but a pointer can point to it.
    Function(Vec<Type>, Box<Type>),
}

/// An operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// What a function without a result returns.
    Void,
    I1(bool),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    /// The bits of a float.
    F32(u32),
    F64(u64),
    /// The result of an instruction. Each is set once and never changes.
    Temp(usize),
    Param(usize),
    /// The address of one of the module's texts.
    Text(usize),
    /// One of the function's fixed values: the address of a variable, or all zeros.
    Fixed(usize),
    /// One of the function's constant structs.
    Record(usize),
    /// The address of one of the module's tables.
    Table(usize),
    /// The address of one of the module's functions.
    Function(usize),
}

impl Type {
    pub(crate) fn integer(bits: u32) -> Type {
        match bits {
            8 => Type::I8,
            16 => Type::I16,
            32 => Type::I32,
            _ => Type::I64,
        }
    }

    pub(crate) fn float(bits: u32) -> Type {
        if bits == 32 { Type::F32 } else { Type::F64 }
    }

    pub(crate) fn pointer(self) -> Type {
        if self == Type::I8 { Type::Pointer } else { Type::PointerTo(self.into()) }
    }

    pub(crate) fn is_pointer(&self) -> bool {
        matches!(self, Type::Pointer | Type::PointerTo(_))
    }

    pub(crate) fn is_aggregate(&self) -> bool {
        matches!(self, Type::Array(..) | Type::Named(_))
    }

    /// What a pointer points to.
    pub(crate) fn pointee(&self) -> &Type {
        if let Type::PointerTo(pointee) = self { pointee } else { &Type::I8 }
    }

    /// The width of a number.
    pub(crate) fn bits(&self) -> u32 {
        match self {
            Type::I1 => 1,
            Type::I8 => 8,
            Type::I16 => 16,
            Type::I32 | Type::F32 => 32,
            Type::I64 | Type::F64 => 64,
            _ => unreachable!("only a number has a width"),
        }
    }
}

impl Value {
    /// The integer of this type that has the low bits of `n`.
    pub(crate) fn integer(ty: &Type, n: i64) -> Value {
        match ty {
            Type::I8 => Value::I8(n as i8),
            Type::I16 => Value::I16(n as i16),
            Type::I32 => Value::I32(n as i32),
            _ => Value::I64(n),
        }
    }

    pub(crate) fn float(ty: &Type, x: f64) -> Value {
        match ty {
            Type::F32 => Value::F32((x as f32).to_bits()),
            _ => Value::F64(x.to_bits()),
        }
    }

    /// The number, read as signed, if this is a constant integer.
    pub(crate) fn as_integer(self) -> Option<i64> {
        match self {
            Value::I8(n) => Some(n.into()),
            Value::I16(n) => Some(n.into()),
            Value::I32(n) => Some(n.into()),
            Value::I64(n) => Some(n),
            _ => None,
        }
    }
}
