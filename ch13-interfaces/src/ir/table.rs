//! Tables: constant data that the compiler lays out for the runtime to read. Unlike a
//! text, a table can point to other things.

use std::fmt::{self, Display, Formatter, from_fn};

use super::spell::{braced, list, quoted};
use super::{Function, Module, Type};

/// An array of structs. It has at least one row.
#[derive(Debug, Default)]
pub struct Table {
    /// The name of the rows' type, which the table's own name starts with too.
    pub kind: &'static str,
    /// For a reader of the text.
    pub comment: String,
    pub rows: Vec<Vec<Cell>>,
}

/// A field of a row.
#[derive(Clone, Copy, Debug)]
pub enum Cell {
    Bool(bool),
    Int(i32),
    Null,
    /// The address of a table.
    Table(usize),
    /// The address of a function.
    Function(usize),
    /// The address of a text, and its length.
    Text(usize),
    /// That address alone.
    Start(usize),
    /// Any bits, as wide as an address.
    Word(u64),
}

impl Cell {
    pub fn ty(self) -> Type {
        match self {
            Cell::Bool(_) => Type::I1,
            Cell::Int(_) => Type::I32,
            Cell::Null | Cell::Start(_) | Cell::Word(_) | Cell::Table(_) | Cell::Function(_) => {
                Type::Pointer
            }
            Cell::Text(_) => Type::Struct(vec![Type::Pointer, Type::I32]),
        }
    }
}

impl Table {
    pub fn row_type(&self) -> Vec<Type> {
        self.rows[0].iter().map(|cell| cell.ty()).collect()
    }

    pub(super) fn type_definition(&self) -> String {
        format!("%{} = type {}", self.kind, braced(&self.row_type()))
    }
}

impl Module {
    /// The functions whose addresses stand in some table.
    pub(crate) fn tabled_functions(&self) -> impl Iterator<Item = usize> {
        let cells = self.tables.iter().flat_map(|table| table.rows.iter().flatten());
        cells.filter_map(|cell| if let Cell::Function(index) = cell { Some(*index) } else { None })
    }

    pub(super) fn write_table(&self, f: &mut Formatter, index: usize) -> fmt::Result {
        let Table { kind, comment, rows } = &self.tables[index];
        writeln!(f, "@{kind}.{index} = private constant [{} x %{kind}] [ ; {comment}", rows.len())?;
        for (number, row) in rows.iter().enumerate() {
            let comma = if number + 1 < rows.len() { "," } else { "" };
            writeln!(
                f,
                "  %{kind} {{ {} }}{comma}",
                list(row.iter().map(|&cell| self.cell(cell)))
            )?;
        }
        writeln!(f, "]")
    }

    fn cell(&self, cell: Cell) -> impl Display {
        from_fn(move |f| {
            write!(f, "{} ", cell.ty())?;
            match cell {
                Cell::Bool(b) => b.fmt(f),
                Cell::Int(n) => n.fmt(f),
                Cell::Null => f.write_str("null"),
                Cell::Start(index) => self.text_address(index).fmt(f),
                Cell::Word(bits) => write!(f, "inttoptr (i64 {} to i8*)", bits.cast_signed()),
                Cell::Function(index) => self.function_address(index).fmt(f),
                Cell::Table(index) => self.table_address(index).fmt(f),
                Cell::Text(index) => write!(
                    f,
                    "{{ i8* {}, i32 {} }}",
                    self.text_address(index),
                    self.texts[index].0.len()
                ),
            }
        })
    }

    pub(super) fn table_address(&self, index: usize) -> impl Display {
        let Table { kind, rows, .. } = &self.tables[index];
        from_fn(move |f| write!(f, "bitcast ([{} x %{kind}]* @{kind}.{index} to i8*)", rows.len()))
    }

    pub(super) fn function_address(&self, index: usize) -> impl Display {
        let Function { symbol, params, result, .. } = &self.functions[index];
        from_fn(move |f| {
            write!(f, "bitcast ({result} ({})* @{} to i8*)", list(params), quoted(symbol))
        })
    }

    pub(super) fn text_address(&self, index: usize) -> impl Display {
        let length = self.texts[index].0.len();
        from_fn(move |f| write!(f, "bitcast ([{length} x i8]* @text.{index} to i8*)"))
    }
}
