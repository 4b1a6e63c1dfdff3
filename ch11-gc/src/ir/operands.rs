//! The values that each instruction reads.

use super::{Address, Function, InstKind, Terminator, Value};

impl InstKind {
    pub(super) fn operands(&self) -> Vec<Value> {
        let pointer =
            |address| if let Address::Pointer(pointer) = address { Some(pointer) } else { None };
        match *self {
            InstKind::Float(_, value)
            | InstKind::Cast(_, value)
            | InstKind::Extract(value, _)
            | InstKind::Field { base: value, .. } => vec![value],
            InstKind::Binary(_, a, b)
            | InstKind::Offset(a, b)
            | InstKind::Element { base: a, index: b, .. }
            | InstKind::Clear { to: a, size: b } => vec![a, b],
            InstKind::Move { to, from, size } => vec![to, from, size],
            InstKind::Call(_, ref args) => args.clone(),
            InstKind::Load(address) => Vec::from_iter(pointer(address)),
            InstKind::Store(value, address) => {
                pointer(address).into_iter().chain([value]).collect()
            }
            InstKind::Phi(ref incoming) => incoming.iter().map(|&(value, _)| value).collect(),
            InstKind::Insert(into, field, _) => into.into_iter().chain([field]).collect(),
            InstKind::Select(ref operands) => operands.to_vec(),
        }
    }
}

impl Terminator {
    pub(super) fn operand(&self) -> Option<Value> {
        match *self {
            Terminator::Ret(value)
            | Terminator::Branch(value, ..)
            | Terminator::Switch(value, ..) => Some(value),
            Terminator::Jump(_) | Terminator::Unreachable => None,
        }
    }
}

impl Function {
    /// For each slot, whether anything takes its address. If not, only loads and stores reach it.
    pub(crate) fn addressed_slots(&self) -> Vec<bool> {
        let mut has_address = vec![false; self.slots.len()];
        for (address, _) in &self.fixed {
            if let Some(Address::Slot(index)) = address {
                has_address[*index] = true;
            }
        }
        has_address
    }

    /// The globals that it mentions, some perhaps more than once.
    pub(super) fn globals(&self) -> impl Iterator<Item = usize> {
        let direct =
            self.blocks.iter().flat_map(|block| &block.insts).filter_map(|inst| match inst.kind {
                InstKind::Load(address) | InstKind::Store(_, address) => Some(address),
                _ => None,
            });
        let addresses = direct.chain(self.fixed.iter().filter_map(|&(address, _)| address));
        addresses.filter_map(
            |address| if let Address::Global(index) = address { Some(index) } else { None },
        )
    }
}
