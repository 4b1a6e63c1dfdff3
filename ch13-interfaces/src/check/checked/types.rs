//! Types. A [`Type`] is a small value that can be copied and compared, and two types
//! are identical exactly if they are equal. What more there is to know about one
//! stands in the program's table of [`Types`](super::Types).

use smol_str::SmolStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Bool,

    String,
    Int,
    Int8,
    Int16,
    Int32,
    Int64,
    Uint,
    Uint8,
    Uint16,
    Uint32,
    Uint64,
    Uintptr,
    Float32,
    Float64,
    /// An `int32` that has its type only from a rune literal. Programs older than
    /// the type `rune` take it for an `int`, so it may meet one, with a warning.
    LooseRune,
    /// A declared type, by its index in the table. Each declaration makes a new one.
    Named(usize),
    /// A type that is made of others, by its index in the table. The table holds each
    /// shape once, so `[3]int` is the same type wherever it is written.
    Composite(usize),
    UnsafePointer,
    /// The type of `nil`, until it is used as a value of some type that has one.
    Nil,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Array(u32, Type),
    Struct(Vec<Field>),
    Pointer(Type),
    Slice(Type),
    /// The key and the element.
    Map(Type, Type),
    Func(Signature),
    /// Its methods, in order, with those of any interfaces that it embeds.
    Interface(Vec<Selector>),
}

/// What an interface asks of a method.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selector {
    pub name: SmolStr,
    /// As for a field.
    pub private_to: Option<SmolStr>,
    /// A function type, without the receiver.
    pub ty: Type,
}

/// All that a caller must know of a function. The names of its parameters are no part of that.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature {
    pub params: Vec<Type>,
    pub results: Vec<Type>,
    pub is_variadic: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: SmolStr,
    /// The path of the only package that can name it, unless it is exported.
    pub private_to: Option<SmolStr>,
    pub ty: Type,
    pub is_embedded: bool,
    pub tag: Vec<u8>,
}

impl Field {
    /// A field of a struct that the compiler makes for itself.
    pub fn hidden(name: SmolStr, ty: Type) -> Field {
        Field { name, private_to: None, ty, is_embedded: false, tag: Vec::new() }
    }
}

/// The types that need no declaration, by name. An alias follows the type's own name.
pub(super) const PREDECLARED: [(&str, Type); 19] = [
    ("bool", Type::Bool),
    ("string", Type::String),
    ("int", Type::Int),
    ("int8", Type::Int8),
    ("int16", Type::Int16),
    ("int32", Type::Int32),
    ("int64", Type::Int64),
    ("uint", Type::Uint),
    ("uint8", Type::Uint8),
    ("uint16", Type::Uint16),
    ("uint32", Type::Uint32),
    ("uint64", Type::Uint64),
    ("uintptr", Type::Uintptr),
    ("float32", Type::Float32),
    ("float64", Type::Float64),
    ("byte", Type::Uint8),
    ("rune", Type::Int32),
    ("any", Type::ANY),
    ("error", Type::ERROR),
];

impl Type {
    /// The table starts with these.
    pub const ANY: Type = Type::Composite(0);
    pub const ERROR: Type = Type::Named(0);

    pub fn predeclared(name: &str) -> Option<Type> {
        PREDECLARED.iter().find(|(known, _)| *known == name).map(|&(_, ty)| ty)
    }

    pub fn predeclared_names<'a>() -> impl Iterator<Item = &'a str> {
        PREDECLARED.iter().map(|&(name, _)| name)
    }

    /// The type as Go knows it.
    pub fn strict(self) -> Type {
        if self == Type::LooseRune { Type::Int32 } else { self }
    }
}

/// All that decides which operators a type has, and which instructions they become.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Bool,
    String,
    Integer {
        bits: u32,
        signed: bool,
    },
    Float {
        bits: u32,
    },
    Array {
        length: u32,
        element: Type,
    },
    /// By its index in the table.
    Struct(usize),
    Pointer(Type),
    Slice(Type),
    Map(Type, Type),
    Func,
    Interface,
    UnsafePointer,
    Nil,
    /// A declared type whose declaration is not checked yet, or had an error.
    Unknown,
}

impl Class {
    pub fn is_integer(self) -> bool {
        matches!(self, Class::Integer { .. })
    }

    pub fn is_float(self) -> bool {
        matches!(self, Class::Float { .. })
    }

    pub fn is_number(self) -> bool {
        self.is_integer() || self.is_float()
    }

    pub fn is_pointer(self) -> bool {
        matches!(self, Class::Pointer(_) | Class::UnsafePointer)
    }

    pub fn has_nil(self) -> bool {
        self.is_pointer()
            || matches!(self, Class::Slice(_) | Class::Map(..) | Class::Func | Class::Interface)
    }

    /// Whether a value is one pointer, and so fits in an interface as it is.
    pub fn is_direct(self) -> bool {
        self.is_pointer() || matches!(self, Class::Map(..))
    }

    /// An array or a struct. Its values are always in memory, never in a register.
    pub fn is_aggregate(self) -> bool {
        matches!(self, Class::Array { .. } | Class::Struct(_))
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Class::Integer { signed: true, .. })
    }
}
