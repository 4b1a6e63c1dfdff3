//! Finds the code that is worth compiling, by letting it run. An interpreted function has a
//! counter, its *heat*, which each call and each round of a loop raises. Once that is high, the
//! function has its own machine code do the rest of its work.
//!
//! That may happen in the middle of a loop. No temporary is live there, so the slots are all that
//! has to be handed over. The interpreter keeps them side by side.

mod resume;

use super::entries::Entry;
use super::tuning::loops;
use crate::ir::*;
pub use resume::resumed;

/// Compiling an instruction takes about as long as interpreting it this often.
const HOT_CALLS: u32 = 300;

/// The function as it is interpreted. With a `warmup`, it is hot after that many counts.
pub fn counting(function: &Function, entry: &Entry, warmup: Option<u32>) -> Function {
    // One round is only a small part of a long function, all of which would be compiled.
    let size: usize = function.blocks.iter().map(|block| block.insts.len()).sum();
    let [calls, rounds] =
        [HOT_CALLS, 8 * (HOT_CALLS + size as u32)].map(|limit| warmup.unwrap_or(limit));
    let mut is_head = vec![false; function.blocks.len()];
    loops(function).iter().for_each(|blocks| is_head[*blocks.start()] = true);
    let (mut ir, blocks) = Builder::reopen(function.clone());
    let end = ir.slot("frame.end", Type::I8, 0);
    // A count splits its block, and a phi must name the part that jumps to it.
    let mut last_parts: Vec<_> = (0..function.labels.len()).map(Label).collect();

    for (BasicBlock { label, insts, terminator, .. }, is_head) in blocks.into_iter().zip(is_head) {
        let mut block = Block::again(label);
        if label == Label(0) || is_head {
            let (limit, end) = if is_head { (rounds, Some(end)) } else { (calls, None) };
            block = count(&mut ir, block, entry, limit, end);
            last_parts[label.0] = block.label;
        }
        for mut inst in insts {
            if let InstKind::Phi(incoming) = &mut inst.kind {
                incoming.iter_mut().for_each(|(_, from)| *from = last_parts[from.0]);
            }
            block.keep(inst);
        }
        ir.terminate(block, terminator);
    }
    ir.finish()
}

/// Ends a block with one count, and gives the block to go on in. At a loop, the machine code
/// is told where the slots `end`.
fn count(
    ir: &mut Builder,
    mut block: Block,
    entry: &Entry,
    limit: u32,
    end: Option<Address>,
) -> Block {
    let heat = Address::Pointer(Value::I64(entry.heat.as_ptr().expose_provenance() as i64));
    let (before, limit) = (ir.load(&mut block, heat, Type::I32), Value::I32(limit.cast_signed()));
    let own_code = Callee::Indirect(Value::I32(block.label.0 as i32));
    let is_hot = ir.binary(&mut block, Op::Compare(Predicate::Uge), before, limit);
    let (mut hot, mut cool) = (ir.block("hot"), ir.block("cool"));
    ir.branch(block, is_hot, hot.label, cool.label);

    let mut args: Vec<_> = (0..ir.function.params.len()).map(Value::Param).collect();
    args.extend(end.map(|end| ir.pointer(end, Type::I8)));
    let result = ir.call(&mut hot, own_code, args, ir.function.result.clone());
    ir.ret(hot, result);

    let after = ir.binary(&mut cool, Op::Add, before, Value::I32(1));
    ir.store(&mut cool, after, heat);
    cool
}
