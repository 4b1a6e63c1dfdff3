//! Statements. Each adds its instructions to the end of a block.

use super::Generator;
use crate::check::checked::{Stmt, StmtKind};
use crate::ir::Block;

impl Generator {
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
        }
    }
}
