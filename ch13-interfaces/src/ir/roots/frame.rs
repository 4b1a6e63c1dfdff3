//! A frame of the shadow stack, and the instructions that fill it. It is an array of words,
//! which `lib/gc/roots.ugo` reads:
//!
//! ```text
//! the frame before | number of areas | number of copies | start and size of each area | copies
//! ```

use super::Area;
use super::liveness::pointers_in;
use crate::ir::{Address, Block, Builder, Cast, Type, Value};

const HEADER_WORDS: usize = 3;

pub struct Frame {
    /// The global that points to the newest frame.
    top: Address,
    word: u64,
    areas: Vec<Area>,
    /// Whether a copy of its own keeps each area alive.
    keeps_areas: bool,
    /// The address of the array, once the function has one.
    array: Value,
}

impl Frame {
    pub(super) fn new(top: usize, word: u64, areas: Vec<Area>, keeps_areas: bool) -> Frame {
        Frame { top: Address::Global(top), word, areas, keeps_areas, array: Value::Void }
    }

    /// Makes the frame, with room for this many copies, and puts it on top. It gives the old top.
    pub fn push(&mut self, ir: &mut Builder, block: &mut Block, copies: usize) -> Value {
        let all_copies = copies + if self.keeps_areas { self.areas.len() } else { 0 };
        let length = self.first_copy() + all_copies;
        let ty = Type::Array(length as u32, Type::Pointer.into());
        let slot = ir.slot("gc.frame", ty.clone(), length as u64 * self.word);
        self.array = ir.pointer(slot, ty);

        let before = ir.load(block, self.top, Type::Pointer);
        self.store(ir, block, 0, before);
        self.store_number(ir, block, 1, self.areas.len() as u64);
        self.store_number(ir, block, 2, all_copies as u64);
        for (index, Area { address, ty, size }) in self.areas.iter().enumerate() {
            let start = ir.pointer(*address, ty.clone());
            let start = ir.retype(block, start, Type::Pointer);
            // What an earlier call has left on the stack must not be taken for pointers.
            if let Address::Slot(_) = address {
                ir.clear(block, start, Value::I32(*size as i32));
            }
            self.store(ir, block, HEADER_WORDS + 2 * index, start);
            self.store_number(ir, block, HEADER_WORDS + 2 * index + 1, *size);
            if self.keeps_areas {
                self.store(ir, block, self.first_copy() + copies + index, start);
            }
        }
        (0..copies).for_each(|copy| self.forget(ir, block, copy));
        let frame = ir.retype(block, self.array, Type::Pointer);
        ir.store(block, frame, self.top);
        before
    }

    pub fn pop(&self, ir: &mut Builder, block: &mut Block, before: Value) {
        ir.store(block, before, self.top);
    }

    /// Stores each pointer in a value, as the next of these `copies`.
    pub fn remember(
        &self,
        ir: &mut Builder,
        block: &mut Block,
        value: Value,
        copies: &mut impl Iterator<Item = usize>,
    ) {
        if let Type::Struct(fields) = ir.type_of(value).clone() {
            for index in (0..fields.len()).filter(|&index| pointers_in(&fields[index]) > 0) {
                let field = ir.extract(block, value, index);
                self.remember(ir, block, field, copies);
            }
        } else if let Some(copy) = copies.next() {
            self.store(ir, block, self.first_copy() + copy, value);
        }
    }

    pub fn forget(&self, ir: &mut Builder, block: &mut Block, copy: usize) {
        let null = ir.null(Type::Pointer);
        self.store(ir, block, self.first_copy() + copy, null);
    }

    fn first_copy(&self) -> usize {
        HEADER_WORDS + 2 * self.areas.len()
    }

    fn store_number(&self, ir: &mut Builder, block: &mut Block, index: usize, number: u64) {
        let word = ir.cast(block, Cast::IntToPtr, Value::I32(number as i32), Type::Pointer);
        self.store(ir, block, index, word);
    }

    fn store(&self, ir: &mut Builder, block: &mut Block, index: usize, pointer: Value) {
        let pointer = ir.retype(block, pointer, Type::Pointer);
        let place =
            ir.element(block, self.array, Value::I32(index as i32), self.word, Type::Pointer);
        ir.store(block, pointer, Address::Pointer(place));
    }
}
