//! Descriptors: what the runtime knows about a type. By one it can hash and compare the
//! keys of any map. `lib/runtime/type.ugo` declares the same fields in the same order.

use rustc_hash::FxHashMap;

use super::text::Texts;
use crate::check::checked::{Class, Equality, Type, Types};
use crate::ir::{Cell, Table};

#[derive(Default)]
pub struct Descriptors {
    tables: Vec<Table>,
    index_of: FxHashMap<Type, usize>,
    /// The types whose tables are still empty.
    pending: Vec<Type>,
}

impl Descriptors {
    /// The index of a type's table. There is one for each type, however often it is asked for.
    pub fn of(&mut self, ty: Type) -> usize {
        *self.index_of.entry(ty.strict()).or_insert_with(|| {
            self.pending.push(ty.strict());
            self.tables.push(Table::default());
            self.tables.len() - 1
        })
    }

    /// Fills in the tables. One may call for those of its parts.
    pub fn finish(mut self, types: &Types, texts: &mut Texts) -> Vec<Table> {
        while let Some(ty) = self.pending.pop() {
            let rows = vec![self.row(ty, types, texts)];
            self.tables[self.index_of[&ty]] =
                Table { kind: "type", comment: types.name(ty, ""), rows };
        }
        self.tables
    }

    fn row(&mut self, ty: Type, types: &Types, texts: &mut Texts) -> Vec<Cell> {
        let (element, key, length) = match types.class(ty) {
            Class::Array { length, element } => (Some(element), None, length as usize),
            Class::Map(key, element) => (Some(element), Some(key), 0),
            _ => (None, None, types.fields(ty).len()),
        };
        let layout = types.layout(ty);
        vec![
            Cell::Int(kind(ty, types)),
            Cell::Int(layout.size as i32),
            Cell::Bool(layout.has_pointers),
            Cell::Bool(layout.equality == Equality::Bytes),
            self.link(element),
            self.link(key),
            Cell::Int(length as i32),
            self.fields(ty, types, texts),
        ]
    }

    fn link(&mut self, ty: Option<Type>) -> Cell {
        ty.map_or(Cell::Null, |ty| Cell::Table(self.of(ty)))
    }

    fn fields(&mut self, ty: Type, types: &Types, texts: &mut Texts) -> Cell {
        let mut rows = Vec::new();
        for (index, field) in types.fields(ty).iter().enumerate() {
            rows.push(vec![
                self.link(Some(field.ty)),
                Cell::Int(types.offset(ty, index) as i32),
                Cell::Text(texts.index(field.name.as_bytes())),
            ]);
        }
        self.list(Table { kind: "field", comment: types.name(ty, ""), rows })
    }

    fn list(&mut self, table: Table) -> Cell {
        if table.rows.is_empty() { Cell::Null } else { Cell::Table(self.add(table)) }
    }

    /// Adds a table that is no descriptor, and gives its index.
    pub fn add(&mut self, table: Table) -> usize {
        self.tables.push(table);
        self.tables.len() - 1
    }
}

/// The numbers are those of Go's `reflect.Kind`.
fn kind(ty: Type, types: &Types) -> i32 {
    use Type::*;
    const FROM_ONE: [Type; 14] = [
        Bool, Int, Int8, Int16, Int32, Int64, Uint, Uint8, Uint16, Uint32, Uint64, Uintptr,
        Float32, Float64,
    ];
    match types.class(ty) {
        Class::Array { .. } => 17,
        Class::Map(..) => 21,
        Class::Pointer(_) => 22,
        Class::Slice(_) => 23,
        Class::String => 24,
        Class::Struct(_) => 25,
        Class::UnsafePointer => 26,
        _ => 1 + FROM_ONE.iter().take_while(|&&basic| basic != types.underlying(ty)).count() as i32,
    }
}
