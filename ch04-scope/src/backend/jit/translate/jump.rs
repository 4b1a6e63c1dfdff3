//! Jumps from block to block.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, TrapCode};
use cranelift_frontend::FunctionBuilder;

use super::Translator;
use crate::ir::{Function, Label, Value};

pub struct Target {
    pub block: clif::Block,
}

pub fn targets(function: &Function, builder: &mut FunctionBuilder) -> Vec<Target> {
    function.labels.iter().map(|_| Target { block: builder.create_block() }).collect()
}

impl Translator<'_, '_> {
    pub(super) fn switch(&mut self, tag: Value, default: Label, cases: &[(i32, Label)]) {
        let (tag, default) = (self.value(tag), self.targets[default.0].block);
        for &(value, to) in cases {
            let (value, next) = (self.value(Value::I32(value)), self.builder.create_block());
            let matches = self.builder.ins().icmp(IntCC::Equal, tag, value);
            self.builder.ins().brif(matches, self.targets[to.0].block, &[], next, &[]);
            self.enter(next);
        }
        self.builder.ins().jump(default, &[]);
    }

    /// Such a block runs at most once, just before the program ends, so it is cold.
    pub(super) fn unreachable(&mut self) {
        self.builder.ins().trap(TrapCode::unwrap_user(1));
        if let Some(block) = self.builder.current_block()
            && Some(block) != self.builder.func.layout.entry_block()
        {
            self.builder.set_cold_block(block);
        }
    }

    /// Moves to a block that no more jumps will go to.
    fn enter(&mut self, block: clif::Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }
}
