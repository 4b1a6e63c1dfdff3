//! Liveness: where each value that holds a pointer may still be used.
//!
//! A *safepoint* is a call during which a collection can happen. Only a value that is live
//! across one is a root. An argument need not be: the callee looks after its parameters.

use rustc_hash::FxHashSet;

use super::Area;
use super::set::HolderSet;
use crate::ir::{Address, BasicBlock, Callee, Cast, Function, Inst, InstKind, Type, Value};

/// Something that holds a pointer for as long as it is live.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Holder {
    Param(usize),
    /// A slot that nothing can point to.
    Slot(usize),
    Temp(usize),
    /// The address of a slot that is an [`Area`].
    Area(usize),
}

/// What happens at one instruction.
#[derive(Default)]
pub struct Step {
    /// Those that it is the last to use.
    pub dying: Vec<Holder>,
    /// What it sets, if that will be used, and the value.
    pub born: Option<(Holder, Value)>,
    pub is_safepoint: bool,
}

/// All of these go by the labels of the blocks.
pub struct Liveness {
    /// What is live where each block starts, in order.
    pub at_start: Vec<Vec<Holder>>,
    /// What was live in a block before it, and is not here.
    pub left_behind: Vec<Vec<Holder>>,
    pub steps: Vec<Vec<Step>>,
    pub roots: HolderSet,
}

/// How many pointers a value of this type has.
pub fn pointers_in(ty: &Type) -> usize {
    match ty {
        Type::Struct(fields) => fields.iter().map(pointers_in).sum(),
        _ => ty.is_pointer().into(),
    }
}

impl Liveness {
    pub(super) fn of(
        function: &Function,
        areas: &[Area],
        is_safepoint: impl Fn(Callee) -> bool,
    ) -> Liveness {
        let (holders, labels) = (Holders::of(function, areas), function.labels.len());
        let mut liveness = Liveness {
            at_start: live_at_starts(function, &holders),
            left_behind: vec![Vec::new(); labels],
            steps: (0..labels).map(|_| Vec::new()).collect(),
            roots: HolderSet::default(),
        };
        for block in &function.blocks {
            liveness.walk_back(block, &holders, &is_safepoint);
        }
        liveness
    }

    pub fn has_roots(&self) -> bool {
        !self.roots.is_empty()
    }

    /// From what is live at a block's end to what is live at each instruction.
    fn walk_back(
        &mut self,
        block: &BasicBlock,
        holders: &Holders,
        is_safepoint: impl Fn(Callee) -> bool,
    ) {
        let successors = block.terminator.successors();
        let mut live: FxHashSet<Holder> =
            successors.iter().flat_map(|next| &self.at_start[next.0]).copied().collect();
        for next in successors {
            let is_dead = |holder: &&Holder| self.at_start[next.0].binary_search(holder).is_err();
            self.left_behind[next.0].extend(live.iter().filter(is_dead));
        }
        live.extend(block.terminator.operand().and_then(|value| holders.of_value(value)));

        let mut steps: Vec<_> = block.insts.iter().map(|_| Step::default()).collect();
        for (position, callee) in holders.function.returning_calls(block) {
            steps[position].is_safepoint = is_safepoint(callee);
        }
        for (inst, step) in block.insts.iter().zip(&mut steps).rev() {
            step.born = holders.set_by(inst).filter(|(holder, _)| live.remove(holder));
            if step.is_safepoint {
                live.iter().for_each(|holder| self.roots.insert(holder));
            }
            step.dying = holders.used_by(inst).filter(|&holder| live.insert(holder)).collect();
        }
        self.steps[block.label.0] = steps;
    }
}

/// From each use, goes back through the blocks until it meets one that sets the holder.
fn live_at_starts(function: &Function, holders: &Holders) -> Vec<Vec<Holder>> {
    let mut predecessors = vec![Vec::new(); function.labels.len()];
    let (mut sets, mut uses) = (FxHashSet::default(), Vec::new());
    for BasicBlock { label, insts, terminator, .. } in &function.blocks {
        terminator.successors().iter().for_each(|next| predecessors[next.0].push(label.0));
        for inst in insts {
            uses.extend(
                holders
                    .used_by(inst)
                    .map(|holder| (holder, label.0))
                    .filter(|pair| !sets.contains(pair)),
            );
            sets.extend(holders.set_by(inst).map(|(holder, _)| (holder, label.0)));
        }
        let last = terminator.operand().and_then(|value| holders.of_value(value));
        uses.extend(last.map(|holder| (holder, label.0)).filter(|pair| !sets.contains(pair)));
    }
    uses.sort_unstable();
    let mut at_start = vec![Vec::new(); function.labels.len()];
    for (holder, block) in uses {
        let mut pending = vec![block];
        while let Some(block) = pending.pop() {
            if at_start[block].last() != Some(&holder) {
                at_start[block].push(holder);
                pending.extend(
                    predecessors[block].iter().filter(|&&before| !sets.contains(&(holder, before))),
                );
            }
        }
    }
    at_start
}

/// The holders that may lead to the heap.
struct Holders<'a> {
    function: &'a Function,
    all: HolderSet,
}

impl<'a> Holders<'a> {
    fn of(function: &'a Function, areas: &[Area]) -> Self {
        let params =
            function.params.iter().enumerate().map(|(index, ty)| (Holder::Param(index), ty));
        let temps = function.temps.iter().enumerate().map(|(index, ty)| (Holder::Temp(index), ty));
        let has_address = function.addressed_slots();
        let slots = function.slots.iter().enumerate().filter(|&(index, _)| !has_address[index]);
        let typed =
            params.chain(temps).chain(slots.map(|(index, slot)| (Holder::Slot(index), &slot.ty)));
        let mut holders = Holders { function, all: HolderSet::default() };
        for (holder, _) in typed.filter(|(_, ty)| pointers_in(ty) > 0) {
            holders.all.insert(&holder);
        }
        for area in areas {
            if let Address::Slot(index) = area.address {
                holders.all.insert(&Holder::Area(index));
            }
        }
        // What is worked out from a harmless address, such as a global's, is harmless too.
        for inst in function.blocks.iter().flat_map(|block| &block.insts) {
            if let InstKind::Field { base, .. }
            | InstKind::Element { base, .. }
            | InstKind::Cast(Cast::Bitcast, base) = inst.kind
                && let (None, Some(temp)) = (holders.of_value(base), inst.temp)
            {
                holders.all.remove(&Holder::Temp(temp));
            }
        }
        holders
    }

    fn of_value(&self, value: Value) -> Option<Holder> {
        let holder = match value {
            Value::Param(index) => Holder::Param(index),
            Value::Temp(index) => Holder::Temp(index),
            Value::Fixed(index) => return self.of_address(self.function.fixed[index].0?),
            _ => return None,
        };
        self.all.contains(&holder).then_some(holder)
    }

    fn of_address(&self, address: Address) -> Option<Holder> {
        let Address::Slot(index) = address else { return None };
        [Holder::Slot(index), Holder::Area(index)]
            .into_iter()
            .find(|holder| self.all.contains(holder))
    }

    fn used_by(&self, inst: &Inst) -> impl Iterator<Item = Holder> {
        let slot =
            if let InstKind::Load(address) = inst.kind { self.of_address(address) } else { None };
        inst.kind.operands().filter_map(|value| self.of_value(value)).chain(slot)
    }

    fn set_by(&self, inst: &Inst) -> Option<(Holder, Value)> {
        if let InstKind::Store(value, address) = inst.kind {
            let holder =
                self.of_address(address).filter(|holder| matches!(holder, Holder::Slot(_)));
            return Some((holder?, value));
        }
        let value = Value::Temp(inst.temp?);
        Some((self.of_value(value)?, value))
    }
}
