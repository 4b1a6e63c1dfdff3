//! Loads, stores, and the arithmetic of addresses.

use cranelift_codegen::ir::{
    self as clif, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind,
};
use cranelift_frontend::FunctionBuilder;

use super::{Environment, Translator};
use crate::backend::jit::layout::{ALIGNMENT, offsets, scalars};
use crate::ir::{Address, Function, Type, Value, Variable};

/// Cranelift's table of variables has an entry for each in each block. Slots
/// that would take it past this size stay in memory.
const MOST_TRACKED: usize = 1 << 20;

/// Where a slot is kept.
pub enum Home {
    /// Nothing takes this slot's address, so Cranelift may keep it in registers.
    Registers(Vec<cranelift_frontend::Variable>),
    Frame(clif::StackSlot),
}

pub fn homes(
    environment: &Environment,
    function: &Function,
    builder: &mut FunctionBuilder,
) -> Vec<Home> {
    let mut room = MOST_TRACKED / function.labels.len();
    let home = |(Variable { ty, size, .. }, has_address): (&Variable, bool)| {
        if has_address || ty.is_aggregate() || room == 0 {
            let slot = StackSlotData::new(
                StackSlotKind::ExplicitSlot,
                *size as u32,
                ALIGNMENT.ilog2() as u8,
            );
            return Home::Frame(builder.create_sized_stack_slot(slot));
        }
        room -= 1;
        Home::Registers(
            scalars(ty)
                .into_iter()
                .map(|ty| builder.declare_var(environment.register(ty)))
                .collect(),
        )
    };
    function.slots.iter().zip(function.addressed_slots()).map(home).collect()
}

impl Translator<'_, '_> {
    pub(super) fn load(&mut self, address: Address, ty: &Type) -> Vec<clif::Value> {
        if let Some(variables) = self.in_registers(address) {
            return variables.into_iter().map(|variable| self.builder.use_var(variable)).collect();
        }
        let (base, start) = self.locate(address);
        let load = |(ty, offset)| {
            self.builder.ins().load(
                self.environment.register(ty),
                MemFlagsData::trusted(),
                base,
                start + offset as i32,
            )
        };
        scalars(ty).into_iter().zip(offsets(ty)).map(load).collect()
    }

    pub(super) fn store(&mut self, value: Value, address: Address) {
        let parts = self.scalars(value).into_iter();
        if let Some(variables) = self.in_registers(address) {
            return parts
                .zip(variables)
                .for_each(|(part, variable)| self.builder.def_var(variable, part));
        }
        let (base, start) = self.locate(address);
        for (part, offset) in parts.zip(offsets(self.function.type_of(value))) {
            self.builder.ins().store(MemFlagsData::trusted(), part, base, start + offset as i32);
        }
    }

    /// A variable's address as a value.
    pub(super) fn fixed(&mut self, address: Address) -> clif::Value {
        let (base, offset) = self.locate(address);
        self.advance(base, offset as u64)
    }

    pub(super) fn field(&mut self, base: Value, offset: u64) -> clif::Value {
        let base = self.value(base);
        self.advance(base, offset)
    }

    pub(super) fn element(&mut self, base: Value, index: Value, stride: u64) -> clif::Value {
        if let Some(index) = index.as_integer() {
            return self.field(base, index.cast_unsigned() * stride);
        }
        let (base, index, stride) =
            (self.value(base), self.value(index), self.pointer(stride as usize));
        let index = self.resize(index, self.environment.target.pointer_type());
        let offset = self.builder.ins().imul(index, stride);
        self.builder.ins().iadd(base, offset)
    }

    fn advance(&mut self, base: clif::Value, offset: u64) -> clif::Value {
        if offset == 0 {
            return base;
        }
        let offset = self.pointer(offset as usize);
        self.builder.ins().iadd(base, offset)
    }

    fn in_registers(&self, address: Address) -> Option<Vec<cranelift_frontend::Variable>> {
        match address {
            Address::Slot(index) if let Home::Registers(variables) = &self.slots[index] => {
                Some(variables.clone())
            }
            _ => None,
        }
    }

    /// An address in memory, as a base and an offset from it.
    fn locate(&mut self, address: Address) -> (clif::Value, i32) {
        let pointer_type = self.environment.target.pointer_type();
        match address {
            Address::Pointer(pointer) => (self.value(pointer), 0),
            Address::Global(index) => (self.globals(), self.environment.offsets[index]),
            Address::Slot(index) => match self.slots[index] {
                Home::Frame(slot) => (self.builder.ins().stack_addr(pointer_type, slot, 0), 0),
                Home::Registers(_) => unreachable!("a register has no address"),
            },
        }
    }

    /// One base register serves all the globals. Cranelift would rebuild a constant for
    /// each use, but what it loads from unchanging memory it keeps.
    fn globals(&mut self) -> clif::Value {
        let holder = self.pointer((&raw const self.environment.globals).expose_provenance());
        let unchanging = MemFlagsData::trusted().with_readonly().with_can_move();
        self.builder.ins().load(self.environment.target.pointer_type(), unchanging, holder, 0)
    }
}
