//! Assignments.
//!
//! Calls happen from left to right. Go leaves open when a variable between them is read,
//! but its compiler reads an index or a pointer on the left after the calls on the right,
//! and programs lean on that, as in `stack[top] = pop() + 1`. So we do the same.

use super::Generator;
use super::image::constants_in;
use super::place::Access;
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
        let mut paths: Vec<_> =
            places.iter().map(|place| Some(self.path(block, place.as_ref()?))).collect();
        let values = self.values(block, values);
        paths.iter_mut().flatten().for_each(|path| self.settle(block, path));
        for ((place, path), value) in places.iter().zip(paths).zip(values) {
            if let (Some(place), Some(path)) = (place, path) {
                let address = self.follow(block, path, Access::Write);
                self.put(block, value, address, place.ty);
            }
        }
    }

    /// Assigns one array or struct. With no other store to get in the way, it needs no snapshot.
    fn overwrite(&mut self, block: &mut Block, place: &Place, value: &Expr) {
        // What reads nothing can be built on top of the value that it replaces.
        if constants_in(value).is_some() {
            let address = self.address(block, place, Access::Write);
            return self.write(block, value, address);
        }
        let path = self.path(block, place);
        let value = self.glance(block, value);
        let address = self.follow(block, path, Access::Write);
        self.put(block, value, address, place.ty);
    }

    /// Loads the old value, applies the operator, and stores the result in the same place.
    pub(super) fn update(&mut self, block: &mut Block, place: &Place, op: BinaryOp, right: &Expr) {
        let (is_global, is_entry) = (
            matches!(place.kind, PlaceKind::Global(_)),
            matches!(place.kind, PlaceKind::Entry(..)),
        );
        let mut path = self.path(block, place);
        // Nothing that can panic may come between adding an element to a map and storing its value.
        let early = (is_entry || (right.has_call() && !is_global)).then(|| self.expr(block, right));
        let is_risky = is_entry && (op.is_shift() || matches!(op, BinaryOp::Div | BinaryOp::Rem));
        self.settle(block, &mut path);
        let mut address =
            self.follow(block, path.clone(), if is_risky { Access::Read } else { Access::Write });
        let old = self.ir.load(block, address, self.lower(place.ty));
        let value = early.unwrap_or_else(|| self.expr(block, right));
        let new = self.operate(block, op, (old, place.ty), (value, right.ty));
        if is_risky {
            address = self.follow(block, path, Access::Write);
        }
        self.ir.store(block, new, address);
    }
}

/// The local that an assignment makes, if it makes one. No value can read it yet.
fn declared(place: &Option<Place>) -> Option<usize> {
    if let PlaceKind::Declared(local) = place.as_ref()?.kind { Some(local) } else { None }
}
