//! Functions that defer calls. All their ways out lead to one block, which has the runtime make
//! those calls. A panic makes them itself, right where it happens.

use super::{Generator, Needs};
use crate::check::checked::{Deferring, Program, Stmt, Values};
use crate::ir::{Block, Builtin, Callee, Type};

impl Generator<'_> {
    pub(super) fn deferring_body(
        &mut self,
        mut entry: Block,
        body: &[Stmt],
        deferring: &Deferring,
    ) {
        let (slot, base) = (
            self.local(&mut entry, deferring.base),
            self.call_runtime(&mut entry, "DeferBase", Vec::new()),
        );
        self.ir.store(&mut entry, base, slot);
        let way_out = self.ir.block("way.out");
        (self.way_out, self.deferring_base) = (Some(way_out.label), Some(slot));
        let last = self.stmts(entry, body);
        self.flow(last, way_out.label);

        self.landing(deferring, slot, way_out.label);
        self.way_out = None;
        if let Some(mut block) = self.ir.if_reached(way_out) {
            let base = self.ir.load(&mut block, slot, Type::I32);
            self.call_runtime(&mut block, "RunDeferred", vec![base]);
            self.return_stmt(block, &deferring.results);
        }
    }

    pub(super) fn defer(&mut self, block: &mut Block, function: &Values) {
        let mut args = self.values(block, function);
        let base = self.deferring_base.expect("a function with a `defer` has a base");
        args.push(self.ir.load(block, base, Type::I32));
        self.call_runtime(block, "Defer", args);
    }
}

/// What to call for a builtin. If the program defers anything, a panic is for the runtime.
pub fn stand_in(builtin: Builtin, program: &Program, needs: &Needs) -> Callee {
    let name = match builtin {
        Builtin::PanicDivide => "PanicDivide",
        Builtin::PanicShift => "PanicShift",

        Builtin::PanicText => "PanicText",
        _ => return Callee::Builtin(builtin),
    };
    program
        .runtime
        .get(name)
        .map_or(Callee::Builtin(builtin), |&index| Callee::Function(needs.positions[index]))
}
