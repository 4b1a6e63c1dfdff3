//! Turns a short `if` into a `select`: both sides are computed and one result is
//! kept. A few spare instructions cost far less than a branch that the processor
//! guesses wrongly. LLVM and Go do this for themselves, but Cranelift does not.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{
    Block, BlockArg, BlockCall, Function, Inst, InstBuilder, InstructionData, Opcode, Value,
};

/// How many instructions one side may have, constants and jumps among them.
const LONGEST_SIDE: usize = 6;

/// How many values may differ between the sides.
const MOST_SELECTS: usize = 2;

/// One way out of a branch, as far as the block where it meets others.
struct Side {
    blocks: Vec<Block>,
    insts: Vec<Inst>,
    meets_at: Block,
    args: Vec<Value>,
}

pub fn replace_short_branches(function: &mut Function) {
    function.dfg.resolve_all_aliases();
    let graph = ControlFlowGraph::with_function(function);
    let branches: Vec<Inst> =
        function.layout.blocks().filter_map(|block| function.layout.last_inst(block)).collect();
    for branch in branches {
        if let InstructionData::Brif { arg: cond, blocks: [yes, no], .. } =
            function.dfg.insts[branch]
            && let (Some(yes), Some(no)) = (side(function, &graph, yes), side(function, &graph, no))
            && yes.meets_at == no.meets_at
            && yes.args.iter().zip(&no.args).filter(|(a, b)| a != b).count() <= MOST_SELECTS
        {
            merge(function, branch, cond, yes, no);
        }
    }
}

/// Follows one edge of a branch, unless it leads to work that must not be done in vain.
fn side(function: &Function, graph: &ControlFlowGraph, mut edge: BlockCall) -> Option<Side> {
    let (dfg, mut blocks, mut insts) = (&function.dfg, Vec::new(), Vec::new());
    loop {
        let block = edge.block(&dfg.value_lists);
        if graph.pred_iter(block).nth(1).is_some() {
            let args = edge.args(&dfg.value_lists).filter_map(|arg| arg.as_value()).collect();
            return Some(Side { blocks, insts, meets_at: block, args });
        }
        let last = function.layout.last_inst(block)?;
        let InstructionData::Jump { destination, .. } = dfg.insts[last] else { return None };
        blocks.push(block);
        insts.extend(
            function.layout.block_insts(block).take_while(|&inst| inst != last).take(LONGEST_SIDE),
        );
        if insts.len() + blocks.len() > LONGEST_SIDE
            || dfg.num_block_params(block) > 0
            || !insts.iter().all(|&inst| is_harmless(function, inst))
        {
            return None;
        }
        edge = destination;
    }
}

fn is_harmless(function: &Function, inst: Inst) -> bool {
    use Opcode::*;
    let dfg = &function.dfg;
    match dfg.insts[inst].opcode() {
        Iconst | Iadd | Isub | Imul | Band | Bor | Bxor | Ishl | Sshr | Icmp | Select => true,
        Ushr | Ireduce | Uextend | Sextend => true,
        // Dividing by a positive constant cannot trap, and becomes a multiplication.
        Sdiv | Srem | Udiv | Urem => is_positive(function, dfg.inst_args(inst)[1]),
        _ => false,
    }
}

fn is_positive(function: &Function, value: Value) -> bool {
    let unused_bits = 64 - function.dfg.value_type(value).bits();
    match function.dfg.value_def(value).inst().map(|inst| function.dfg.insts[inst]) {
        Some(InstructionData::UnaryImm { imm, .. }) => imm.bits() << unused_bits > 0,
        _ => false,
    }
}

/// Moves both sides to just before `branch`, which becomes a jump.
fn merge(function: &mut Function, branch: Inst, cond: Value, yes: Side, no: Side) {
    let layout = &mut function.layout;
    for &inst in yes.insts.iter().chain(&no.insts) {
        layout.remove_inst(inst);
        layout.insert_inst(inst, branch);
    }
    for &block in yes.blocks.iter().chain(&no.blocks) {
        if let Some(jump) = layout.last_inst(block) {
            layout.remove_inst(jump);
        }
        layout.remove_block(block);
    }
    let mut cursor = FuncCursor::new(function).at_inst(branch);
    let choose =
        |(&a, &b)| BlockArg::Value(if a == b { a } else { cursor.ins().select(cond, a, b) });
    let args: Vec<_> = yes.args.iter().zip(&no.args).map(choose).collect();
    cursor.ins().jump(yes.meets_at, &args);
    cursor.remove_inst();
}
