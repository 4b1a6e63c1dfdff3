//! The statements that become several basic blocks.

use super::Generator;
use crate::check::checked::{For, If};
use crate::ir::{Block, Label};

/// Where `break` and `continue` go.
pub struct Exits {
    pub on_break: Label,
    pub on_continue: Label,
}

impl Generator<'_> {
    /// The condition branches to the body or past it, and both ways meet again at the end.
    pub(super) fn if_stmt(&mut self, mut block: Block, stmt: &If) -> Option<Block> {
        let [body, otherwise, end] =
            ["if.body", "if.else", "if.end"].map(|name| self.ir.block(name));
        let cond = self.expr(&mut block, &stmt.cond);
        let on_false = if stmt.otherwise.is_some() { otherwise.label } else { end.label };
        self.ir.branch(block, cond, body.label, on_false);

        let last = self.stmts(body, &stmt.then);
        self.flow(last, end.label);
        if let Some(stmt) = &stmt.otherwise {
            let last = self.stmt(otherwise, stmt);
            self.flow(last, end.label);
        }
        self.ir.if_reached(end)
    }

    /// The test leads to the body or the end, the body to the post statement, and that to the test.
    pub(super) fn for_stmt(&mut self, mut block: Block, stmt: &For) -> Option<Block> {
        if let Some(init) = &stmt.init {
            block = self.stmt(block, init)?;
        }
        let [mut test, body, post, end] =
            ["for.cond", "for.body", "for.post", "for.end"].map(|name| self.ir.block(name));
        let start = if stmt.cond.is_some() { test.label } else { body.label };
        // Each round has its own variables. That shows only if a pointer to one outlives it.
        let mut renewed = stmt.variables();
        renewed.retain(|&local| self.outlives_round(local));
        let next = if stmt.post.is_some() || !renewed.is_empty() { post.label } else { start };
        self.ir.jump(block, start);
        if let Some(cond) = &stmt.cond {
            let cond = self.expr(&mut test, cond);
            self.ir.branch(test, cond, body.label, end.label);
        }

        self.exits.push(Exits { on_break: end.label, on_continue: next });
        let last = self.stmts(body, &stmt.body);
        self.exits.pop();
        self.flow(last, next);

        if let Some(mut post) = self.ir.if_reached(post) {
            renewed.into_iter().for_each(|local| self.renew(&mut post, local));
            let last = self.stmts(post, stmt.post.as_slice());
            self.flow(last, start);
        }
        self.ir.if_reached(end)
    }

    /// Jumps away, leaving no block for what follows.
    pub(super) fn leave(&mut self, block: Block, to: Label) -> Option<Block> {
        self.ir.jump(block, to);
        None
    }

    /// If control runs off the end of some statements, sends it on to `next`.
    pub(super) fn flow(&mut self, last: Option<Block>, next: Label) {
        if let Some(block) = last {
            self.ir.jump(block, next);
        }
    }
}
