//! The tuning that happens during translation: skipping blocks whose way out is known, and
//! tables for large switches.

use cranelift_codegen::ir as clif;
use cranelift_frontend::Switch;

use super::Translator;
use crate::ir::{BasicBlock, Label, Terminator, Value};

/// How many blocks one jump may skip, which keeps a long `a && b && …` linear.
const MOST_SKIPPED: usize = 8;

/// With fewer cases than this, comparing each is faster than a table of addresses.
pub const FEWEST_FOR_TABLE: usize = 8;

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
