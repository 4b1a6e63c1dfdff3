//! What LLVM is told about a function of the library. None of it changes what a program means.

use super::Function;

/// A longer function is not copied into its callers.
const MOST_INLINED: usize = 70;

impl Function {
    /// LLVM would copy a function with one caller into that. But the library keeps its rare work
    /// apart so that the usual work stays small, and can itself be copied.
    pub(super) fn attributes(&self) -> &'static str {
        let size = || self.blocks.iter().map(|block| block.insts.len() + 1).sum::<usize>();
        match self.in_library {
            true if self.only_panics() => "cold noinline ",
            true if size() > MOST_INLINED => "noinline ",
            _ => "",
        }
    }
}
