//! `min`, `max` and `panic`, which are written out where they are called.

use super::Generator;
use crate::check::checked::{Expr, MinMax, Values};
use crate::ir::{Block, Builtin, Op, Predicate, Value};

impl Generator<'_> {
    /// Keeps the best value so far, by one comparison and one `select` for each of the rest.
    pub(super) fn min_max(&mut self, block: &mut Block, which: MinMax, args: &Values) -> Value {
        let beats = Op::Compare(match which {
            MinMax::Min => Predicate::Slt,
            MinMax::Max => Predicate::Sgt,
        });
        let values = self.values(block, args);
        let mut best = values[0];
        for &next in &values[1..] {
            let is_better = self.ir.binary(block, beats, next, best);
            best = self.ir.select(block, is_better, next, best);
        }
        best
    }

    pub(super) fn panic_int(&mut self, mut block: Block, expr: &Expr) -> Option<Block> {
        let value = self.expr(&mut block, expr);
        self.panic(block, Builtin::PanicInt, vec![value])
    }

    pub(super) fn panic_text(&mut self, block: Block, text: &[u8]) -> Option<Block> {
        let args = self.needs.texts.address_and_length(text);
        self.panic(block, Builtin::PanicText, args)
    }

    fn panic(&mut self, mut block: Block, builtin: Builtin, args: Vec<Value>) -> Option<Block> {
        self.builtin(&mut block, builtin, args);
        self.ir.unreachable(block);
        None
    }
}
