//! Maps. A map is a pointer to a hash table of the runtime's, which takes every key by
//! its address. So each key is first put in a variable of its own.

use std::collections::BTreeSet;

use super::Checker;
use super::checked::{
    Call, Class, Equality, Expr, ExprKind, Field, Place, PlaceKind, Shape, Type, Values,
};
use super::composite::key_and_value;
use super::expr::{Form, Operand};
use super::list::Operands;
use super::represent::shown;
use crate::support::span::Span;
use crate::syntax::ast::{self, TypeExpr};

impl Operand {
    pub fn is_entry(&self) -> bool {
        let Form::Code(code) = &self.form else { return false };
        matches!(code.kind, ExprKind::Load(Place { kind: PlaceKind::Entry(..), .. }))
    }
}

impl Checker {
    pub(super) fn map_type(
        &mut self,
        key: &TypeExpr,
        element: &TypeExpr,
        span: Span,
    ) -> Option<Type> {
        let (key_type, element) = (self.any_type(key), self.any_type(element));
        self.map_keys.push((key_type?, key.span));
        self.check_map_keys();
        self.shaped(Shape::Map(key_type?, element?), span)
    }

    /// A key must have `==`. One whose type is still being declared has to wait.
    pub(super) fn check_map_keys(&mut self) {
        for (ty, span) in std::mem::take(&mut self.map_keys) {
            match self.program.types.try_layout(ty).map(|layout| layout.equality) {
                Some(Equality::Undefined) => {
                    let message = format!(
                        "invalid map key type {}: its values cannot be compared",
                        self.show(ty)
                    );
                    self.error(span, message);
                }
                Some(_) => {}
                None => self.map_keys.push((ty, span)),
            }
        }
    }

    pub(super) fn make_map(&mut self, ty: Type, sizes: Vec<Operand>, span: Span) -> Option<Expr> {
        if sizes.len() > 1 {
            return self.fail(span, "`make` of a map takes at most one size");
        }
        let room = self.each(sizes, Self::code)?.pop().unwrap_or(Expr::int(0));
        Some(self.runtime_value("MakeMap", [descriptor(ty), room], ty))
    }

    /// `map[key]`
    pub(super) fn entry(&mut self, map: Operand, key: Operand, span: Span) -> Option<Expr> {
        let Class::Map(key_type, ty) = self.class(map.ty) else { unreachable!("it is a map") };
        self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        let (map, key) = (self.code(map)?, self.key(key, key_type)?);
        self.need_runtime("MapGet");
        Some(Expr::load(Place { kind: PlaceKind::Entry(map.into(), key.into()), ty }))
    }

    /// The address of a copy of the key.
    fn key(&mut self, key: Operand, ty: Type) -> Option<Expr> {
        let (span, key) = (key.span, self.convert(key, ty, "a key")?);
        Some(self.new_variable(key, span))
    }

    /// `v, ok := m[k]`: a map's element may give a second value, which says whether it was there.
    pub(super) fn with_ok(&mut self, mut operands: Operands) -> Option<Operands> {
        if operands.len() != 1 || !operands[0].is_entry() {
            return Some(operands);
        }
        let operand = operands.list.pop()?;
        let (ty, span) = (operand.ty, operand.span);
        let PlaceKind::Entry(map, key) = self.code(operand)?.into_place().kind else { return None };
        let [size, _] = self.facts(ty, span)?;
        let call = self.runtime_call("MapLookup", [*map, *key, size].into());
        let value = self.pointee(Expr::new(ExprKind::Result(0), Type::UnsafePointer), ty, span)?;
        let ok = Operand {
            untyped: true,
            ..Operand::computed(Expr::new(ExprKind::Result(1), Type::Bool), span)
        };
        Some(Operands { call: Some(call.into()), list: vec![Operand::computed(value, span), ok] })
    }

    /// The value of this type that an `unsafe.Pointer` from the runtime points to.
    pub(super) fn pointee(&mut self, pointer: Expr, ty: Type, span: Span) -> Option<Expr> {
        let pointer = pointer.converted(self.program.types.pointer_to(ty));
        Some(Expr::load(self.followed(pointer, span)?))
    }

    /// `delete(m, key)`
    pub(super) fn delete(&mut self, mut args: Operands, span: Span) -> Option<Call> {
        self.require_count(&args, 2, span)?;
        let (key, map) = (args.list.pop()?, args.list.pop()?);
        let Class::Map(key_type, _) = self.class(map.ty) else {
            return self.fail(map.span, format!("`delete` takes a map, not {}", self.show(map.ty)));
        };
        let exprs = vec![self.code(map)?, self.key(key, key_type)?];
        Some(self.runtime_call("MapDelete", Values { call: args.call, exprs }))
    }

    /// A literal becomes a slice of pairs, which the runtime puts into a new map.
    pub(super) fn map_literal(
        &mut self,
        ty: Type,
        key_type: Type,
        element: Type,
        written: &[ast::Expr],
        span: Span,
    ) -> Option<Expr> {
        let field = |name: &str, ty| Field {
            name: name.into(),
            private_to: None,
            ty,
            is_embedded: false,
            tag: Vec::new(),
        };
        let pair = self
            .shaped(Shape::Struct(vec![field("key", key_type), field("element", element)]), span)?;
        let mut seen = BTreeSet::new();
        let pairs = self.each(written.iter().enumerate(), |checker, (index, written)| {
            let (Some(key), value) = key_and_value(written) else {
                return checker.fail(written.span, "each element of a map literal needs a key");
            };
            let (key, value) =
                (checker.literal_part(key, key_type), checker.literal_part(value, element));
            let (key, value) = (key?, value?);
            if let Some(constant) = key.constant()
                && !seen.insert(constant.clone())
            {
                return checker
                    .fail(key.span, format!("duplicate key{} in this literal", shown(constant)));
            }
            let parts = vec![(0, checker.code(key)?), (1, checker.code(value)?)];
            Some((index, Expr::new(ExprKind::Composite(parts), pair)))
        })?;
        if pairs.is_empty() {
            return self.make_map(ty, Vec::new(), span);
        }
        let (slice, [size, _]) = (self.program.types.slice_of(pair), self.facts(pair, span)?);
        let offset = Expr::int(self.program.types.offset(pair, 1) as i64);
        let pairs = self.slice_of_parts(slice, pair, pairs, span)?;
        Some(self.runtime_value("MapOf", [descriptor(ty), pairs, size, offset], ty))
    }
}

fn descriptor(ty: Type) -> Expr {
    Expr::new(ExprKind::Descriptor(ty), Type::UnsafePointer)
}
