//! Slices. A slice is a window on an array: a pointer, a length, and a capacity, which is
//! how far the array goes on. Indexing, slicing and literals are here.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Place, PlaceKind, Shape, Type};
use super::constant::Constant;
use super::expr::Operand;
use crate::support::span::Span;
use crate::syntax::ast;

impl Checker {
    /// `whole[index]`, of a slice or a string. Only a constant string has a known length.
    pub(super) fn item(&mut self, whole: Operand, index: Operand, span: Span) -> Option<Expr> {
        let index = self.index(index, known_length(&whole))?;
        let (whole, index) = (self.code(whole)?, self.code(index)?);
        self.item_at(whole, index, span)
    }

    pub(super) fn item_at(&mut self, whole: Expr, index: Expr, span: Span) -> Option<Expr> {
        self.need_runtime("PanicIndex");
        let place = match self.class(whole.ty) {
            Class::Slice(ty) => Place { kind: PlaceKind::Item(whole.into(), index.into()), ty },
            _ => Place { kind: PlaceKind::Byte(whole.into(), index.into()), ty: Type::Uint8 },
        };
        self.program.types.try_layout(place.ty).or_else(|| self.give_up(span))?;
        Some(Expr::load(place))
    }

    /// `whole[low:high:max]`. A string gives a string, a slice a slice of the same type, and
    /// an array one that points into it.
    pub(super) fn slicing(
        &mut self,
        whole: &ast::Expr,
        bounds: &[Option<ast::Expr>; 3],
        span: Span,
    ) -> Option<Operand> {
        let whole = self.operand(whole);
        let array = whole.as_ref().and_then(|whole| self.array_in(whole.ty));
        let length =
            array.map(|(length, _)| length.into()).or(whole.as_ref().and_then(known_length));
        let bounds = self.bounds(bounds, length);
        let (whole, bounds) = (whole?, bounds?);
        let ty = match (self.class(whole.ty), array) {
            (Class::String, _) if bounds[2].is_some() => {
                return self.fail(span, "a string has no capacity, so it takes no third index");
            }
            (Class::String | Class::Slice(_), _) => whole.ty,
            (Class::Array { .. }, _) if whole.variable().is_none() => {
                return self.fail(whole.span, "cannot slice this array, as it is not a variable");
            }
            (_, Some((_, element))) => self.shaped(Shape::Slice(element), span)?,
            _ => {
                return self.fail(
                    whole.span,
                    format!("cannot slice a value of type {}", self.show(whole.ty)),
                );
            }
        };
        let mut whole = self.code(whole)?;
        if array.is_some() {
            let place = self.followed(whole, span)?;
            whole = self.address(place);
        }
        if bounds.iter().any(Option::is_some) {
            self.need_runtime("PanicSlice");
        }
        Some(Operand::computed(whole.sliced(bounds, ty), span))
    }

    /// Those that are constants must be in order, and within the `length` if that is known.
    fn bounds(
        &mut self,
        written: &[Option<ast::Expr>; 3],
        length: Option<u64>,
    ) -> Option<[Option<Expr>; 3]> {
        let mut before = None;
        let bounds = self.each(written, |checker, bound| {
            let Some(bound) = bound else { return Some(None) };
            let operand = checker.operand(bound)?;
            let operand = checker.index(operand, None)?;
            if let Some(n) = operand.constant().and_then(Constant::whole) {
                if let Some(length) = length.filter(|&length| n > length.into()) {
                    return checker.fail(
                        bound.span,
                        format!("index {n} is out of range for a length of {length}"),
                    );
                }
                if let Some(earlier) = before.replace(n.clone()).filter(|earlier| *earlier > n) {
                    return checker.fail(
                        bound.span,
                        format!("invalid slice indices: {n} is less than {earlier}"),
                    );
                }
            }
            checker.code(operand).map(Some)
        });
        bounds?.try_into().ok()
    }

    /// `[]T{a, b}` is `(&[2]T{a, b})[:]`. So its array is in the frame unless it escapes.
    pub(super) fn slice_of_parts(
        &mut self,
        ty: Type,
        element: Type,
        parts: Vec<(usize, Expr)>,
        span: Span,
    ) -> Option<Expr> {
        let length = parts.iter().map(|&(index, _)| index as u32 + 1).max().unwrap_or(0);
        let array = self.shaped(Shape::Array(length, element), span)?;
        let pointer = self.new_variable(Expr::new(ExprKind::Composite(parts), array), span);
        Some(pointer.sliced([None, None, None], ty))
    }

    /// A slice converts to an array of its first elements, or to a pointer to them.
    pub(super) fn slice_as_array(&mut self, slice: Expr, to: Type, span: Span) -> Option<Expr> {
        let length = Expr::int(self.array_in(to)?.0);
        if self.class(to).is_pointer() {
            return Some(self.runtime_value("ArrayPointer", [slice, length], to));
        }
        let pointer = self.program.types.pointer_to(to);
        let pointer = self.runtime_value("ArrayValue", [slice, length], pointer);
        // A conversion gives a value, which is no variable.
        Some(Expr::new(ExprKind::Convert(Expr::load(self.followed(pointer, span)?).into()), to))
    }

    /// The type of the elements of an argument that must be a slice.
    pub(super) fn slice_element(&mut self, arg: &Operand, function: &str) -> Option<Type> {
        match self.class(arg.ty) {
            Class::Slice(element) => Some(element),
            _ => self
                .fail(arg.span, format!("`{function}` takes a slice, not {}", self.show(arg.ty))),
        }
    }
}

fn known_length(whole: &Operand) -> Option<u64> {
    if let Constant::String(bytes) = whole.constant()? { Some(bytes.len() as u64) } else { None }
}
