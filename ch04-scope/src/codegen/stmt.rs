//! Statements. Each adds its instructions to the end of a block.

use super::{Generator, address};
use crate::check::checked::{Place, Stmt, StmtKind, Values};
use crate::ir::Block;

impl Generator<'_> {
    pub(super) fn stmts(&mut self, block: &mut Block, stmts: &[Stmt]) {
        for stmt in stmts {
            self.stmt(block, stmt);
        }
    }

    /// A statement. Its instructions are marked with its place in the source.
    fn stmt(&mut self, block: &mut Block, stmt: &Stmt) {
        let outer = self.ir.origin.replace(stmt.span);
        self.stmt_kind(block, &stmt.kind);
        self.ir.origin = outer;
    }

    fn stmt_kind(&mut self, block: &mut Block, kind: &StmtKind) {
        match kind {
            StmtKind::Call(call) => _ = self.call(block, call),
            StmtKind::Println(args) => self.println(block, args),
            StmtKind::Block(stmts) => self.stmts(block, stmts),
            StmtKind::Assign(places, values) => self.assign(block, places, values),
        }
    }

    /// Every value comes before any store, which is why `a, b = b, a` swaps.
    fn assign(&mut self, block: &mut Block, places: &[Option<Place>], values: &Values) {
        let values = self.values(block, values);
        for (place, value) in places.iter().zip(values) {
            if let Some(place) = place {
                self.ir.store(block, value, address(*place));
            }
        }
    }
}
