//! Places: the variables, and the ways from one to its parts and to what it points at.

use super::{Expr, Type};

/// Somewhere that holds a value.
#[derive(Clone, Debug)]
pub struct Place {
    pub kind: PlaceKind,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub enum PlaceKind {
    /// A variable, by its index among the program's globals or the function's locals.
    Global(usize),
    Local(usize),
    /// A local that this assignment declares. Each time it runs, it makes a new variable.
    Declared(usize),
    /// What a pointer points to.
    Pointee(Box<Expr>),
    Field(Box<Place>, usize),
    Element(Box<Place>, Box<Expr>),
    /// An element of a slice, by its index.
    Item(Box<Expr>, Box<Expr>),
    /// A byte of a string. It can only be read.
    Byte(Box<Expr>, Box<Expr>),
    /// An element of a map, by a pointer to its key. It can be assigned to, but it moves
    /// when the map grows, and so has no address.
    Entry(Box<Expr>, Box<Expr>),
    /// A value that is no variable, put somewhere so that a part of it can be read.
    Temporary(Box<Expr>),
}

impl Place {
    /// A local, as the target of the assignment that declares it.
    pub fn declared(&self) -> Place {
        let PlaceKind::Local(index) = self.kind else {
            unreachable!("only a local is declared so")
        };
        Place { kind: PlaceKind::Declared(index), ty: self.ty }
    }

    /// Whether it can be assigned to, and has an address.
    pub fn is_addressable(&self) -> bool {
        match &self.kind {
            PlaceKind::Field(whole, _) | PlaceKind::Element(whole, _) => whole.is_addressable(),
            PlaceKind::Temporary(_) | PlaceKind::Byte(..) | PlaceKind::Entry(..) => false,
            _ => true,
        }
    }

    /// Whether finding it calls a function.
    pub fn has_call(&self) -> bool {
        match &self.kind {
            PlaceKind::Global(_) | PlaceKind::Local(_) | PlaceKind::Declared(_) => false,
            PlaceKind::Pointee(expr) | PlaceKind::Temporary(expr) => expr.has_call(),
            PlaceKind::Field(whole, _) => whole.has_call(),
            PlaceKind::Element(array, index) => array.has_call() || index.has_call(),
            PlaceKind::Item(whole, index)
            | PlaceKind::Byte(whole, index)
            | PlaceKind::Entry(whole, index) => whole.has_call() || index.has_call(),
        }
    }
}
