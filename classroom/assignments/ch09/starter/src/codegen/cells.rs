//! The numbered words in which `lib/format` works out a float's digits: one global array.
//!
//! This stands in until µGo has arrays. Then `lib/format/cells.ugo` can declare its own,
//! and this file can go. It also shows how the IR reaches an element.

use super::Generator;
use crate::ir::{Address, Block, Type, Value, Variable};

const COUNT: u32 = 128;
const CELL_BYTES: u64 = 4;

/// The array, which follows the program's own globals.
pub fn variable() -> Variable {
    let ty = Type::Array(COUNT, Type::I32.into());
    Variable { name: "ugo.host.cells".into(), ty, size: u64::from(COUNT) * CELL_BYTES }
}

impl Generator<'_> {
    pub(super) fn load_cell(&mut self, block: &mut Block, index: Value) -> Value {
        let cell = self.cell(block, index);
        self.ir.load(block, cell, Type::I32)
    }

    pub(super) fn store_cell(&mut self, block: &mut Block, index: Value, value: Value) -> Value {
        let cell = self.cell(block, index);
        self.ir.store(block, value, cell);
        Value::Void
    }

    /// The library keeps its indices in range, so there is no check.
    fn cell(&mut self, block: &mut Block, index: Value) -> Address {
        let array = self.ir.pointer(Address::Global(self.program.globals.len()), variable().ty);
        Address::Pointer(self.ir.element(block, array, index, CELL_BYTES, Type::I32))
    }
}
