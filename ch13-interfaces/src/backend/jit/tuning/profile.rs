//! How often the interpreter ran each block. By the time that a function is compiled, this says
//! which of its blocks are *rare*, such as the one that grows a slice.

use std::cell::{Cell, OnceCell};

use smol_str::SmolStr;

use super::loops;
use crate::ir::Function;

/// From inlining on, the label of a rare block has this name. No variable or label of a program has it.
pub const RARE: SmolStr = SmolStr::new_static("<rare>");

/// A rare block runs less than once in this many calls, or rounds of its loop.
const RARITY: u64 = 24;

/// For each function that has been interpreted, a count for each label.
pub struct Profile(Vec<OnceCell<Vec<Cell<u32>>>>);

impl Profile {
    pub fn new(functions: usize) -> Profile {
        Profile(vec![OnceCell::new(); functions])
    }

    /// The interpreter's version of a function has the original's labels first.
    pub fn counters(&self, index: usize, labels: usize) -> &[Cell<u32>] {
        self.0[index].get_or_init(|| vec![Cell::new(0); labels])
    }

    /// For each label of the module's function with this index, whether its block is rare.
    /// Nothing is known of a loop that has yet to run, so no block in it is.
    pub fn rare_labels(&self, index: usize, function: &Function) -> Vec<bool> {
        let mut is_rare = vec![false; function.labels.len()];
        let Some(counts) = self.0[index].get() else { return is_rare };
        let runs = |position: usize| u64::from(counts[function.blocks[position].label.0].get());
        let mut last_of_loop = vec![None; function.blocks.len()];
        loops(function)
            .iter()
            .for_each(|blocks| last_of_loop[*blocks.start()] = Some(*blocks.end()));
        // The first and last position of the function, and of each loop around the block.
        let mut around = vec![(0, function.blocks.len())];
        for (position, block) in function.blocks.iter().enumerate() {
            while around.pop_if(|&mut (_, last)| last < position).is_some() {}
            around.extend(last_of_loop[position].map(|last| (position, last)));
            let (head, _) = around[around.len() - 1];
            is_rare[block.label.0] = (runs(position) + 1) * RARITY <= runs(head);
        }
        is_rare
    }
}
