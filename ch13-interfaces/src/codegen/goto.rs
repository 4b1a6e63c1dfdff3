//! The labels that a `goto` jumps to. A jump may come before its label, so each has
//! its block from the start of the function.

use smol_str::SmolStr;

use super::Generator;
use crate::check::checked::Stmt;
use crate::ir::{Block, Builder, Label};

pub fn blocks(ir: &mut Builder, names: &[SmolStr]) -> Vec<(Label, Option<Block>)> {
    let blocks = names.iter().map(|name| ir.block(&format!("goto.{name}")));
    blocks.map(|block| (block.label, Some(block))).collect()
}

impl Generator<'_> {
    /// `before` is the block that runs into the label, if any does.
    pub(super) fn labeled(
        &mut self,
        before: Option<Block>,
        index: usize,
        inner: &[Stmt],
    ) -> Option<Block> {
        self.flow(before, self.labels[index].0);
        let block = self.labels[index].1.take()?;
        self.stmts(block, inner)
    }
}
