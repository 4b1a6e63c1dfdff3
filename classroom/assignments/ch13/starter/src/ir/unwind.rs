//! The pass that lets a recovered panic get back to the function that deferred the recovery.

use super::Module;

impl Module {
    /// This comes before `record_roots`, so that each way out that it adds pops its frame too.
    /// `Builder::landing` makes the block to go to, and `Builder::ret_anything` returns from one.
    pub(crate) fn test_for_unwinding(&mut self) {}
}
