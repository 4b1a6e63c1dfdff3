//! The values that each instruction reads.

use super::{Address, Callee, Function, InstKind, Terminator, Value};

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
            InstKind::Call(Callee::Indirect(code), ref args) => [&[code], &args[..]].concat(),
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

    /// Every operand, and every field of one that is a record.
    pub(super) fn values(&self) -> impl Iterator<Item = Value> {
        let operands = self.blocks.iter().flat_map(|block| {
            block
                .insts
                .iter()
                .flat_map(|inst| inst.kind.operands())
                .chain(block.terminator.operand())
        });
        operands.flat_map(|value| {
            let fields =
                if let Value::Record(index) = value { &self.records[index].0[..] } else { &[] };
            fields.iter().copied().chain([value])
        })
    }

    /// The functions whose addresses it takes.
    pub(crate) fn addressed_functions(&self) -> impl Iterator<Item = usize> {
        self.values()
            .filter_map(|value| if let Value::Function(index) = value { Some(index) } else { None })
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
