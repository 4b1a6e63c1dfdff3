//! Loads and stores.

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};
use cranelift_frontend::FunctionBuilder;

use super::{Environment, Translator};
use crate::ir::{Address, Function, Value, Variable};

/// Where a slot is kept.
#[derive(Clone, Copy)]
pub enum Home {
    /// Nothing can take a slot's address, so Cranelift may keep it in registers.
    Register(cranelift_frontend::Variable),
}

pub fn homes(
    environment: &Environment,
    function: &Function,
    builder: &mut FunctionBuilder,
) -> Vec<Home> {
    let home = |Variable { ty, .. }: &Variable| {
        Home::Register(builder.declare_var(environment.register(ty)))
    };
    function.slots.iter().map(home).collect()
}

impl Translator<'_, '_> {
    pub(super) fn load(&mut self, address: Address) -> clif::Value {
        let (variable, (base, offset)) = match address {
            Address::Global(index) => (&self.environment.module.globals[index], self.global(index)),
            Address::Slot(index) => match self.slots[index] {
                Home::Register(variable) => return self.builder.use_var(variable),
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
            },
        };
        self.builder.ins().store(MemFlagsData::trusted(), value, base, offset);
    }

    /// An address and an offset from it. One base register serves all the globals.
    fn global(&mut self, index: usize) -> (clif::Value, i32) {
        let base = self.pointer(self.environment.globals);
        (base, (index * size_of::<u64>()) as i32)
    }
}
