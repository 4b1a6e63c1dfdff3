//! The expressions of a checked program.

use super::{Call, Class, Place, Type, Types, Values};
use crate::syntax::ast::{BinaryOp, UnaryOp};

/// An expression with exactly one value.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// An integer of any type, of which these are the low bits.
    Int(i64),
    /// Already rounded to its type.
    Float(f64),
    Bool(bool),
    String(Vec<u8>),
    Load(Place),
    Unary(UnaryOp, Box<Expr>),
    /// Both sides have one type, but for a shift, whose count may be any integer.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// From the inner expression's type to this one's.
    Convert(Box<Expr>),
    /// A call with one result.
    Call(Box<Call>),
    /// One result of the call in the [`Values`] that this stands in.
    Result(usize),
    MinMax(MinMax, Values),
    /// `nil`, the empty string, or an array or a struct that is all zeros.
    Zero,
    /// The elements or fields that are given, by index, in the order to work them out.
    Composite(Vec<(usize, Expr)>),
    Address(Place),
    /// The address of a new variable with this value. The variable is a hidden local.
    New(usize, Box<Expr>),
    /// The length of an array, which is known, though the array must still be worked out.
    Length(Box<Expr>, u32),
    /// One part of a string or a slice: 0 for its pointer, 1 for its length, 2 for its capacity.
    /// Of an interface value, 0 is its type and 1 its data.
    Part(Box<Expr>, usize),
    /// A string or a slice, made of those parts.
    Header(Values),
    Slice(Box<Slicing>),
    /// A slice, and then the elements to add to it.
    Append(Values),
    /// An `unsafe.Pointer`, and how many bytes to move it by.
    Offset(Values),
    /// The address of what the runtime knows about a type.
    Descriptor(Type),
    /// A function value: one of the functions, and the pointer to pass it first.
    Closure(usize, Box<Expr>),
    /// An interface value: its dynamic type, and the pointer that is its data.
    Interface(Type, Box<Expr>),
    /// A method of an interface value, by its selector, as a function value.
    Method(Box<Expr>, usize),
}

/// `whole[low:high:max]`, where the whole is a string, a slice or a pointer to an array.
#[derive(Clone, Debug)]
pub struct Slicing {
    pub whole: Expr,
    pub bounds: [Option<Expr>; 3],
}

#[derive(Clone, Copy, Debug)]
pub enum MinMax {
    Min,
    Max,
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty }
    }

    pub fn int(n: impl Into<i64>) -> Expr {
        Expr::new(ExprKind::Int(n.into()), Type::Int)
    }

    pub fn string(text: String) -> Expr {
        Expr::new(ExprKind::String(text.into()), Type::String)
    }

    pub fn load(place: Place) -> Expr {
        Expr { ty: place.ty, kind: ExprKind::Load(place) }
    }

    /// What a variable holds when it is given no value.
    pub fn zero(ty: Type, types: &Types) -> Expr {
        let kind = match types.class(ty) {
            Class::Integer { .. } => ExprKind::Int(0),
            Class::Float { .. } => ExprKind::Float(0.0),
            Class::Bool => ExprKind::Bool(false),

            _ => ExprKind::Zero,
        };
        Expr::new(kind, ty)
    }

    /// Whether working this out calls a function, and so may change something.
    pub fn has_call(&self) -> bool {
        match &self.kind {
            ExprKind::Call(_)
            | ExprKind::Result(_)
            | ExprKind::MinMax(..)
            | ExprKind::Length(..)
            | ExprKind::Part(..)
            | ExprKind::Header(_)
            | ExprKind::Append(_)
            | ExprKind::Offset(_) => true,
            ExprKind::String(_) | ExprKind::Descriptor(_) => false,
            ExprKind::Slice(slicing) => {
                slicing.bounds.iter().flatten().chain([&slicing.whole]).any(Expr::has_call)
            }
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::Zero => false,
            ExprKind::Load(place) | ExprKind::Address(place) => place.has_call(),
            ExprKind::Unary(_, inner)
            | ExprKind::Convert(inner)
            | ExprKind::New(_, inner)
            | ExprKind::Closure(_, inner)
            | ExprKind::Interface(_, inner)
            | ExprKind::Method(inner, _) => inner.has_call(),
            ExprKind::Binary(_, left, right) => left.has_call() || right.has_call(),
            ExprKind::Composite(parts) => parts.iter().any(|(_, part)| part.has_call()),
        }
    }

    /// The length of a string or a slice.
    pub fn length(self) -> Expr {
        Expr::new(ExprKind::Part(self.into(), 1), Type::Int)
    }

    /// A part of a string, of a slice or of the array behind a pointer, as a value of `ty`.
    pub fn sliced(self, bounds: [Option<Expr>; 3], ty: Type) -> Expr {
        Expr::new(ExprKind::Slice(Slicing { whole: self, bounds }.into()), ty)
    }

    /// The same value in another type.
    pub fn converted(self, ty: Type) -> Expr {
        Expr::new(ExprKind::Convert(self.into()), ty)
    }
}
