//! Drops a branch whose way is known from an earlier one, such as the second test of a pointer
//! for nil. LLVM does this for itself, and Cranelift does not.
//!
//! One block *dominates* another if every way to the second leads through the first. If only one
//! branch leads to the first, what that branch found holds in both.

use cranelift_codegen::Context;
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{Block, BlockCall, Function, InstructionData, Opcode, Value, ValueDef};
use rustc_hash::FxHashMap;

/// How many of the latest blocks in which a test holds are tried, which keeps the pass linear.
const MOST_TRIED: usize = 8;

/// A comparison of two integers or pointers.
type Test = (IntCC, Operand, Operand);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operand {
    Constant(i64),
    Variable(Value),
}

/// Takes a function that is optimised, so that what is equal has become one value.
pub fn drop_repeated_tests(context: &mut Context) {
    let mut holds_from: FxHashMap<Test, Vec<Block>> = FxHashMap::default();
    for block in Vec::from_iter(context.domtree.cfg_rpo().copied()) {
        let Some(branch) = context.func.layout.last_inst(block) else { continue };
        let InstructionData::Brif { arg, blocks: edges, .. } = context.func.dfg.insts[branch]
        else {
            continue;
        };
        let (how, a, b) = test(&context.func, arg);
        let ways = [((how, a, b), edges[0]), ((how.complement(), a, b), edges[1])];
        let holds = |test: &Test| {
            let mut latest = holds_from.get(test).into_iter().flatten().rev().take(MOST_TRIED);
            latest.any(|&start| context.domtree.block_dominates(start, block))
        };
        if let Some(&(_, destination)) = ways.iter().find(|(test, _)| holds(test)) {
            context.func.dfg.insts[branch] =
                InstructionData::Jump { opcode: Opcode::Jump, destination };
            continue;
        }
        let [yes, no] = edges.map(|edge| edge.block(&context.func.dfg.value_lists));
        for ((test, _), next) in ways.into_iter().zip([yes, no]) {
            if yes == no || context.cfg.pred_iter(next).nth(1).is_some() {
                continue;
            }
            holds_from.entry(test).or_default().push(next);
            // An index is checked without its sign.
            if let (IntCC::SignedLessThan, Operand::Variable(index), limit) = test
                && counts_up(context, index, next)
            {
                holds_from.entry((IntCC::UnsignedLessThan, test.1, limit)).or_default().push(next);
            }
        }
    }
}

/// What it means that a condition is true.
fn test(function: &Function, condition: Value) -> Test {
    match definition(function, condition) {
        Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
            (cond, operand(function, a), operand(function, b))
        }
        _ => (IntCC::NotEqual, Operand::Variable(condition), Operand::Constant(0)),
    }
}

fn operand(function: &Function, value: Value) -> Operand {
    match definition(function, value) {
        Some(InstructionData::UnaryImm { imm, .. }) => Operand::Constant(imm.bits()),
        _ => Operand::Variable(value),
    }
}

fn definition(function: &Function, value: Value) -> Option<InstructionData> {
    Some(function.dfg.insts[function.dfg.value_def(value).inst()?])
}

/// Whether a loop's variable is never negative: it starts at 0 or 1, and gains 1 only in a `body`
/// where it is less than something, and so cannot wrap around.
fn counts_up(context: &Context, counter: Value, body: Block) -> bool {
    let (function, lists) = (&context.func, &context.func.dfg.value_lists);
    let ValueDef::Param(head, position) = function.dfg.value_def(counter) else { return false };
    let is_next = |value| {
        matches!(definition(function, value),
            Some(InstructionData::Binary { opcode: Opcode::Iadd, args: [a, b] })
                if a == counter && operand(function, b) == Operand::Constant(1))
    };
    let is_sound = |from: Block, edge: BlockCall| {
        edge.args(lists).nth(position).and_then(|arg| arg.as_value()).is_some_and(|value| {
            matches!(operand(function, value), Operand::Constant(0 | 1))
                || (is_next(value) && context.domtree.block_dominates(body, from))
        })
    };
    let mut ways_in = context.cfg.pred_iter(head).peekable();
    ways_in.peek().is_some()
        && ways_in.all(|from| match function.dfg.insts[from.inst] {
            InstructionData::Jump { destination, .. } => is_sound(from.block, destination),
            InstructionData::Brif { blocks, .. } => blocks
                .into_iter()
                .all(|edge| edge.block(lists) != head || is_sound(from.block, edge)),
            _ => false,
        })
}
