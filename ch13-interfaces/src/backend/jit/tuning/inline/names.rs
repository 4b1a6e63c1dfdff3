//! What the values, slots and labels of a function are called in a copy of it.

use crate::ir::*;

pub struct Names {
    params: Vec<Value>,
    temps: Vec<Value>,
    slots: Vec<Slot>,
    /// Where its own start, in the lists of the function that takes it in.
    first_fixed: usize,
    first_record: usize,
    first_label: usize,
    /// An inlined call splits its block, and a phi must name the part that jumps to it.
    last_parts: Vec<Label>,
}

#[derive(Clone, Copy)]
enum Slot {
    At(usize),
    /// It is set just once, on entry, as most parameters are. So its value can stand for it.
    Is(Value),
}

impl Names {
    /// Makes room in `new` for all that `old` has besides its blocks.
    pub fn new(old: &Function, params: Vec<Value>, new: &mut Function) -> Names {
        let slot = |(variable, is_set_once): (&Variable, bool)| {
            if is_set_once {
                return Slot::Is(Value::Void);
            }
            new.slots.push(variable.clone());
            Slot::At(new.slots.len() - 1)
        };
        let names = Names {
            params,
            temps: vec![Value::Void; old.temps.len()],
            slots: old.slots.iter().zip(set_once(old)).map(slot).collect(),
            first_fixed: new.fixed.len(),
            first_record: new.records.len(),
            first_label: new.labels.len(),
            last_parts: vec![Label(0); old.labels.len()],
        };
        new.labels.extend_from_slice(&old.labels);
        for (address, ty) in &old.fixed {
            new.fixed.push((address.map(|address| names.address(address)), ty.clone()));
        }
        for (fields, ty) in &old.records {
            new.records
                .push((fields.iter().map(|&field| names.value(field)).collect(), ty.clone()));
        }
        names
    }

    /// What an instruction becomes, if anything is left of it.
    pub fn inst(&mut self, inst: &Inst) -> Option<InstKind> {
        let mut kind = inst.kind.clone();
        kind.replace_operands(|value| self.value(value));
        match &mut kind {
            InstKind::Store(value, Address::Slot(index))
                if let Slot::Is(_) = self.slots[*index] =>
            {
                self.slots[*index] = Slot::Is(*value);
                return None;
            }
            InstKind::Load(Address::Slot(index)) if let Slot::Is(value) = self.slots[*index] => {
                self.set(inst, value);
                return None;
            }
            InstKind::Load(address) | InstKind::Store(_, address) => {
                *address = self.address(*address)
            }
            InstKind::Phi(incoming) => {
                incoming.iter_mut().for_each(|(_, from)| *from = self.last_parts[from.0])
            }
            _ => {}
        }
        Some(kind)
    }

    pub fn set(&mut self, inst: &Inst, value: Value) {
        if let Some(temp) = inst.temp {
            self.temps[temp] = value;
        }
    }

    /// The terminator of a block, whose copy ends in `last_part`.
    pub fn end_block(&mut self, block: &BasicBlock, last_part: Label) -> Terminator {
        self.last_parts[block.label.0] = last_part;
        let mut terminator = block.terminator.clone();
        terminator.replace_labels(|label| self.label(label));
        if let Terminator::Ret(value)
        | Terminator::Branch(value, ..)
        | Terminator::Switch(value, ..) = &mut terminator
        {
            *value = self.value(*value);
        }
        terminator
    }

    pub fn label(&self, label: Label) -> Label {
        Label(self.first_label + label.0)
    }

    fn value(&self, value: Value) -> Value {
        match value {
            Value::Param(index) => self.params[index],
            Value::Temp(index) => self.temps[index],
            Value::Fixed(index) => Value::Fixed(self.first_fixed + index),
            Value::Record(index) => Value::Record(self.first_record + index),
            _ => value,
        }
    }

    fn address(&self, address: Address) -> Address {
        match address {
            Address::Slot(index) if let Slot::At(new) = self.slots[index] => Address::Slot(new),
            _ => address,
        }
    }
}

/// For each slot, whether it has no address, and only one store: in the entry block, and
/// before any load.
fn set_once(function: &Function) -> Vec<bool> {
    let mut is_spoilt = function.addressed_slots();
    let mut is_set = vec![false; is_spoilt.len()];
    for block in &function.blocks {
        for inst in &block.insts {
            match inst.kind {
                InstKind::Store(_, Address::Slot(index)) => {
                    is_spoilt[index] |= is_set[index] || block.label != Label(0);
                    is_set[index] = true;
                }
                InstKind::Load(Address::Slot(index)) => is_spoilt[index] |= !is_set[index],
                _ => {}
            }
        }
    }
    is_spoilt.into_iter().map(|is_spoilt| !is_spoilt).collect()
}
