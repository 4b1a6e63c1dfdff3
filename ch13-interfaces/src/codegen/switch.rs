//! `switch` statements: a block for each case, and the tests that choose one.

use super::Generator;
use super::control::Exits;
use crate::check::checked::{Expr, ExprKind, Switch};
use crate::ir::{Block, Label, Value};

impl Generator<'_> {
    /// Each case's body ends by going to the end, or after `fallthrough` to the next body.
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
            let last = self.stmts(body, &case.body);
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
        let number = |&(value, to): &(&Expr, Label)| match value.kind {
            ExprKind::Int(n) => Some((n, to)),
            _ => None,
        };
        if let (Some(tag), Some(cases)) = (tag, tests.iter().map(number).collect())
            && !tests.is_empty()
        {
            return self.ir.switch(block, tag, default, cases);
        }
        for &(value, to) in tests {
            let mut passes = self.expr(&mut block, value);
            if let Some(tag) = tag {
                passes = self.equal(&mut block, value.ty, tag, passes);
            }
            let next = self.ir.block("switch.next");
            self.ir.branch(block, passes, to, next.label);
            block = next;
        }
        self.ir.jump(block, default);
    }
}
