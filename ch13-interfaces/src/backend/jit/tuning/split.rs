//! Splits a small struct or array in the frame into one slot for each of its *parts*, so that
//! they can live in registers. LLVM calls this "scalar replacement of aggregates".
//!
//! It works if every use of the slot's address is at a known offset, and takes whole parts.

mod survey;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::backend::jit::layout;
use crate::ir::*;
use survey::{Place, Survey};

/// The fields of each struct.
pub type Structs<'a> = FxHashMap<&'a SmolStr, &'a [Type]>;

pub fn add_slot(function: &mut Function, ty: &Type) -> Address {
    function.slots.push(Variable {
        name: "part".into(),
        ty: ty.clone(),
        size: layout::size(ty) as u64,
    });
    Address::Slot(function.slots.len() - 1)
}

pub fn split_slots(mut function: Function, structs: &Structs) -> Function {
    let survey = Survey::of(&function, structs);
    let mut first_parts = Vec::new();
    for (index, parts) in survey.parts.iter().enumerate() {
        first_parts.push(function.slots.len());
        if let Some(parts) = parts {
            function.slots[index] = Variable::UNUSED;
            parts.iter().for_each(|(_, ty)| _ = add_slot(&mut function, ty));
        }
    }
    let (ir, blocks) = Builder::reopen(function);
    let mut splitter = Splitter { ir, survey, first_parts };
    for BasicBlock { label, insts, terminator, .. } in blocks {
        let mut block = Block::again(label);
        insts.into_iter().for_each(|inst| splitter.inst(&mut block, inst));
        splitter.ir.terminate(block, terminator);
    }
    splitter.ir.finish()
}

struct Splitter {
    ir: Builder,
    survey: Survey,
    /// For each old slot, the first of its new ones.
    first_parts: Vec<usize>,
}

impl Splitter {
    fn inst(&mut self, block: &mut Block, mut inst: Inst) {
        let place = |value| self.survey.split_place(Address::Pointer(value));
        match &mut inst.kind {
            _ if inst.temp.is_some_and(|temp| place(Value::Temp(temp)).is_some()) => return,
            InstKind::Load(address) | InstKind::Store(_, address) => {
                *address = self.part(*address, 0).unwrap_or(*address)
            }
            // The address of a slot is never null, and nor is 1.
            InstKind::Binary(_, address, _) if place(*address).is_some() => {
                *address = self.ir.cast(block, Cast::IntToPtr, Value::I32(1), Type::Pointer)
            }
            InstKind::Move { to, from, size } if let Some(split) = place(*to).or(place(*from)) => {
                return self.copy(block, split, *to, Some(*from), *size);
            }
            InstKind::Clear { to, size } if let Some(split) = place(*to) => {
                return self.copy(block, split, *to, None, *size);
            }
            _ => {}
        }
        block.keep(inst);
    }

    /// Copies part by part, or else clears. All the loads come first, in case the places overlap.
    fn copy(
        &mut self,
        block: &mut Block,
        split: Place,
        to: Value,
        from: Option<Value>,
        size: Value,
    ) {
        let parts = self.survey.covered(split, size).expect("the survey has seen to that");
        let mut values = Vec::new();
        for (offset, ty) in parts.iter().cloned() {
            values.push(match from.map(|from| self.address(block, from, offset)) {
                Some(address) => self.ir.load(block, address, ty),
                None => self.ir.null(ty),
            });
        }
        for (value, (offset, _)) in values.into_iter().zip(parts) {
            let address = self.address(block, to, offset);
            self.ir.store(block, value, address);
        }
    }

    /// What lies this far from an address, be it in a slot of its own or in memory.
    fn address(&mut self, block: &mut Block, base: Value, offset: u64) -> Address {
        self.part(Address::Pointer(base), offset)
            .unwrap_or_else(|| Address::Pointer(self.ir.field(block, base, 0, offset, Type::I8)))
    }

    fn part(&self, base: Address, offset: u64) -> Option<Address> {
        let (slot, start) = self.survey.split_place(base)?;
        let position =
            self.survey.parts[slot].as_ref()?.iter().position(|part| part.0 == start + offset)?;
        Some(Address::Slot(self.first_parts[slot] + position))
    }
}
