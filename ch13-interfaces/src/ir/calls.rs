//! Which functions can lead to which. A pass asks this to leave alone all that it need not change.

use super::roots::COLLECTOR;
use super::{BasicBlock, Callee, Function, InstKind, Module, Terminator};

/// How the symbols of the library's package `runtime` start.
pub const RUNTIME: &str = "ugo.runtime.";

impl Function {
    /// The calls in a block that can return as usual, each with its position. One just before
    /// an `unreachable` cannot, and nor can one that only a panic comes back from.
    pub(super) fn returning_calls(
        &self,
        block: &BasicBlock,
    ) -> impl Iterator<Item = (usize, Callee)> {
        let ends = match block.terminator {
            Terminator::Jump(to) => Some(to) == self.landing,
            Terminator::Unreachable => true,
            _ => false,
        };
        let insts = &block.insts[..block.insts.len().saturating_sub(ends.into())];
        insts.iter().enumerate().filter_map(|(position, inst)| match inst.kind {
            InstKind::Call(callee, _) => Some((position, callee)),
            _ => None,
        })
    }

    /// The guards in the runtime and the collector never fail.
    pub(crate) fn is_trusted(&self) -> bool {
        self.symbol.starts_with(RUNTIME) || self.symbol.starts_with(COLLECTOR)
    }

    /// Whether it is one of the runtime's that end in a panic. Whatever its caller holds is then
    /// of no more use: unlike a program's function, it is given no address in a frame.
    pub(crate) fn only_panics(&self) -> bool {
        let returns = |block: &BasicBlock| {
            matches!(block.terminator, Terminator::Ret(_)) && Some(block.label) != self.landing
        };
        self.symbol.starts_with(RUNTIME) && !self.blocks.iter().any(returns)
    }
}

impl Module {
    pub(super) fn function_named(&self, symbol: &str) -> Option<usize> {
        self.functions.iter().position(|function| function.symbol == symbol)
    }

    pub(super) fn global_named(&self, symbol: &str) -> Option<usize> {
        self.globals.iter().position(|global| global.name == symbol)
    }

    /// For each function, whether it can come to call `goal`, and go on afterwards. A call
    /// through a pointer is taken to.
    pub(super) fn leading_to(&self, goal: usize) -> Vec<bool> {
        let (mut callers, mut goals) = (vec![Vec::new(); self.functions.len()], vec![goal]);
        let panics: Vec<bool> = self.functions.iter().map(Function::only_panics).collect();
        for (caller, function) in self.functions.iter().enumerate() {
            for (_, callee) in
                function.blocks.iter().flat_map(|block| function.returning_calls(block))
            {
                match callee {
                    Callee::Function(callee) if !panics[callee] => callers[callee].push(caller),
                    Callee::Indirect(_) => goals.push(caller),
                    _ => {}
                }
            }
        }
        reached(&callers, goals)
    }
}

/// For each node, whether the `edges` lead to it from one of the `pending` ones.
pub fn reached(edges: &[Vec<usize>], mut pending: Vec<usize>) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            pending.extend(&edges[node]);
        }
    }
    is_reached
}
