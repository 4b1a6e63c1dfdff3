//! Expressions about memory: `*p`, `a[i]`, `&x` and `new`.
//!
//! An operand is a variable just if its code is the load of an addressable place. So
//! one test serves assignment, `&`, and the call of a method that wants a pointer.

use super::Checker;
use super::checked::{self, Class, Expr, ExprKind, Place, PlaceKind, Type};
use super::constant::Constant;
use super::expr::{Form, Meaning, Operand};
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast;

impl Operand {
    /// Where the value is, if it is a variable.
    pub fn variable(&self) -> Option<&Place> {
        match &self.form {
            Form::Code(Expr { kind: ExprKind::Load(place), .. }) if place.is_addressable() => {
                Some(place)
            }
            _ => None,
        }
    }
}

impl Expr {
    /// The place that this value is read from. Any other value gets a temporary one.
    pub(super) fn into_place(self) -> Place {
        match self.kind {
            ExprKind::Load(place) => place,
            _ => Place { ty: self.ty, kind: PlaceKind::Temporary(self.into()) },
        }
    }
}

impl Checker {
    /// `*T` is a type, and `*p` is what `p` points to.
    pub(super) fn star(&mut self, inner: &ast::Expr, span: Span) -> Option<Meaning> {
        let meaning = self.meaning(inner)?;
        if let Meaning::Entity(Entity::Type(base)) = meaning {
            return Some(Meaning::Entity(Entity::Type(self.pointer_type(base, span)?)));
        }
        let pointer = self.value(meaning, inner.span)?;
        if !matches!(self.class(pointer.ty), Class::Pointer(_)) {
            return self.fail(
                span,
                format!(
                    "cannot follow a value of type {}, as it is no pointer to a type",
                    self.show(pointer.ty)
                ),
            );
        }
        let pointer = self.code(pointer)?;
        Some(Meaning::Value(Operand::computed(Expr::load(self.followed(pointer, span)?), span)))
    }

    /// What a pointer points to, or for any other value its own place. `.` and `[]` look
    /// through one pointer like this.
    pub(super) fn followed(&mut self, value: Expr, span: Span) -> Option<Place> {
        let Class::Pointer(ty) = self.class(value.ty) else { return Some(value.into_place()) };
        self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        self.need_runtime("PanicNil");
        Some(Place { kind: PlaceKind::Pointee(value.into()), ty })
    }

    /// The type that [`Self::followed`] leads to.
    pub(super) fn base_type(&self, ty: Type) -> Type {
        if let Class::Pointer(base) = self.class(ty) { base } else { ty }
    }

    /// The length and the element type of an array, or of the array behind a pointer.
    pub(super) fn array_in(&self, ty: Type) -> Option<(u32, Type)> {
        match self.class(self.base_type(ty)) {
            Class::Array { length, element } => Some((length, element)),
            _ => None,
        }
    }

    /// `array[index]`, where the array may also be a string, a slice or a map.
    pub(super) fn element(
        &mut self,
        array: &ast::Expr,
        index: &ast::Expr,
        span: Span,
    ) -> Option<Operand> {
        let (array, index) = (self.operand(array), self.operand(index));
        let array = array?;
        let code = match self.class(array.ty) {
            Class::String | Class::Slice(_) => self.item(array, index?, span)?,
            Class::Map(..) => self.entry(array, index?, span)?,
            _ if let Some((length, _)) = self.array_in(array.ty) => {
                let index = self.index(index?, Some(length.into()))?;
                let (array, index) = (self.code(array)?, self.code(index)?);
                self.element_at(array, index, span)?
            }
            _ if self.class(self.base_type(array.ty)) == Class::Unknown => {
                return self.give_up(span);
            }
            _ => {
                return self.fail(
                    array.span,
                    format!("cannot index a value of type {}", self.show(array.ty)),
                );
            }
        };
        Some(Operand::computed(code, span))
    }

    pub(super) fn element_at(&mut self, array: Expr, index: Expr, span: Span) -> Option<Expr> {
        let (_, ty) = self.array_in(array.ty)?;
        if !matches!(index.kind, ExprKind::Int(_)) {
            self.need_runtime("PanicIndex");
        }
        let array = self.followed(array, span)?;
        Some(Expr::load(Place { kind: PlaceKind::Element(array.into(), index.into()), ty }))
    }

    /// An index may be any integer. A constant one must be an int, not negative, and below
    /// `end` if that is known.
    pub(super) fn index(&mut self, index: Operand, end: Option<u64>) -> Option<Operand> {
        let class = self.class(index.ty);
        if !(class.is_integer() || (index.untyped && class.is_float())) {
            return self.fail(
                index.span,
                format!("an index or a size must be an integer, not {}", self.show(index.ty)),
            );
        }
        let index = self.settle(index, Type::Int)?;
        let Some(n) = index.constant().and_then(Constant::whole) else { return Some(index) };
        match (u64::try_from(&n), end) {
            (number, Some(end)) if !number.as_ref().is_ok_and(|&n| n < end) => {
                self.fail(index.span, format!("index {n} is out of range for a length of {end}"))
            }
            (Ok(..=0x7FFF_FFFF), _) => Some(index),
            _ => self.fail(
                index.span,
                format!("an index or a size must be from 0 to {}, not {n}", i32::MAX),
            ),
        }
    }

    /// `&x`. A composite literal is no variable, but `&` makes one for it.
    pub(super) fn address_of(&mut self, inner: &ast::Expr, span: Span) -> Option<Operand> {
        let operand = self.operand(inner)?;
        if let ast::ExprKind::Composite(..) = inner.bare().kind {
            let value = self.code(operand)?;
            return Some(Operand::computed(self.new_variable(value, span), span));
        }
        if operand.variable().is_none() {
            let error = Diagnostic::at(
                inner.span,
                "cannot take the address of this, as it is not a variable",
            );
            return self.refuse(explained(error, &operand));
        }
        let place = self.code(operand)?.into_place();
        Some(Operand::computed(self.address(place), span))
    }

    pub(super) fn address(&mut self, place: Place) -> Expr {
        let ty = self.program.types.pointer_to(place.ty);
        Expr::new(ExprKind::Address(place), ty)
    }

    /// `new(T)` makes a variable that is zero, and `new(x)` one that holds `x`.
    pub(super) fn new_call(&mut self, args: &[ast::Expr], span: Span) -> Option<Operand> {
        let arg = self.only_expr(args, span)?;
        let value = match self.meaning(arg)? {
            Meaning::Entity(Entity::Type(ty)) => Expr::zero(ty, &self.program.types),
            meaning => {
                let operand = self.value(meaning, arg.span)?;
                self.code(operand)?
            }
        };
        Some(Operand::computed(self.new_variable(value, span), span))
    }

    /// The address of a variable without a name. It is a local like any other, so it
    /// goes to the heap only if it must.
    pub(super) fn new_variable(&mut self, value: Expr, span: Span) -> Expr {
        let (local, ty) = (self.body.locals.len(), self.program.types.pointer_to(value.ty));
        self.new_local(checked::UNNAMED, value.ty, span);
        Expr::new(ExprKind::New(local, value.into()), ty)
    }
}

/// Adds to the error for something that is no variable, if it looks like one.
pub fn explained(error: Diagnostic, operand: &Operand) -> Diagnostic {
    let Form::Code(Expr { kind: ExprKind::Load(place), .. }) = &operand.form else { return error };
    let mut place = place;
    while let PlaceKind::Field(whole, _) | PlaceKind::Element(whole, _) = &place.kind {
        place = whole;
    }
    match place.kind {
        PlaceKind::Byte(..) => {
            error.help("a string never changes; convert it to `[]byte`, and back")
        }
        PlaceKind::Entry(..) => {
            error.help("a map's element can only be replaced whole; change a copy, and store that")
        }
        _ => error,
    }
}
