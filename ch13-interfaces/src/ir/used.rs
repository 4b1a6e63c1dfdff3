//! What some functions refer to. The text of a module defines no more than that.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cell, Function, Module, Type, Value, Variable};

/// Indices into the module's lists.
#[derive(Default)]
pub struct Used {
    pub structs: BTreeSet<usize>,
    pub texts: BTreeSet<usize>,
    pub tables: BTreeSet<usize>,
}

impl Module {
    /// Of the `shown` functions, only those that are `defined` show more than their signature.
    pub(super) fn used(
        &self,
        shown: &[&Function],
        defined: &[&Function],
        globals: &[&Variable],
    ) -> Used {
        let mut used = Used::default();
        let mut tables = Vec::new();
        for value in defined.iter().flat_map(|function| function.values()) {
            match value {
                Value::Text(index) => _ = used.texts.insert(index),
                Value::Table(index) => tables.push(index),
                _ => {}
            }
        }
        while let Some(table) = tables.pop() {
            if used.tables.insert(table) {
                for cell in self.tables[table].rows.iter().flatten() {
                    match *cell {
                        Cell::Text(index) | Cell::Start(index) => _ = used.texts.insert(index),
                        Cell::Table(index) => tables.push(index),
                        _ => {}
                    }
                }
            }
        }
        let signatures =
            shown.iter().flat_map(|function| function.params.iter().chain([&function.result]));
        let bodies = defined.iter().flat_map(|function| types(function));
        used.structs = self
            .structs_in(signatures.chain(bodies).chain(globals.iter().map(|global| &global.ty)));
        used
    }

    /// The structs that these types name, and those that the structs name in turn.
    fn structs_in<'a>(&'a self, types: impl Iterator<Item = &'a Type>) -> BTreeSet<usize> {
        let index_of: FxHashMap<_, _> =
            self.structs.iter().enumerate().map(|(index, (name, _))| (name, index)).collect();
        let (mut found, mut pending) = (FxHashSet::default(), Vec::new());
        for ty in types {
            pending.push(ty);
            while let Some(ty) = pending.pop() {
                match ty {
                    Type::PointerTo(part) | Type::Array(_, part) => pending.push(part),
                    Type::Struct(fields) => pending.extend(fields),
                    Type::Function(params, result) => {
                        pending.extend(params.iter().chain([&**result]))
                    }
                    Type::Named(name) if found.insert(index_of[name]) => {
                        pending.extend(&self.structs[index_of[name]].1)
                    }
                    _ => {}
                }
            }
        }
        found.into_iter().collect()
    }
}

fn types(function: &Function) -> impl Iterator<Item = &Type> {
    let slots = function.slots.iter().map(|slot| &slot.ty);
    slots.chain(function.fixed.iter().map(|(_, ty)| ty)).chain(&function.temps)
}
