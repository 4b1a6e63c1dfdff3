//! What some functions refer to. The text of a module defines no more than that.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::op::Spelling;
use super::spell::{MEMMOVE, MEMSET};
use super::{Builtin, Callee, Cell, Function, InstKind, LIBRARY_PREFIX, Module, Type, Value};

/// The numbers are indices into the module's lists.
#[derive(Default)]
pub struct Used {
    pub(super) structs: FxHashSet<SmolStr>,
    pub(super) texts: BTreeSet<usize>,
    pub(super) tables: BTreeSet<usize>,
    pub(super) globals: BTreeSet<usize>,
    pub(super) builtins: BTreeSet<Builtin>,
    /// A declaration for each of LLVM's own functions that an instruction stands for.
    pub(super) intrinsics: BTreeSet<String>,
}

impl Used {
    pub fn add_signature(&mut self, function: &Function) {
        function.params.iter().chain([&function.result]).for_each(|ty| self.add_type(ty));
    }

    pub fn add_body(&mut self, function: &Function) {
        function.slots.iter().for_each(|slot| self.add_type(&slot.ty));
        function.fixed.iter().for_each(|(_, ty)| self.add_type(ty));
        function.temps.iter().for_each(|ty| self.add_type(ty));
        self.globals.extend(function.globals());
        function.each_value(|value| match value {
            Value::Text(index) => _ = self.texts.insert(index),
            Value::Table(index) => _ = self.tables.insert(index),
            _ => {}
        });
        let (mut moves, mut clears) = (false, false);
        for inst in function.blocks.iter().flat_map(|block| &block.insts) {
            match inst.kind {
                InstKind::Call(Callee::Builtin(builtin), _) => _ = self.builtins.insert(builtin),
                InstKind::Move { .. } => moves = true,
                InstKind::Clear { .. } => clears = true,
                _ if let Some((Spelling::Intrinsic(name), value)) = function.spelling(inst) => {
                    let (result, param) = (function.result_of(inst), function.type_of(value));
                    self.intrinsics.insert(format!("declare {result} @{name}({param})"));
                }
                _ => {}
            }
        }
        self.intrinsics.extend(moves.then(|| format!("declare {MEMMOVE}(i8*, i8*, i32, i1)")));
        self.intrinsics.extend(clears.then(|| format!("declare {MEMSET}(i8*, i8, i32, i1)")));
    }

    pub fn merge(&mut self, other: Used) {
        self.structs.extend(other.structs);
        self.texts.extend(other.texts);
        self.tables.extend(other.tables);
        self.globals.extend(other.globals);
        self.builtins.extend(other.builtins);
        self.intrinsics.extend(other.intrinsics);
    }

    /// Adds the program's own globals, and all that the tables and the structs refer to in turn.
    pub(super) fn complete(&mut self, module: &Module) {
        for (index, global) in module.globals.iter().enumerate() {
            if self.globals.contains(&index) || !global.name.starts_with(LIBRARY_PREFIX) {
                self.globals.insert(index);
                self.add_type(&global.ty);
            }
        }
        let mut tables = Vec::from_iter(self.tables.iter().copied());
        while let Some(table) = tables.pop() {
            for cell in module.tables[table].rows.iter().flatten() {
                match *cell {
                    Cell::Text(index) | Cell::Start(index) => _ = self.texts.insert(index),
                    Cell::Table(index) if self.tables.insert(index) => tables.push(index),
                    _ => {}
                }
            }
        }
        let fields: FxHashMap<_, _> =
            module.structs.iter().map(|(name, all)| (name, all)).collect();
        let mut structs = Vec::from_iter(self.structs.iter().cloned());
        while let Some(name) = structs.pop() {
            for field in fields[&name] {
                each_struct(field, &mut |name| {
                    structs.extend(self.structs.insert(name.clone()).then(|| name.clone()))
                });
            }
        }
    }

    fn add_type(&mut self, ty: &Type) {
        each_struct(ty, &mut |name| _ = self.structs.insert(name.clone()));
    }
}

/// Visits the name of each struct that stands in the spelling of a type.
fn each_struct(ty: &Type, visit: &mut impl FnMut(&SmolStr)) {
    match ty {
        Type::Named(name) => visit(name),
        Type::PointerTo(part) | Type::Array(_, part) => each_struct(part, visit),
        Type::Struct(fields) => fields.iter().for_each(|field| each_struct(field, visit)),
        Type::Function(params, result) => {
            params.iter().chain([&**result]).for_each(|part| each_struct(part, visit))
        }
        _ => {}
    }
}
