//! The types that are made of others: pointers, arrays and structs.

use rustc_hash::FxHashSet;

use super::Checker;
use super::checked::{self, Class, Shape, Type};
use super::imports::is_capitalised;
use crate::support::limits::{MAX_TYPE_BYTES, MAX_TYPE_DEPTH};
use crate::support::span::Span;
use crate::syntax::ast::{self, FieldGroup, Name, TypeExpr};

impl Checker {
    pub(super) fn pointer_type(&mut self, base: Type, span: Span) -> Option<Type> {
        self.shaped(Shape::Pointer(base), span)
    }

    /// The length must be a constant integer that an `int` can hold, and not negative.
    pub(super) fn array_type(
        &mut self,
        length: Option<&ast::Expr>,
        element: &TypeExpr,
        span: Span,
    ) -> Option<Type> {
        let Some(length) = length else {
            return self.fail(
                span,
                "`[...]` can only start a composite literal, whose elements it counts",
            );
        };
        let (length, element) = (self.array_length(length), self.any_type(element));
        self.shaped(Shape::Array(length?, element?), span)
    }

    fn array_length(&mut self, expr: &ast::Expr) -> Option<u32> {
        let operand = self.operand(expr)?;
        let Some(value) = operand.constant() else {
            return self.fail(expr.span, "the length of an array must be a constant");
        };
        let whole =
            value.whole().filter(|_| operand.untyped || self.class(operand.ty).is_integer());
        match whole.and_then(|n| i32::try_from(n).ok()) {
            Some(length @ 0..) => Some(length as u32),
            _ => self.fail(
                expr.span,
                format!("the length of an array must be an integer from 0 to {}", i32::MAX),
            ),
        }
    }

    /// No two fields may share a name. An embedded field takes the name of its type.
    pub(super) fn struct_type(&mut self, groups: &[FieldGroup], span: Span) -> Option<Type> {
        let mut seen = FxHashSet::default();
        let fields = self.each(groups, |checker, group| {
            let (ty, is_embedded) = (checker.any_type(&group.ty), group.names.is_empty());
            let names = if is_embedded {
                std::slice::from_ref(group.ty.base_name()?)
            } else {
                &group.names
            };
            if is_embedded {
                checker.require_embeddable(ty?, group.ty.span)?;
            }
            checker.each(names, |checker, Name { text, span }| {
                if text != "_" && !seen.insert(text) {
                    return checker.fail(*span, format!("duplicate field `{text}` in this struct"));
                }
                let private_to = (!is_capitalised(text)).then(|| checker.package.path.clone());
                Some(checked::Field {
                    name: text.clone(),
                    private_to,
                    ty: ty?,
                    is_embedded,
                    tag: group.tag.clone(),
                })
            })
        });
        self.shaped(Shape::Struct(fields?.concat()), span)
    }

    /// Whether a field is exported, or is this package's.
    pub(super) fn can_see(&self, field: &checked::Field) -> bool {
        field.private_to.as_ref().is_none_or(|package| *package == self.package.path)
    }

    fn require_embeddable(&mut self, ty: Type, span: Span) -> Option<()> {
        let base = if let Type::Composite(_) = ty { self.base_type(ty) } else { ty };
        if self.class(base) == Class::Unknown {
            self.embedded.push((ty, span));
        }

        if self.class(base).is_pointer() {
            return self
                .fail(span, format!("cannot embed {}, as it is a pointer type", self.show(base)));
        }
        Some(())
    }

    /// The type with this shape. Behind a pointer, its layout may have to wait.
    pub(super) fn shaped(&mut self, shape: Shape, span: Span) -> Option<Type> {
        let ty = self.program.types.composite(shape);
        if self.program.types.lay_out(ty).is_none() {
            self.unfinished.push((ty, span));
        }
        self.within_limits(ty, span)
    }

    /// Lays out the types that were waiting, as far as their parts are now known.
    pub(super) fn finish_layouts(&mut self) {
        for (ty, span) in std::mem::take(&mut self.unfinished) {
            match self.program.types.lay_out(ty) {
                Some(_) => _ = self.within_limits(ty, span),
                None => self.unfinished.push((ty, span)),
            }
        }
        for (ty, span) in std::mem::take(&mut self.embedded) {
            self.require_embeddable(ty, span);
        }
        self.check_map_keys();
    }

    fn within_limits(&mut self, ty: Type, span: Span) -> Option<Type> {
        let types = &self.program.types;
        if types.depth(ty) > MAX_TYPE_DEPTH {
            return self.fail(
                span,
                format!("this type is nested deeper than the limit of {MAX_TYPE_DEPTH} levels"),
            );
        }
        if types.try_layout(ty).is_some_and(|layout| layout.size > MAX_TYPE_BYTES) {
            return self.fail(
                span,
                format!("this type is too large: the limit is {MAX_TYPE_BYTES} bytes"),
            );
        }
        Some(ty)
    }
}
