//! A function that starts at one of its loops, with the slots as the interpreter left them.

use crate::backend::jit::layout::lay_out;
use crate::backend::jit::tuning::loops;
use crate::ir::*;

/// A larger slot could not live in registers, so nothing is gained by moving it.
const MOST_MOVED_BYTES: u64 = 256;

/// Temporaries repeat in the result, and only the inliner's copy is sound IR again.
pub fn resumed(function: &Function, head: Label) -> Function {
    let (mut ir, mut blocks) = Builder::reopen(function.clone());
    let mut entry = Block::again(Label(0));
    let staying = take_over(&mut ir, &mut entry, function);
    let start = peel(&mut ir, function, &mut blocks, head);
    ir.jump(entry, start);

    let is_reached = reached_from(&blocks, ir.function.labels.len(), start);
    blocks.retain(|block| is_reached[block.label.0]);
    for BasicBlock { label, insts, terminator, .. } in blocks {
        let mut block = Block::again(label);
        for mut inst in insts {
            inst.kind.replace_operands(|value| {
                slot_at(function, value).and_then(|slot| staying[slot]).unwrap_or(value)
            });
            if let InstKind::Load(address) | InstKind::Store(_, address) = &mut inst.kind
                && let Address::Slot(slot) = *address
            {
                *address = staying[slot].map_or(*address, Address::Pointer);
            }
            block.keep(inst);
        }
        ir.terminate(block, terminator);
    }
    ir.finish()
}

/// Puts a copy of the loop first, and gives its label. To jump into the loop itself would make it
/// one with those around it, and then no work could be moved out of it.
fn peel(ir: &mut Builder, function: &Function, blocks: &mut Vec<BasicBlock>, head: Label) -> Label {
    let own = loops(function).into_iter().rfind(|range| blocks[*range.start()].label == head);
    let mut copies = blocks[own.expect("the label starts a loop")].to_vec();
    let mut labels: Vec<_> = (0..function.labels.len()).map(Label).collect();
    for block in &copies {
        labels[block.label.0] = ir.block("peeled").label;
    }
    for block in &mut copies {
        block.label = labels[block.label.0];
        block.terminator.replace_labels(|label| labels[label.0]);
        if let [Inst { kind: InstKind::Phi(incoming), .. }, ..] = &mut block.insts[..] {
            incoming.iter_mut().for_each(|(_, from)| *from = labels[from.0]);
        }
    }
    blocks.splice(..0, copies);
    labels[head.0]
}

/// Copies each slot from the old frame. For one that must stay there, it gives the address.
fn take_over(ir: &mut Builder, entry: &mut Block, function: &Function) -> Vec<Option<Value>> {
    let ((offsets, size), end) = (lay_out(&function.slots), ir.param("frame.end", Type::Pointer));
    let mut staying = vec![None; offsets.len()];
    for (index, (slot, is_pointed_to)) in
        function.slots.iter().zip(pointed_to(function)).enumerate()
    {
        if slot.name.starts_with(SCRATCH) {
            continue;
        }
        let old = ir.offset(entry, end, Value::I64(i64::from(offsets[index]) - size as i64));
        if is_pointed_to || slot.size > MOST_MOVED_BYTES {
            (staying[index], ir.function.slots[index]) = (Some(old), Variable::UNUSED);
        } else if slot.ty.is_aggregate() {
            let new = ir.pointer(Address::Slot(index), slot.ty.clone());
            ir.copy(entry, new, old, Value::I32(slot.size as i32));
        } else {
            let value = ir.load(entry, Address::Pointer(old), slot.ty.clone());
            ir.store(entry, value, Address::Slot(index));
        }
    }
    staying
}

/// For each slot, whether its address may be kept from one statement to the next.
fn pointed_to(function: &Function) -> Vec<bool> {
    let mut is_pointed_to = vec![false; function.slots.len()];
    // The slot that each temporary points into.
    let mut owners = vec![None; function.temps.len()];
    for inst in function.blocks.iter().flat_map(|block| &block.insts) {
        let owner = |value| {
            if let Value::Temp(temp) = value { owners[temp] } else { slot_at(function, value) }
        };
        let mut keep = |value| _ = owner(value).inspect(|&slot| is_pointed_to[slot] = true);
        match (&inst.kind, inst.temp) {
            (
                &(InstKind::Field { base, .. }
                | InstKind::Element { base, .. }
                | InstKind::Cast(Cast::Bitcast, base)),
                Some(temp),
            ) => owners[temp] = owner(base),
            (InstKind::Store(value, _), _) => keep(*value),
            (
                InstKind::Load(_)
                | InstKind::Move { .. }
                | InstKind::Clear { .. }
                | InstKind::Binary(..),
                _,
            ) => {}
            // Escape analysis lets a callee keep an address only in its results. Those that are
            // arrays or structs go to its first arguments.
            (InstKind::Call(_, args), _) if !may_point(function.result_of(inst)) => {
                let has_room = args
                    .first()
                    .is_some_and(|&first| function.type_of(first).pointee().is_aggregate());
                args.iter().skip(1).filter(|_| has_room).copied().for_each(keep)
            }
            (other, _) => other.operands().for_each(keep),
        }
    }
    is_pointed_to
}

fn may_point(ty: &Type) -> bool {
    ty.is_pointer() || matches!(ty, Type::Struct(_))
}

fn slot_at(function: &Function, value: Value) -> Option<usize> {
    match value {
        Value::Fixed(index) if let (Some(Address::Slot(slot)), _) = function.fixed[index] => {
            Some(slot)
        }
        _ => None,
    }
}

/// For each label, whether control can get there from this one.
fn reached_from(blocks: &[BasicBlock], labels: usize, start: Label) -> Vec<bool> {
    let mut edges = vec![Vec::new(); labels];
    for block in blocks {
        edges[block.label.0] = block.terminator.successors().iter().map(|label| label.0).collect();
    }
    reached(&edges, vec![start.0])
}
