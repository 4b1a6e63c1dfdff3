//! The values that each instruction reads.

use super::{Address, Callee, Function, InstKind, Label, Terminator, Value};

impl InstKind {
    pub(crate) fn operands(&self) -> impl Iterator<Item = Value> {
        let pointer =
            |address| if let Address::Pointer(pointer) = address { Some(pointer) } else { None };
        let (mut list, mut incoming) = (&[][..], &[][..]);
        let first = match *self {
            InstKind::Float(_, value)
            | InstKind::Cast(_, value)
            | InstKind::Extract(value, _)
            | InstKind::Field { base: value, .. } => [Some(value), None, None],
            InstKind::Binary(_, a, b)
            | InstKind::Offset(a, b)
            | InstKind::Element { base: a, index: b, .. }
            | InstKind::Clear { to: a, size: b } => [Some(a), Some(b), None],
            InstKind::Move { to, from, size } => [to, from, size].map(Some),
            InstKind::Load(address) => [pointer(address), None, None],
            InstKind::Store(value, address) => [pointer(address), Some(value), None],
            InstKind::Insert(into, field, _) => [into, Some(field), None],
            InstKind::Select(ref operands) => operands.map(Some),
            InstKind::Call(callee, ref args) => {
                list = args;
                [if let Callee::Indirect(code) = callee { Some(code) } else { None }, None, None]
            }
            InstKind::Phi(ref pairs) => {
                incoming = pairs;
                [None; 3]
            }
        };
        let incoming = incoming.iter().map(|&(value, _)| value);
        first.into_iter().flatten().chain(list.iter().copied()).chain(incoming)
    }

    /// Puts another value in the place of each operand.
    pub(crate) fn replace_operands(&mut self, new: impl Fn(Value) -> Value) {
        let replace = |value: &mut Value| *value = new(*value);
        match self {
            InstKind::Float(_, value)
            | InstKind::Cast(_, value)
            | InstKind::Extract(value, _)
            | InstKind::Field { base: value, .. }
            | InstKind::Load(Address::Pointer(value)) => replace(value),
            InstKind::Binary(_, a, b)
            | InstKind::Offset(a, b)
            | InstKind::Element { base: a, index: b, .. }
            | InstKind::Clear { to: a, size: b }
            | InstKind::Store(a, Address::Pointer(b))
            | InstKind::Insert(Some(a), b, _) => [a, b].into_iter().for_each(replace),
            InstKind::Store(value, _) | InstKind::Insert(None, value, _) => replace(value),
            InstKind::Move { to, from, size } => [to, from, size].into_iter().for_each(replace),
            InstKind::Select(operands) => operands.iter_mut().for_each(replace),
            InstKind::Call(Callee::Indirect(code), args) => {
                args.iter_mut().chain([code]).for_each(replace)
            }
            InstKind::Call(_, args) => args.iter_mut().for_each(replace),
            InstKind::Phi(incoming) => incoming.iter_mut().for_each(|(value, _)| replace(value)),
            InstKind::Load(_) => {}
        }
    }
}

impl Terminator {
    pub(crate) fn replace_labels(&mut self, new: impl Fn(Label) -> Label) {
        let replace = |label: &mut Label| *label = new(*label);
        match self {
            Terminator::Ret(_) | Terminator::Unreachable => {}
            Terminator::Jump(to) => replace(to),
            Terminator::Branch(_, yes, no) => [yes, no].into_iter().for_each(replace),
            Terminator::Switch(_, default, cases) => {
                cases.iter_mut().map(|case| &mut case.1).chain([default]).for_each(replace)
            }
        }
    }

    pub(crate) fn operand(&self) -> Option<Value> {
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

    /// Visits every operand, and every field of one that is a record.
    pub(super) fn each_value(&self, mut visit: impl FnMut(Value)) {
        let mut visit_whole = |value| match value {
            Value::Record(index) => self.records[index].0.iter().for_each(|&field| visit(field)),
            _ => visit(value),
        };
        for block in &self.blocks {
            block.insts.iter().for_each(|inst| inst.kind.operands().for_each(&mut visit_whole));
            block.terminator.operand().into_iter().for_each(&mut visit_whole);
        }
    }

    /// The functions whose addresses it takes.
    pub(crate) fn addressed_functions(&self) -> impl Iterator<Item = usize> {
        let mut functions = Vec::new();
        self.each_value(|value| {
            if let Value::Function(index) = value {
                functions.push(index);
            }
        });
        functions.into_iter()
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
