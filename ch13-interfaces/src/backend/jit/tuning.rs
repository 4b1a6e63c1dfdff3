//! What makes compiled code fast. None of it changes what a program means. The parts that work
//! during translation are in `translate::tuning`.

mod inline;
mod profile;
mod retests;
mod select;
mod split;
mod stagger;

use std::ops::RangeInclusive;

use super::environment::Environment;
use crate::ir::Function;
pub use profile::{Profile, RARE};
pub use retests::drop_repeated_tests;
pub use select::replace_short_branches;
pub use split::Structs;
pub use stagger::Staggered;

/// Takes some version of the module's function with this index, and gives the IR to translate.
///
/// Small functions are copied in before the roots are found, so that they need no frames of their
/// own. Guards come after, as they would cut short the blocks in which most roots live and die.
pub fn tuned(environment: &Environment, index: usize, function: &Function) -> Function {
    let function = inline::small_functions(environment, index, function);
    let function = split::split_slots(function, &environment.structs);
    inline::guards(environment, &environment.with_roots(index, function))
}

/// The positions of each loop's blocks. They stand in source order, so a loop is a jump to one
/// already passed.
pub fn loops(function: &Function) -> Vec<RangeInclusive<usize>> {
    let (mut positions, mut loops) = (vec![None; function.labels.len()], Vec::new());
    for (position, block) in function.blocks.iter().enumerate() {
        positions[block.label.0] = Some(position);
        let heads =
            block.terminator.successors().into_iter().filter_map(|label| positions[label.0]);
        loops.extend(heads.map(|head| head..=position));
    }
    loops
}
