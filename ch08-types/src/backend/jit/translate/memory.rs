//! Loads and stores.

use cranelift_codegen::ir::{
    self as clif, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind,
};
use cranelift_frontend::FunctionBuilder;

use super::{Environment, Translator};
use crate::ir::{Address, Function, Value, Variable};

/// Cranelift's table of variables has an entry for each in each block. Slots
/// that would take it past this size stay in memory.
const MOST_TRACKED: usize = 1 << 20;

/// Where a slot is kept.
#[derive(Clone, Copy)]
pub enum Home {
    /// Nothing can take a slot's address, so Cranelift may keep it in registers.
    Register(cranelift_frontend::Variable),
    Frame(clif::StackSlot),
}

pub fn homes(
    environment: &Environment,
    function: &Function,
    builder: &mut FunctionBuilder,
) -> Vec<Home> {
    let mut room = MOST_TRACKED / function.labels.len();
    let home = |Variable { ty, .. }: &Variable| {
        let ty = environment.register(ty);
        if room == 0 {
            let slot = StackSlotData::new(
                StackSlotKind::ExplicitSlot,
                ty.bytes(),
                ty.bytes().ilog2() as u8,
            );
            return Home::Frame(builder.create_sized_stack_slot(slot));
        }
        room -= 1;
        Home::Register(builder.declare_var(ty))
    };
    function.slots.iter().map(home).collect()
}

impl Translator<'_, '_> {
    pub(super) fn load(&mut self, address: Address) -> clif::Value {
        let (variable, (base, offset)) = match address {
            Address::Global(index) => (&self.environment.module.globals[index], self.global(index)),
            Address::Slot(index) => match self.slots[index] {
                Home::Register(variable) => return self.builder.use_var(variable),
                Home::Frame(slot) => (&self.function.slots[index], self.frame(slot)),
            },
        };
        self.builder.ins().load(
            self.environment.register(&variable.ty),
            MemFlagsData::trusted(),
            base,
            offset,
        )
    }

    pub(super) fn store(&mut self, value: Value, address: Address) {
        let value = self.value(value);
        let (base, offset) = match address {
            Address::Global(index) => self.global(index),
            Address::Slot(index) => match self.slots[index] {
                Home::Register(variable) => return self.builder.def_var(variable, value),
                Home::Frame(slot) => self.frame(slot),
            },
        };
        self.builder.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    /// An address and an offset from it. One base register serves all the globals.
    fn global(&mut self, index: usize) -> (clif::Value, i32) {
        // Cranelift would rebuild a constant base for each use. One that is
        // loaded from unchanging memory it keeps in a register.
        let holder = self.pointer((&raw const self.environment.globals).expose_provenance());
        let unchanging = MemFlagsData::trusted().with_readonly().with_can_move();
        let base =
            self.builder.ins().load(self.environment.target.pointer_type(), unchanging, holder, 0);
        (base, (index * size_of::<u64>()) as i32)
    }

    fn frame(&mut self, slot: clif::StackSlot) -> (clif::Value, i32) {
        (self.builder.ins().stack_addr(self.environment.target.pointer_type(), slot, 0), 0)
    }
}
