//! Descriptors: what the runtime knows about a type. `lib/runtime/type.ugo` declares the same
//! fields in the same order.

use rustc_hash::FxHashMap;

use super::text::Texts;
use crate::check::checked::{Class, Equality, Program, Type, Types};
use crate::ir::{Cell, Table};

#[derive(Default)]
pub struct Descriptors {
    tables: Vec<Table>,
    index_of: FxHashMap<Type, usize>,
    /// The table for each selector that is in some type's. Its address tells it from the others.
    selectors: FxHashMap<usize, Cell>,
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
    pub fn finish(
        mut self,
        program: &Program,
        positions: &[usize],
        texts: &mut Texts,
    ) -> Vec<Table> {
        while let Some(ty) = self.pending.pop() {
            let mut row = self.methods(ty, program, positions, texts).to_vec();
            row.extend(self.facts(ty, program, texts));
            self.tables[self.index_of[&ty]] =
                Table { kind: "type", comment: program.types.name(ty, ""), rows: vec![row] };
        }
        self.tables
    }

    /// The method table and its length. A slot that the type has no method for is empty.
    fn methods(
        &mut self,
        ty: Type,
        program: &Program,
        positions: &[usize],
        texts: &mut Texts,
    ) -> [Cell; 2] {
        let mut rows = Vec::new();
        for entry in &program.dispatch.methods[&ty] {
            let Some(slot) = program.dispatch.slots[entry.selector] else { continue };
            rows.resize(rows.len().max(slot + 1), vec![Cell::Null; 2]);
            let code =
                entry.code.map_or(Cell::Null, |function| Cell::Function(positions[function]));
            rows[slot] = vec![code, self.selector(entry.selector, program, texts)];
        }
        let length = Cell::Int(rows.len() as i32);
        [self.list(Table { kind: "method", comment: program.types.name(ty, ""), rows }), length]
    }

    fn selector(&mut self, index: usize, program: &Program, texts: &mut Texts) -> Cell {
        if !self.selectors.contains_key(&index) {
            let (selector, mut comment) = (&program.dispatch.selectors[index], String::new());
            program.types.spell_method(selector, "", &mut comment);
            let rows = vec![vec![Cell::Text(texts.index(selector.name.as_bytes()))]];
            let cell = self.list(Table { kind: "selector", comment, rows });
            self.selectors.insert(index, cell);
        }
        self.selectors[&index]
    }

    fn facts(&mut self, ty: Type, program: &Program, texts: &mut Texts) -> Vec<Cell> {
        let types = &program.types;
        let length = match types.class(ty) {
            Class::Array { length, .. } => length as usize,
            _ => types.fields(ty).len() + types.selectors(ty).len(),
        };
        let (layout, (element, key), (path, name)) =
            (types.layout(ty), types.element_and_key(ty), types.declared_as(ty));
        let pointer = types
            .known_pointer_to(ty)
            .filter(|pointer| program.dispatch.methods.contains_key(pointer));
        vec![
            Cell::Int(kind(ty, types)),
            Cell::Int(layout.size as i32),
            Cell::Bool(layout.has_pointers),
            Cell::Bool(layout.equality == Equality::Bytes),
            Cell::Bool(layout.equality != Equality::Undefined),
            self.link(element),
            self.link(key),
            self.link(pointer),
            Cell::Int(length as i32),
            self.fields(ty, types, texts),
            Cell::Text(texts.index(types.name(ty, "").as_bytes())),
            Cell::Text(texts.index(name.as_bytes())),
            Cell::Text(texts.index(path.as_bytes())),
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
                Cell::Text(texts.index(&field.tag)),
                Cell::Bool(field.private_to.is_none()),
                Cell::Bool(field.is_embedded),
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
        Class::Func => 19,
        Class::Interface => 20,
        Class::Map(..) => 21,
        Class::Pointer(_) => 22,
        Class::Slice(_) => 23,
        Class::String => 24,
        Class::Struct(_) => 25,
        Class::UnsafePointer => 26,
        _ => 1 + FROM_ONE.iter().take_while(|&&basic| basic != types.underlying(ty)).count() as i32,
    }
}
