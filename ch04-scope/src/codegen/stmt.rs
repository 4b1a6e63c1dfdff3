//! Statements. Each adds its instructions to the end of a block.

use super::Generator;
use crate::check::checked::{Expr, Stmt, StmtKind, Var};
use crate::ir::Block;

impl Generator<'_> {
    pub(super) fn stmts(&mut self, block: &mut Block, stmts: &[Stmt]) {
        stmts.iter().for_each(|stmt| self.stmt(block, stmt));
    }

    fn stmt(&mut self, block: &mut Block, stmt: &Stmt) {
        let outer = self.ir.origin.replace(stmt.span);
        self.stmt_kind(block, &stmt.kind);
        self.ir.origin = outer;
    }

    fn stmt_kind(&mut self, block: &mut Block, kind: &StmtKind) {
        match kind {
            StmtKind::Eval(expr) => _ = self.expr(block, expr),
            StmtKind::Println(args) => self.println(block, args),
            StmtKind::Block(stmts) => self.stmts(block, stmts),
            StmtKind::Assign(targets, values) => self.assign(block, targets, values),
        }
    }

    /// Every value comes before any store, which is why `a, b = b, a` swaps.
    fn assign(&mut self, block: &mut Block, targets: &[Option<Var>], values: &[Expr]) {
        for (target, value) in targets.iter().zip(self.values(block, values)) {
            if let Some(var) = target {
                self.ir.store(block, value, self.place(*var).0);
            }
        }
    }
}
