//! The tuning that happens during translation: copying small functions into their
//! callers, skipping blocks whose way out is known, and tables for large switches.

use cranelift_codegen::ir::{self as clif, InstBuilder};
use cranelift_frontend::Switch;

use super::{Translator, scalars};
use crate::backend::jit::tuning::plan::{self, Effort};
use crate::ir::{BasicBlock, Function, Label, Terminator, Value};

/// How many instructions one function may take in from those that it calls.
const INLINING_BUDGET: usize = 600;

/// How many blocks one jump may skip, which keeps a long `a && b && …` linear.
const MOST_SKIPPED: usize = 8;

/// With fewer cases than this, comparing each is faster than a table of addresses.
pub const FEWEST_FOR_TABLE: usize = 8;

#[derive(Default)]
pub struct Inlining {
    is_on: bool,
    /// How many more instructions may be copied in from called functions.
    budget: usize,
    /// If this function is itself such a copy, the block that its caller goes on in.
    return_to: Option<clif::Block>,
}

impl Inlining {
    pub fn new(effort: Effort) -> Inlining {
        Inlining { is_on: effort == Effort::Full, budget: INLINING_BUDGET, return_to: None }
    }

    pub fn suits(&self, callee: &Function) -> bool {
        self.is_on && plan::is_small(callee) && cost(callee) <= self.budget
    }
}

/// A guard is free. Its only call never returns, so in place it costs the usual
/// case a comparison or two, and no saving of registers.
fn cost(callee: &Function) -> usize {
    if callee.is_guard { 0 } else { plan::size(callee) }
}

/// Where a block goes on true and on false, if it does nothing but branch on its phi.
pub fn passes_on(block: &BasicBlock) -> Option<(Label, Label)> {
    match (&block.insts[..], &block.terminator) {
        ([phi], &Terminator::Branch(Value::Temp(cond), yes, no)) if phi.temp == Some(cond) => {
            Some((yes, no))
        }
        _ => None,
    }
}

impl Translator<'_, '_> {
    /// Translates the callee's body in place of the call.
    pub(super) fn inline(&mut self, callee: &Function, args: Vec<clif::Value>) -> Vec<clif::Value> {
        let after = self.builder.create_block();
        for ty in scalars(&callee.result) {
            self.builder.append_block_param(after, self.environment.register(ty));
        }
        // The copy gets a share of what is left, so that the first call of a
        // recursive function cannot use it all.
        self.inlining.budget -= cost(callee);
        let share = self.inlining.budget / 8;
        let mut copy = Translator::new(self.environment, callee, self.builder, args);
        copy.inlining = Inlining { is_on: true, budget: share, return_to: Some(after) };
        copy.is_far = self.is_far;
        copy.body();
        self.inlining.budget -= share - copy.inlining.budget;

        self.enter(after);
        self.builder.block_params(after).to_vec()
    }

    /// Returns from the function, or from its copy.
    pub(super) fn ret(&mut self, results: &[clif::Value]) {
        match self.inlining.return_to {
            Some(caller) => {
                let args: Vec<_> = results.iter().map(|&result| result.into()).collect();
                self.builder.ins().jump(caller, &args)
            }
            None => self.builder.ins().return_(results),
        };
    }

    /// The jump that this one comes to. In `if a && b`, a false `a` already says
    /// which way the `if` will go.
    pub(super) fn shortcut(&self, mut from: Label, mut to: Label) -> (Label, Label) {
        for _ in 0..MOST_SKIPPED {
            match (self.incoming(from, to), self.targets[to.0].passes_on) {
                (Some(Value::I1(known)), Some((yes, no))) => {
                    (from, to) = (to, if known { yes } else { no })
                }
                _ => break,
            }
        }
        (from, to)
    }

    pub(super) fn jump_table(
        &mut self,
        tag: clif::Value,
        default: clif::Block,
        cases: &[(i64, Label)],
    ) {
        let mut switch = Switch::new();
        let mask = u64::MAX >> (64 - self.builder.func.dfg.value_type(tag).bits());
        for &(value, to) in cases {
            switch.set_entry((value.cast_unsigned() & mask).into(), self.targets[to.0].block);
        }
        switch.emit(self.builder, tag, default);
    }
}
