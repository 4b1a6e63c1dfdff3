//! `min` and `max`, which are written out where they are called.

use super::Generator;
use crate::check::checked::{Class, MinMax, Values};
use crate::ir::{self, Block, Cast, Op, Predicate, Value};
use crate::syntax::ast::BinaryOp;

impl Generator<'_> {
    /// Keeps the best value so far, by one comparison and one `select` for each of the rest.
    pub(super) fn min_max(&mut self, block: &mut Block, which: MinMax, args: &Values) -> Value {
        let (ty, class) = (args[0].ty, self.class(args[0].ty));
        let beats = match which {
            MinMax::Min => BinaryOp::Lt,
            MinMax::Max => BinaryOp::Gt,
        };
        let values = self.values(block, args);
        let mut best = values[0];
        for &next in &values[1..] {
            let is_better = self.operate(block, beats, (next, ty), (best, ty));
            let better = self.ir.select(block, is_better, next, best);
            best = match class {
                Class::Float { bits } => self.odd_floats(block, which, bits, [best, next], better),
                _ => better,
            };
        }
        best
    }

    /// Corrects `better` where `<` cannot tell. With a NaN the result is NaN, and of
    /// two zeros the negative one is the less.
    fn odd_floats(
        &mut self,
        block: &mut Block,
        which: MinMax,
        bits: u32,
        [a, b]: [Value; 2],
        better: Value,
    ) -> Value {
        // Equal floats have the same bits, but perhaps for the sign of a zero.
        let [a_bits, b_bits] =
            [a, b].map(|x| self.ir.cast(block, Cast::Bitcast, x, ir::Type::integer(bits)));
        let merge = match which {
            MinMax::Min => Op::Or,
            MinMax::Max => Op::And,
        };
        let merged = self.ir.binary(block, merge, a_bits, b_bits);
        let merged = self.ir.cast(block, Cast::Bitcast, merged, ir::Type::float(bits));
        let are_equal = self.ir.binary(block, Op::Compare(Predicate::Oeq), a, b);
        let ordered = self.ir.select(block, are_equal, merged, better);

        let has_nan = self.ir.binary(block, Op::Compare(Predicate::Uno), a, b);
        let nan = self.ir.binary(block, Op::FAdd, a, b);
        self.ir.select(block, has_nan, nan, ordered)
    }
}
