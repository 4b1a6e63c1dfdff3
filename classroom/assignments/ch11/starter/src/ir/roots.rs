//! The pass that tells the collector its *roots*: the pointers that the program holds outside
//! the heap.

use super::{Address, Inst, InstKind, Module, Value};

/// How the symbols of the library's package `gc` start.
const COLLECTOR: &str = "ugo.gc.";

impl Module {
    /// A pointer takes `_word` bytes. `calls.rs` and `operands.rs` answer questions about the IR,
    /// and `Builder::reopen` lets you build a function again with changes.
    pub(crate) fn record_roots(&mut self, _word: u64) {}

    /// Has the program start by telling the collector how to work.
    pub(crate) fn set_collector_mode(&mut self, mode: i32) {
        if let (Some(global), Some(main)) =
            (self.global_named(&format!("{COLLECTOR}mode")), self.functions.last_mut())
        {
            let kind = InstKind::Store(Value::I32(mode), Address::Global(global));
            main.blocks[0].insts.insert(0, Inst { temp: None, kind, origin: None });
        }
    }
}
