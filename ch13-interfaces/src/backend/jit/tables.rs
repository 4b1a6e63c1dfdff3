//! Lays out a module's tables in memory, as LLVM would.

use super::layout::{offsets, size};
use crate::ir::{Cell, Module, Type};

#[derive(Default)]
pub struct Tables {
    /// Words, so that each table is aligned. Compiled code only reads them.
    memory: Vec<u64>,
    /// The index of the word that each table starts at.
    starts: Vec<usize>,
}

impl Tables {
    /// `code` gives a function as a value.
    pub fn new(module: &Module, code: impl Fn(usize) -> usize) -> Tables {
        let (mut starts, mut words) = (Vec::new(), 0);
        for table in &module.tables {
            starts.push(words);
            words += (table.rows.len() * size(&Type::Struct(table.row_type()))).div_ceil(8);
        }
        let mut tables = Tables { memory: vec![0; words], starts };
        tables.fill(module, code);
        tables
    }

    pub fn address(&self, table: usize) -> usize {
        self.memory.as_ptr().wrapping_add(self.starts[table]).expose_provenance()
    }

    fn fill(&mut self, module: &Module, code: impl Fn(usize) -> usize) {
        for (index, table) in module.tables.iter().enumerate() {
            let row_type = Type::Struct(table.row_type());
            let (places, stride) = (offsets(&row_type), size(&row_type));
            for (number, row) in table.rows.iter().enumerate() {
                let numbers: Vec<_> =
                    row.iter().flat_map(|&cell| self.numbers(cell, module, &code)).collect();
                for (value, place) in numbers.into_iter().zip(&places) {
                    // Every host has the low byte first, and no field straddles two words.
                    let at = number * stride + place;
                    self.memory[self.starts[index] + at / 8] |= (value as u64) << (at % 8 * 8);
                }
            }
        }
    }

    fn numbers(&self, cell: Cell, module: &Module, code: impl Fn(usize) -> usize) -> Vec<usize> {
        match cell {
            Cell::Bool(b) => vec![b.into()],
            Cell::Int(n) => vec![n.cast_unsigned() as usize],
            Cell::Null => vec![0],
            Cell::Start(index) => vec![module.texts[index].0.as_ptr().expose_provenance()],
            Cell::Word(bits) => vec![bits as usize],
            Cell::Function(index) => vec![code(index)],
            Cell::Table(index) => vec![self.address(index)],
            Cell::Text(index) => {
                let text = &module.texts[index].0;
                vec![text.as_ptr().expose_provenance(), text.len()]
            }
        }
    }
}
