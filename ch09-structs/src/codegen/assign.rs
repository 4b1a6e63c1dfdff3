//! Assignments.
//!
//! Calls happen from left to right. Go leaves open when a variable between them is read,
//! but its compiler reads an index or a pointer on the left after the calls on the right,
//! and programs lean on that, as in `stack[top] = pop() + 1`. So we do the same.

use super::Generator;
use super::image::constants_in;
use super::place::Path;
use crate::check::checked::{Expr, Place, PlaceKind, Values};
use crate::ir::Block;
use crate::syntax::ast::BinaryOp;

impl Generator<'_> {
    /// Every value comes before any store, which is why `a, b = b, a` swaps.
    pub(super) fn assign(&mut self, block: &mut Block, places: &[Option<Place>], values: &Values) {
        if values.call.is_none() && values.iter().any(|value| self.is_aggregate(value.ty)) {
            if let Some(locals) = places.iter().map(declared).collect::<Option<Vec<_>>>() {
                return locals
                    .into_iter()
                    .zip(values.iter())
                    .for_each(|(local, value)| _ = self.declare_with(block, local, value));
            }
            if let [Some(place)] = places {
                return self.overwrite(block, place, &values[0]);
            }
        }
        let early: Vec<_> =
            places.iter().map(|place| self.early_path(block, place.as_ref()?)).collect();
        let values = self.values(block, values);
        let mut stores = Vec::new();
        for ((place, early), value) in places.iter().zip(early).zip(values) {
            if let Some(place) = place {
                stores.push((value, early.unwrap_or_else(|| self.path(block, place)), place.ty));
            }
        }
        for (value, path, ty) in stores {
            let address = self.follow(block, path);
            self.put(block, value, address, ty);
        }
    }

    /// Assigns one array or struct. With no other store to get in the way, it needs no snapshot.
    fn overwrite(&mut self, block: &mut Block, place: &Place, value: &Expr) {
        // What reads nothing can be built on top of the value that it replaces.
        if constants_in(value).is_some() {
            let address = self.address(block, place);
            return self.write(block, value, address);
        }
        let early = self.early_path(block, place);
        let value = self.glance(block, value);
        let path = early.unwrap_or_else(|| self.path(block, place));
        let address = self.follow(block, path);
        self.put(block, value, address, place.ty);
    }

    /// Loads the old value, applies the operator, and stores the result in the same place.
    pub(super) fn update(&mut self, block: &mut Block, place: &Place, op: BinaryOp, right: &Expr) {
        let is_global = matches!(place.kind, PlaceKind::Global(_));
        let early = self.early_path(block, place);
        let called = (right.has_call() && !is_global).then(|| self.expr(block, right));
        let path = early.unwrap_or_else(|| self.path(block, place));
        let address = self.follow(block, path);
        let old = self.ir.load(block, address, self.lower(place.ty));
        let value = called.unwrap_or_else(|| self.expr(block, right));
        let new = self.operate(block, op, (old, place.ty), (value, right.ty));
        self.ir.store(block, new, address);
    }

    /// The path of a place, if it has calls, which cannot wait for the right side.
    fn early_path(&mut self, block: &mut Block, place: &Place) -> Option<Path> {
        place.has_call().then(|| self.path(block, place))
    }
}

/// The local that an assignment makes, if it makes one. No value can read it yet.
fn declared(place: &Option<Place>) -> Option<usize> {
    if let PlaceKind::Declared(local) = place.as_ref()?.kind { Some(local) } else { None }
}
