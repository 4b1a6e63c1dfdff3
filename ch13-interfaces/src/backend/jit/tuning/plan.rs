//! Decides where compile time is worth spending. Most code in a large program
//! runs a few times or never, and compiling it well takes longer than running it.

use crate::ir::{Callee, Function, Module, Terminator};
use crate::support::graph::Graph;

/// The size, in instructions, of a function that is worth copying into its callers.
const SMALL: usize = 60;
const SMALL_FRAME_BYTES: u64 = 256;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Quick,
    Full,
}

pub struct Plan {
    /// `None` for a function that nothing calls.
    pub efforts: Vec<Option<Effort>>,
}

impl Plan {
    /// A function gets full effort if it can run again and again: it holds a
    /// loop, it is recursive, such a function calls it, or it is a value.
    pub fn new(module: &Module) -> Plan {
        let calls: Vec<Vec<usize>> =
            module.functions.iter().map(|function| called(function).collect()).collect();
        let mut repeats: Vec<bool> = module.functions.iter().map(has_loop).collect();
        for cycle in Graph::new(calls.clone()).cycles(|_| true) {
            repeats[cycle[0]] = true;
        }
        let mut efforts = vec![None; calls.len()];
        let mut pending = vec![(calls.len() - 1, Effort::Quick)];
        pending.extend(module.tabled_functions().map(|method| (method, Effort::Full)));
        while let Some((function, inherited)) = pending.pop() {
            let effort = if repeats[function] { Effort::Full } else { inherited };
            if efforts[function] < Some(effort) {
                efforts[function] = Some(effort);
                pending.extend(calls[function].iter().map(|&callee| (callee, effort)));
                pending.extend(
                    module.functions[function]
                        .addressed_functions()
                        .map(|value| (value, Effort::Full)),
                );
            }
        }
        Plan { efforts }
    }
}

pub fn size(function: &Function) -> usize {
    function.blocks.iter().map(|block| block.insts.len() + 1).sum()
}

/// Whether a copy of it in each caller would cost little, and gain something. A panic
/// gains nothing, as it happens at most once.
pub fn is_small(function: &Function) -> bool {
    function.blocks.len() <= SMALL
        && size(function) <= SMALL
        && function.slots.iter().map(|slot| slot.size).sum::<u64>() <= SMALL_FRAME_BYTES
        && function.blocks.iter().any(|block| matches!(block.terminator, Terminator::Ret(_)))
}

fn called(function: &Function) -> impl Iterator<Item = usize> {
    function.callees().filter_map(|callee| match callee {
        Callee::Function(index) => Some(index),
        _ => None,
    })
}

/// Blocks stand in source order, so a loop is a jump to one already passed.
fn has_loop(function: &Function) -> bool {
    let mut passed = vec![false; function.labels.len()];
    function.blocks.iter().any(|block| {
        passed[block.label.0] = true;
        block.terminator.successors().iter().any(|label| passed[label.0])
    })
}
