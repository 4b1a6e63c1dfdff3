//! Builds a function again with its frame. A root is copied there when it gets its value. The
//! copy is cleared once the root is dead, or it would keep garbage alive.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::liveness::{Holder, Liveness, pointers_in};
use crate::ir::{BasicBlock, Block, Builder, Function, Label, Terminator, Type, Value};

/// For each root, which of the frame's copies are its own.
type Copies = FxHashMap<Holder, Vec<usize>>;

pub fn with_frame(function: Function, liveness: &Liveness, mut frame: Frame) -> Function {
    let (copies, count) = share_out(&function, liveness);
    let copies_of = |holder: &Holder| copies.get(holder).into_iter().flatten().copied();
    let (mut ir, blocks) = Builder::reopen(function);
    let mut before = Value::Void;

    for BasicBlock { label, insts, terminator, origin } in blocks {
        let mut block = Block::again(label);
        if label == Label(0) {
            before = frame.push(&mut ir, &mut block, count);
            for holder in liveness.at_start[0].iter().filter(|holder| copies.contains_key(holder)) {
                let value = match *holder {
                    Holder::Param(index) => Value::Param(index),
                    Holder::Area(index) => ir.slot_address(index),
                    _ => continue,
                };
                frame.remember(&mut ir, &mut block, value, &mut copies_of(holder));
            }
        }
        // Clearing can wait until the collector may look. By then the copy may have a new value.
        let mut stale: BTreeSet<usize> =
            liveness.left_behind[label.0].iter().flat_map(copies_of).collect();
        for (inst, step) in insts.into_iter().zip(&liveness.steps[label.0]) {
            ir.origin = inst.origin;
            stale.extend(step.dying.iter().flat_map(copies_of));
            if step.is_safepoint {
                std::mem::take(&mut stale)
                    .into_iter()
                    .for_each(|copy| frame.forget(&mut ir, &mut block, copy));
            }
            block.keep(inst);
            if let Some((holder, value)) =
                step.born.filter(|(holder, _)| copies.contains_key(holder))
            {
                copies_of(&holder).for_each(|copy| _ = stale.remove(&copy));
                frame.remember(&mut ir, &mut block, value, &mut copies_of(&holder));
            }
        }
        ir.origin = origin;
        match terminator {
            Terminator::Ret(_) => frame.pop(&mut ir, &mut block, before),
            Terminator::Unreachable => {}
            _ => stale.into_iter().for_each(|copy| frame.forget(&mut ir, &mut block, copy)),
        }
        ir.terminate(block, terminator);
    }
    ir.finish()
}

/// Gives each root its copies, and says how many there are in all. Most temporaries live and
/// die in one block, and hand theirs on.
fn share_out(function: &Function, liveness: &Liveness) -> (Copies, usize) {
    let (mut copies, mut count) = (Copies::default(), 0);
    let mut fresh = || {
        count += 1;
        count - 1
    };
    let size = |holder| {
        pointers_in(match holder {
            Holder::Param(index) => &function.params[index],
            Holder::Slot(index) => &function.slots[index].ty,
            Holder::Temp(index) => &function.temps[index],
            Holder::Area(_) => &Type::Pointer,
        })
    };
    let lasting: BTreeSet<Holder> = liveness
        .at_start
        .iter()
        .flatten()
        .copied()
        .filter(|holder| liveness.roots.contains(holder))
        .collect();
    for &holder in &lasting {
        copies.insert(holder, (0..size(holder)).map(|_| fresh()).collect());
    }
    let mut spare = Vec::new();
    for step in liveness.steps.iter().flatten() {
        for holder in &step.dying {
            if let (Holder::Temp(_), false) = (holder, lasting.contains(holder)) {
                spare.extend(copies.get(holder).into_iter().flatten());
            }
        }
        if let Some((holder, _)) = step.born.filter(|(holder, _)| liveness.roots.contains(holder)) {
            let take = |_| spare.pop().unwrap_or_else(&mut fresh);
            copies.entry(holder).or_insert_with(|| (0..size(holder)).map(take).collect());
        }
    }
    (copies, count)
}
