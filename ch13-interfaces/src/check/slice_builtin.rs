//! `make`, `append`, `copy` and `clear`. All but the simplest `append` become calls of the runtime.

use std::iter;

use super::Checker;
use super::checked::{Call, Class, Expr, ExprKind, Type, Values};
use super::constant::Constant;
use super::expr::{Meaning, Operand};
use super::list::Operands;
use super::names::Entity;
use crate::support::span::Span;
use crate::syntax::ast;

impl Checker {
    /// `make([]T, length, capacity)` or `make(map[K]V, room)`. The last of each may be left out.
    pub(super) fn make(&mut self, args: &[ast::Expr], span: Span) -> Option<Operand> {
        let Some((first, sizes)) = args.split_first() else {
            return self.fail(span, "not enough arguments: `make` needs a type");
        };
        let meaning = self.meaning(first);
        let sizes = self.each(sizes, |checker, size| {
            let size = checker.operand(size)?;
            checker.index(size, None)
        });
        let Meaning::Entity(Entity::Type(ty)) = meaning? else {
            return self.fail(first.span, "the first argument of `make` must be a type");
        };
        let code = match self.class(ty) {
            Class::Slice(element) => self.make_slice(ty, element, sizes?, span)?,
            Class::Map(..) => self.make_map(ty, sizes?, span)?,
            _ => {
                return self.fail(
                    first.span,
                    format!("`make` makes a slice or a map, not {}", self.show(ty)),
                );
            }
        };
        Some(Operand::computed(code, span))
    }

    fn make_slice(
        &mut self,
        ty: Type,
        element: Type,
        sizes: Vec<Operand>,
        span: Span,
    ) -> Option<Expr> {
        let known = |size: &Operand| size.constant().and_then(Constant::whole);
        let name = match &sizes[..] {
            [_] => "MakeSlice",
            [length, capacity] if known(capacity).is_some() && known(length) > known(capacity) => {
                return self.fail(length.span, "the length is larger than the capacity");
            }
            [_, _] => "MakeRoomySlice",
            _ => {
                return self.fail(span, "`make` of a slice takes a length, and perhaps a capacity");
            }
        };
        let mut args = self.each(sizes, Self::code)?;
        args.extend(self.facts(element, span)?);
        Some(self.runtime_value(name, Values::from_iter(args), ty))
    }

    /// `append(s, a, b)`. The runtime makes the room, and compiled code stores the elements.
    pub(super) fn append(&mut self, args: Operands, span: Span) -> Option<Operand> {
        let Some(slice) = args.first() else {
            return self.fail(span, "not enough arguments: expected at least 1, found 0");
        };
        let (ty, element) = (slice.ty, self.slice_element(slice, "append")?);
        let wanted = iter::once(ty).chain(iter::repeat(element));
        let values = self.convert_all(args, wanted.map(Some), "an argument")?;
        self.need_runtime("Extend");
        Some(Operand::computed(Expr::new(ExprKind::Append(values), ty), span))
    }

    /// `append(s, more...)`
    pub(super) fn append_all(&mut self, mut args: Operands, span: Span) -> Option<Operand> {
        self.require_count(&args, 2, span)?;
        let (ty, element) = (args[0].ty, self.slice_element(&args[0], "append")?);
        let (more, slice) = (args.list.pop()?, args.list.pop()?);
        let more = if self.is_text_for(&more, element) {
            self.code(more)?
        } else {
            let wanted = self.program.types.slice_of(element);
            self.convert(more, wanted, "an argument")?
        };
        let (slice, [size, has_pointers]) = (self.code(slice)?, self.facts(element, span)?);
        Some(Operand::computed(
            self.runtime_value("Append", [slice, more, size, has_pointers], ty),
            span,
        ))
    }

    /// `copy(to, from)` gives the number of elements copied.
    pub(super) fn copy(&mut self, args: Operands, span: Span) -> Option<Call> {
        self.require_count(&args, 2, span)?;
        let element = self.slice_element(&args[0], "copy")?;
        if !self.is_text_for(&args[1], element) && self.class(args[1].ty) != Class::Slice(element) {
            let (to, from) = (self.show(args[0].ty), self.show(args[1].ty));
            return self.fail(span, format!("cannot copy {from} to {to}"));
        }
        let (mut values, [size, _]) = (self.code_all(args)?, self.facts(element, span)?);
        values.exprs.push(size);
        Some(self.runtime_call("Copy", values))
    }

    /// A string may stand for a slice of bytes, where they are only read.
    fn is_text_for(&self, source: &Operand, element: Type) -> bool {
        self.class(source.ty) == Class::String && element == Type::Uint8
    }

    /// `clear` zeroes the elements of a slice, and removes those of a map.
    pub(super) fn clear(&mut self, args: Operands, span: Span) -> Option<Call> {
        let whole = self.only(args, span)?;
        match self.class(whole.ty) {
            Class::Slice(element) => {
                let (slice, [size, _]) = (self.code(whole)?, self.facts(element, span)?);
                Some(self.runtime_call("ClearSlice", [slice, size].into()))
            }
            Class::Map(..) => {
                let map = self.code(whole)?;
                Some(self.runtime_call("MapClear", [map].into()))
            }
            _ => self.fail(
                whole.span,
                format!("`clear` takes a slice or a map, not {}", self.show(whole.ty)),
            ),
        }
    }
}
