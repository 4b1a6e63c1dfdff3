//! Which slots can be split, and into what.

use super::Structs;
use crate::backend::jit::layout::{alignment, scalars, size};
use crate::ir::*;

/// How many fields and elements a slot may have in all, at any depth.
const MOST_PIECES: usize = 24;

/// A slot, and an offset in it.
pub type Place = (usize, u64);

/// The offset and the type of each piece that is no array or struct.
type Parts = Vec<(u64, Type)>;

pub struct Survey {
    /// `None` for a slot that stays whole.
    pub parts: Vec<Option<Parts>>,
    /// Where each temporary and each fixed value points, if that is known.
    temps: Vec<Option<Place>>,
    fixed: Vec<Option<Place>>,
}

impl Survey {
    pub fn of(function: &Function, structs: &Structs) -> Survey {
        let parts = |(slot, has_address): (&Variable, bool)| {
            let mut pieces = if has_address { MOST_PIECES } else { 0 };
            Some(lay_out(&slot.ty, structs, &mut pieces)?.parts)
        };
        let place = |(address, _): &(_, _)| {
            if let Some(Address::Slot(slot)) = *address { Some((slot, 0)) } else { None }
        };
        let mut survey = Survey {
            parts: function.slots.iter().zip(function.addressed_slots()).map(parts).collect(),
            temps: vec![None; function.temps.len()],
            fixed: function.fixed.iter().map(place).collect(),
        };
        for block in &function.blocks {
            for inst in &block.insts {
                if !survey.follows(inst, function) {
                    inst.kind
                        .operands()
                        .for_each(|value| survey.keep_whole(Address::Pointer(value)));
                    if let InstKind::Load(address) | InstKind::Store(_, address) = inst.kind {
                        survey.keep_whole(address);
                    }
                }
            }
            block.terminator.operand().inspect(|&value| survey.keep_whole(Address::Pointer(value)));
        }
        survey
    }

    /// Notes where an instruction's result points, and says whether it could do with parts.
    fn follows(&mut self, inst: &Inst, function: &Function) -> bool {
        let mut derive = |base, distance: u64| {
            let place = self
                .place(Address::Pointer(base))
                .map(|(slot, offset)| (slot, offset.wrapping_add(distance)));
            inst.temp.inspect(|&temp| self.temps[temp] = place).is_some()
        };
        match inst.kind {
            InstKind::Cast(Cast::Bitcast, base) => derive(base, 0),
            InstKind::Field { base, offset, .. } => derive(base, offset),
            InstKind::Element { base, index: Value::I32(index @ 0..), stride } => {
                derive(base, index as u64 * stride)
            }
            InstKind::Load(address) => self.is_part(address, function.result_of(inst)),
            InstKind::Store(value, address) => {
                self.keep_whole(Address::Pointer(value));
                self.is_part(address, function.type_of(value))
            }
            InstKind::Binary(Op::Compare(_), _, Value::Fixed(other)) => {
                function.fixed[other].0.is_none()
            }
            InstKind::Clear { to, size } => self.side(to, size) != Some(None),
            InstKind::Move { to, from, size } => match (self.side(to, size), self.side(from, size))
            {
                (Some(Some(to)), Some(Some(from))) => {
                    to.len() == from.len()
                        && to.iter().zip(&from).all(|(a, b)| a.0 == b.0 && are_alike(&a.1, &b.1))
                }
                (to, from) => to != Some(None) && from != Some(None),
            },
            _ => false,
        }
    }

    /// If one side of a copy may yet be split, what that copy covers.
    fn side(&self, start: Value, size: Value) -> Option<Option<Parts>> {
        Some(self.covered(self.split_place(Address::Pointer(start))?, size))
    }

    /// The parts in a run of bytes, by their offsets in it, unless it cuts through one.
    pub fn covered(&self, (slot, start): Place, length: Value) -> Option<Parts> {
        let (end, mut covered) =
            (start.checked_add(length.as_integer()?.try_into().ok()?)?, Vec::new());
        for (offset, ty) in self.parts[slot].as_ref()? {
            let part_end = offset + size(ty) as u64;
            if start <= *offset && part_end <= end {
                covered.push((offset - start, ty.clone()));
            } else if start < part_end && *offset < end {
                return None;
            }
        }
        Some(covered)
    }

    fn is_part(&self, address: Address, ty: &Type) -> bool {
        self.split_place(address).is_none_or(|(slot, offset)| {
            self.parts[slot].iter().flatten().any(|part| part.0 == offset && are_alike(&part.1, ty))
        })
    }

    fn keep_whole(&mut self, address: Address) {
        if let Some((slot, _)) = self.place(address) {
            self.parts[slot] = None;
        }
    }

    pub fn split_place(&self, address: Address) -> Option<Place> {
        self.place(address).filter(|&(slot, _)| self.parts[slot].is_some())
    }

    fn place(&self, address: Address) -> Option<Place> {
        match address {
            Address::Slot(slot) => Some((slot, 0)),
            Address::Pointer(Value::Temp(index)) => self.temps[index],
            Address::Pointer(Value::Fixed(index)) => self.fixed[index],
            _ => None,
        }
    }
}

/// Whether values of two types take the same registers.
fn are_alike(a: &Type, b: &Type) -> bool {
    let (a, b) = (scalars(a), scalars(b));
    a.len() == b.len()
        && a.into_iter().zip(b).all(|(a, b)| a == b || (a.is_pointer() && b.is_pointer()))
}

struct Layout {
    parts: Parts,
    size: u64,
    align: u64,
}

/// Gives up after so many `pieces`.
fn lay_out(ty: &Type, structs: &Structs, pieces: &mut usize) -> Option<Layout> {
    *pieces = pieces.checked_sub(1)?;
    let members: Vec<&Type> = match ty {
        Type::Named(name) => structs[name].iter().take(MOST_PIECES).collect(),
        Type::Array(0, _) => return None,
        Type::Array(length, element) => vec![&**element; MOST_PIECES.min(*length as usize)],
        _ => {
            return Some(Layout {
                parts: vec![(0, ty.clone())],
                size: size(ty) as u64,
                align: alignment(ty) as u64,
            });
        }
    };
    let mut whole = Layout { parts: Vec::new(), size: 0, align: 1 };
    for member in members {
        let Layout { parts, size, align } = lay_out(member, structs, pieces)?;
        let start = whole.size.next_multiple_of(align);
        whole.parts.extend(parts.into_iter().map(|(offset, ty)| (start + offset, ty)));
        (whole.size, whole.align) = (start + size, whole.align.max(align));
    }
    Some(Layout { size: whole.size.next_multiple_of(whole.align), ..whole })
}
