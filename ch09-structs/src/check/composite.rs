//! Composite literals: the value of an array or a struct, given part by part. Whatever
//! a literal leaves out is zero.

use rustc_hash::FxHashSet;

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Shape, Type};
use super::expr::{Meaning, Operand};
use super::names::Entity;
use super::promoted::Keys;
use crate::support::limits::MAX_TYPE_BYTES;
use crate::support::span::Span;
use crate::syntax::ast::{self, TypeKind};

pub type Parts = Vec<(usize, Expr)>;

impl Checker {
    pub(super) fn composite(
        &mut self,
        ty: &ast::Expr,
        elements: &[ast::Expr],
        span: Span,
    ) -> Option<Operand> {
        // In `[...]int{…}`, the elements decide the type.
        if let ast::ExprKind::Type(written) = &ty.kind
            && let TypeKind::Array(None, element) = &written.kind
        {
            let element = self.variable_type(element)?;
            let parts = self.array_parts(elements, element, MAX_TYPE_BYTES)?;
            let length = parts.iter().map(|&(index, _)| index as u32 + 1).max().unwrap_or(0);
            let ty = self.shaped(Shape::Array(length, element), written.span)?;
            return Some(Operand::computed(Expr::new(ExprKind::Composite(parts), ty), span));
        }
        let Meaning::Entity(Entity::Type(ty)) = self.meaning(ty)? else {
            return self.fail(ty.span, "a composite literal must start with a type");
        };
        Some(Operand::computed(self.literal_of(ty, elements, span)?, span))
    }

    /// A literal of an array or a struct, reduced to its parts and their indices.
    fn literal_of(&mut self, ty: Type, elements: &[ast::Expr], span: Span) -> Option<Expr> {
        self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        let parts = match self.class(ty) {
            Class::Array { length, element } => {
                self.array_parts(elements, element, length.into())?
            }
            Class::Struct(_)
                if elements.iter().all(|element| key_and_value(element).0.is_some()) =>
            {
                self.named_fields(ty, elements)?
            }
            Class::Struct(_) => self.fields_in_order(ty, elements, span)?,
            _ => {
                return self.fail(
                    span,
                    format!(
                        "{} is no array or struct, so it has no composite literal",
                        self.show(ty)
                    ),
                );
            }
        };
        Some(Expr::new(
            if parts.is_empty() { ExprKind::Zero } else { ExprKind::Composite(parts) },
            ty,
        ))
    }

    /// An element without a key has the index after that of the one before.
    fn array_parts(&mut self, elements: &[ast::Expr], ty: Type, length: u64) -> Option<Parts> {
        let (mut next, mut seen) = (0, FxHashSet::default());
        self.each(elements, |checker, element| {
            let (key, value) = key_and_value(element);
            let (index, value) =
                (key.map(|key| checker.key_index(key, length)), checker.array_element(value, ty));
            let index = index.unwrap_or(Some(next))?;
            next = index + 1;
            if index >= length {
                return checker.fail(
                    element.span,
                    format!("index {index} is out of range for a length of {length}"),
                );
            } else if !seen.insert(index) {
                return checker
                    .fail(element.span, format!("duplicate index {index} in this literal"));
            }
            Some((index as usize, value?))
        })
    }

    fn key_index(&mut self, key: &ast::Expr, length: u64) -> Option<u64> {
        let operand = self.operand(key)?;
        match self.index(operand, length)?.constant() {
            Some(index) => index.whole()?.try_into().ok(),
            None => self.fail(key.span, "an index in a literal must be a constant"),
        }
    }

    /// An element that is itself a literal may leave out its `T`, or its `&T`.
    fn array_element(&mut self, value: &ast::Expr, ty: Type) -> Option<Expr> {
        let ast::ExprKind::Composite(None, elements) = &value.kind else {
            return self.part(value, ty);
        };
        let literal = self.literal_of(self.base_type(ty), elements, value.span)?;
        Some(if literal.ty == ty {
            literal
        } else {
            self.new_variable(literal, value.span).converted(ty)
        })
    }

    /// `{x: 1, y: 2}`: each key names a field that this package can see, and none twice.
    fn named_fields(&mut self, ty: Type, elements: &[ast::Expr]) -> Option<Parts> {
        let mut keys = Keys::default();
        let given = self.each(elements, |checker, element| {
            let (key, value) = key_and_value(element);
            let ast::ExprKind::Name(name) = &key?.kind else {
                return checker.fail(key?.span, "a key in a struct literal must be a field's name");
            };
            let (owner, path) = checker.key_field(ty, name, &mut keys)?;
            let (_, value) = checker.field_value(owner, *path.last()?, value)?;
            Some((path, value))
        })?;
        Some(self.parts_at(ty, given, elements))
    }

    /// Without names, every field must be given.
    fn fields_in_order(&mut self, ty: Type, elements: &[ast::Expr], span: Span) -> Option<Parts> {
        let is_named = |element: &ast::Expr| key_and_value(element).0.is_some();
        if let Some(odd) =
            elements.iter().find(|element| is_named(element) != is_named(&elements[0]))
        {
            return self.fail(odd.span, "a struct literal must name all of its fields, or none");
        }
        let (wanted, found) = (self.program.types.fields(ty).len(), elements.len());
        if found != wanted {
            let (problem, span) = match elements.get(wanted) {
                Some(extra) => ("too many", extra.span),
                None => ("not enough", Span { start: span.end - 1, ..span }),
            };
            return self.fail(
                span,
                format!("{problem} values for {}: expected {wanted}, found {found}", self.show(ty)),
            );
        }
        self.each(elements.iter().enumerate(), |checker, (index, value)| {
            checker.field_value(ty, index, value)
        })
    }

    fn field_value(&mut self, ty: Type, index: usize, value: &ast::Expr) -> Option<(usize, Expr)> {
        let field = &self.program.types.fields(ty)[index];
        if !self.can_see(field) {
            return self.fail(
                value.span,
                format!("`{}` of {} is not exported", field.name, self.show(ty)),
            );
        }
        Some((index, self.part(value, field.ty)?))
    }

    fn part(&mut self, value: &ast::Expr, ty: Type) -> Option<Expr> {
        let operand = self.operand(value)?;
        self.convert(operand, ty, "a literal")
    }
}

fn key_and_value(element: &ast::Expr) -> (Option<&ast::Expr>, &ast::Expr) {
    match &element.kind {
        ast::ExprKind::Pair(key, value) => (Some(key), value),
        _ => (None, element),
    }
}
