//! The statements that become several basic blocks.

use super::Generator;
use crate::check::checked::{Expr, For, If, Stmt, Switch};
use crate::ir::{Block, Label, Op, Predicate, Value};

/// Where `break` and `continue` go.
pub struct Exits {
    pub on_break: Label,
    pub on_continue: Label,
}

impl Generator<'_> {
    pub(super) fn if_stmt(&mut self, mut block: Block, stmt: &If) -> Option<Block> {
        let [body, otherwise, end] =
            ["if.body", "if.else", "if.end"].map(|name| self.ir.block(name));
        let cond = self.expr(&mut block, &stmt.cond);
        let on_false = if stmt.otherwise.is_some() { otherwise.label } else { end.label };
        self.ir.branch(block, cond, body.label, on_false);

        let last = self.stmts(Some(body), &stmt.then);
        self.flow(last, end.label);
        if let Some(stmt) = &stmt.otherwise {
            let last = self.stmt(otherwise, stmt);
            self.flow(last, end.label);
        }
        self.ir.if_reached(end)
    }

    pub(super) fn for_stmt(&mut self, block: Block, stmt: &For) -> Option<Block> {
        let [mut test, body, post, end] =
            ["for.cond", "for.body", "for.post", "for.end"].map(|name| self.ir.block(name));
        let start = if stmt.cond.is_some() { test.label } else { body.label };
        let next = if stmt.post.is_some() { post.label } else { start };
        self.ir.jump(block, start);
        if let Some(cond) = &stmt.cond {
            let cond = self.expr(&mut test, cond);
            self.ir.branch(test, cond, body.label, end.label);
        }

        self.exits.push(Exits { on_break: end.label, on_continue: next });
        let last = self.stmts(Some(body), &stmt.body);
        self.exits.pop();
        self.flow(last, next);

        if let (Some(post), Some(stmt)) = (self.ir.if_reached(post), &stmt.post) {
            let last = self.stmt(post, stmt);
            self.flow(last, start);
        }
        self.ir.if_reached(end)
    }

    pub(super) fn switch(&mut self, mut block: Block, stmt: &Switch) -> Option<Block> {
        let tag = stmt.tag.as_ref().map(|tag| self.expr(&mut block, tag));
        let end = self.ir.block("switch.end");
        let (mut bodies, mut tests, mut default) = (Vec::new(), Vec::new(), end.label);
        for case in &stmt.cases {
            let body = self.ir.block(if case.values.is_empty() {
                "switch.default"
            } else {
                "switch.case"
            });
            tests.extend(case.values.iter().map(|value| (value, body.label)));
            if case.values.is_empty() {
                default = body.label;
            }
            bodies.push(body);
        }
        self.dispatch(block, tag, &tests, default);

        // The checker sends no `continue` to a switch, so that exit is never taken.
        self.exits.push(Exits { on_break: end.label, on_continue: end.label });
        let labels: Vec<Label> = bodies.iter().map(|body| body.label).collect();
        for (index, (case, body)) in stmt.cases.iter().zip(bodies).enumerate() {
            let last = self.stmts(Some(body), &case.body);
            self.flow(last, if case.falls_through { labels[index + 1] } else { end.label });
        }
        self.exits.pop();
        self.ir.if_reached(end)
    }

    /// Goes to the label of the first test that passes. If all are numbers, one
    /// `switch` does it, and can become a table of addresses.
    fn dispatch(
        &mut self,
        mut block: Block,
        tag: Option<Value>,
        tests: &[(&Expr, Label)],
        default: Label,
    ) {
        let number = |&(value, to): &(&Expr, Label)| {
            if let Expr::Int(n) = value { Some((*n, to)) } else { None }
        };
        if let (Some(tag), Some(cases)) = (tag, tests.iter().map(number).collect()) {
            return self.ir.switch(block, tag, default, cases);
        }
        for &(value, to) in tests {
            let mut passes = self.expr(&mut block, value);
            if let Some(tag) = tag {
                passes = self.ir.binary(&mut block, Op::Compare(Predicate::Eq), tag, passes);
            }
            let next = self.ir.block("switch.next");
            self.ir.branch(block, passes, to, next.label);
            block = next;
        }
        self.ir.jump(block, default);
    }

    pub(super) fn labeled(
        &mut self,
        before: Option<Block>,
        index: usize,
        inner: &[Stmt],
    ) -> Option<Block> {
        self.flow(before, self.labels[index].0);
        let block = self.labels[index].1.take();
        self.stmts(block, inner)
    }

    /// Jumps away, leaving no block for what follows.
    pub(super) fn leave(&mut self, block: Block, to: Label) -> Option<Block> {
        self.ir.jump(block, to);
        None
    }

    /// If control runs off the end of some statements, sends it on to `next`.
    fn flow(&mut self, last: Option<Block>, next: Label) {
        if let Some(block) = last {
            self.ir.jump(block, next);
        }
    }
}
