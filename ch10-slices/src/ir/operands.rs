//! The values that each instruction reads.

use super::{Address, InstKind, Terminator, Value};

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
