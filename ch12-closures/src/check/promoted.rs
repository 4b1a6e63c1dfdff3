//! The keys of a struct literal. One may name a promoted field, so that `circle{x: 1}` is
//! short for `circle{point: point{x: 1}}`.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::format_smolstr;

use super::Checker;
use super::checked::{Expr, ExprKind, Field, Place, PlaceKind, Shape, Type};
use super::composite::Parts;
use super::selector::Found;
use crate::support::span::Span;
use crate::syntax::ast::{self, Name};

/// The indices of the fields that lead to one.
type Path = Vec<usize>;

/// What a literal has named so far.
#[derive(Default)]
pub struct Keys {
    given: FxHashSet<Path>,
    /// The embedded fields of which it gives a part.
    entered: FxHashSet<Path>,
}

impl Checker {
    /// The struct whose own field a key names, and the way to that field.
    pub(super) fn key_field(
        &mut self,
        ty: Type,
        key: &Name,
        keys: &mut Keys,
    ) -> Option<(Type, Path)> {
        let Name { text, span } = key;
        let path = match self.program.types.field_named(ty, text) {
            Some(index) => vec![index],
            None if let (path, Found::Field) = self.find_member(ty, key)? => path,
            None => return self.fail(*span, format!("`{text}` is a method, not a field")),
        };
        let mut owner = ty;
        for depth in 1..path.len() {
            owner = self.program.types.fields(owner)[path[depth - 1]].ty;
            if self.class(owner).is_pointer() {
                return self.fail(*span, format!("`{text}` lies behind an embedded pointer"));
            } else if keys.given.contains(&path[..depth]) {
                return self
                    .fail(*span, format!("`{text}` is part of a field that is already given"));
            }
            keys.entered.insert(path[..depth].to_vec());
        }
        if keys.entered.contains(&path) {
            return self.fail(*span, format!("a part of `{text}` is already given"));
        } else if !keys.given.insert(path.clone()) {
            return self.fail(*span, format!("duplicate field `{text}` in this literal"));
        }
        Some((owner, path))
    }

    /// The parts of a struct, from the value at the end of each path.
    pub(super) fn parts_at(
        &mut self,
        ty: Type,
        given: Vec<(Path, Expr)>,
        written: &[ast::Expr],
    ) -> Parts {
        if given.iter().all(|(path, _)| path.len() == 1) {
            return given.into_iter().map(|(path, value)| (path[0], value)).collect();
        }
        let (paths, values): (Vec<_>, Vec<_>) = given.into_iter().unzip();
        let values = self.worked_out_first(values, written[0].span);
        self.nested_parts(ty, paths.iter().map(Vec::as_slice).zip(values).collect())
    }

    /// Nesting may change the order of the values. So the first one stores them all in a hidden
    /// struct, and each is read from there.
    fn worked_out_first(&mut self, values: Vec<Expr>, span: Span) -> Vec<Expr> {
        let types: Vec<_> = values.iter().map(|value| value.ty).collect();
        let field = |(index, &ty)| Field {
            name: format_smolstr!("value{index}"),
            private_to: None,
            ty,
            is_embedded: false,
            tag: Vec::new(),
        };
        let shape = Shape::Struct(types.iter().enumerate().map(field).collect());
        let ty = self.program.types.composite(shape);
        self.program.types.lay_out(ty);
        let all = Expr::new(ExprKind::Composite(values.into_iter().enumerate().collect()), ty);
        self.need_runtime("PanicNil");
        let stored = Place { kind: PlaceKind::Local(self.body.locals.len()), ty };
        let mut storing =
            Some(Place { kind: PlaceKind::Pointee(self.new_variable(all, span).into()), ty });
        let read = |(index, ty)| {
            let whole = storing.take().unwrap_or_else(|| stored.clone());
            Expr::load(Place { kind: PlaceKind::Field(whole.into(), index), ty })
        };
        types.into_iter().enumerate().map(read).collect()
    }

    /// Gathers the values for one embedded field into a literal, where the first of them stood.
    fn nested_parts(&self, ty: Type, given: Vec<(&[usize], Expr)>) -> Parts {
        let (mut order, mut groups) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (path, value) in given {
            order.push(path[0]);
            groups.entry(path[0]).or_default().push((&path[1..], value));
        }
        let part = |index: usize| {
            let mut group = groups.remove(&index)?;
            let ty = self.program.types.fields(ty)[index].ty;
            Some(match group[0].0 {
                [] => (index, group.pop()?.1),
                _ => (index, Expr::new(ExprKind::Composite(self.nested_parts(ty, group)), ty)),
            })
        };
        order.into_iter().filter_map(part).collect()
    }
}
