//! Types. A [`Type`] is a small value that can be copied and compared, and two types
//! are identical exactly if they are equal. What more there is to know about one
//! stands in the program's table of [`Types`].

use smol_str::SmolStr;

use crate::support::target::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    /// Only constants have this type, so it never reaches a variable.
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
}

/// The types that need no declaration, by name. An alias follows the type's own name.
const PREDECLARED: [(&str, Type); 17] = [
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
];

impl Type {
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Bool,
    String,
    Integer { bits: u32, signed: bool },
    Float { bits: u32 },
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

    pub fn is_signed(self) -> bool {
        matches!(self, Class::Integer { signed: true, .. })
    }
}

#[derive(Debug)]
pub struct Types {
    target: Target,
    named: Vec<Named>,
}

#[derive(Debug)]
struct Named {
    /// The name of its package, as `%T` shows it.
    package: SmolStr,
    name: SmolStr,
    /// Never itself a declared type: after `type A int; type B A`, both are made of `int`.
    underlying: Type,
}

impl Types {
    pub fn new(target: Target) -> Types {
        Types { target, named: Vec::new() }
    }

    /// A new type, which has the values and operators of `like`.
    pub fn declare(&mut self, package: SmolStr, name: SmolStr, like: Type) -> Type {
        self.named.push(Named { package, name, underlying: self.underlying(like) });
        Type::Named(self.named.len() - 1)
    }

    pub fn underlying(&self, ty: Type) -> Type {
        match ty {
            Type::Named(index) => self.named[index].underlying,
            _ => ty.strict(),
        }
    }

    /// A declared type has the class of the type that it is made of.
    pub fn class(&self, ty: Type) -> Class {
        let signed = |bits| Class::Integer { bits, signed: true };
        let unsigned = |bits| Class::Integer { bits, signed: false };
        match ty {
            Type::Bool => Class::Bool,
            Type::String => Class::String,
            Type::Int8 => signed(8),
            Type::Int16 => signed(16),
            Type::Int | Type::Int32 | Type::LooseRune => signed(32),
            Type::Int64 => signed(64),
            Type::Uint8 => unsigned(8),
            Type::Uint16 => unsigned(16),
            Type::Uint | Type::Uint32 => unsigned(32),
            Type::Uint64 => unsigned(64),
            Type::Uintptr => unsigned(self.target.pointer_bits()),
            Type::Float32 => Class::Float { bits: 32 },
            Type::Float64 => Class::Float { bits: 64 },
            Type::Named(_) => self.class(self.underlying(ty)),
        }
    }

    /// How a type is spelled. A declared one has its package's name before its own,
    /// unless that package is `home`.
    pub fn name(&self, ty: Type, home: &str) -> String {
        match ty {
            Type::Named(index) => match &self.named[index] {
                Named { package, name, .. } if package == home => name.to_string(),
                Named { package, name, .. } => format!("{package}.{name}"),
            },
            _ => {
                let entry = PREDECLARED.iter().find(|(_, known)| *known == ty.strict());
                entry.expect("every other type is predeclared").0.to_owned()
            }
        }
    }
}
