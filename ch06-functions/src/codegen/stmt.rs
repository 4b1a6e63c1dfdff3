//! Statements. Each takes the block that control arrives in, and gives back the
//! one that it leaves in, or `None` if it jumps away. Code with no block to go
//! in can never run, and is left out.

use super::Generator;
use crate::check::checked::{Expr, Stmt, StmtKind, Var};
use crate::ir::Block;

impl Generator<'_> {
    pub(super) fn stmts(&mut self, block: Block, stmts: &[Stmt]) -> Option<Block> {
        stmts.iter().try_fold(block, |block, stmt| self.stmt(block, stmt))
    }

    pub(super) fn stmt(&mut self, block: Block, stmt: &Stmt) -> Option<Block> {
        let outer = self.ir.origin.replace(stmt.span);
        let next = self.stmt_kind(block, &stmt.kind);
        self.ir.origin = outer;
        next
    }

    fn stmt_kind(&mut self, mut block: Block, kind: &StmtKind) -> Option<Block> {
        match kind {
            StmtKind::Eval(expr) => _ = self.expr(&mut block, expr),
            StmtKind::Println(args) => self.println(&mut block, args),
            StmtKind::Block(stmts) => return self.stmts(block, stmts),
            StmtKind::Assign(targets, values) => self.assign(&mut block, targets, values),
            StmtKind::If(stmt) => return self.if_stmt(block, stmt),
            StmtKind::For(stmt) => return self.for_stmt(block, stmt),
            StmtKind::Break(depth) => return self.leave(block, self.exits[*depth].on_break),
            StmtKind::Continue(depth) => return self.leave(block, self.exits[*depth].on_continue),
            StmtKind::Return(results) => {
                let results = self.values(&mut block, results);
                let result = self.ir.pack(&mut block, &results);
                self.ir.ret(block, result);
                return None;
            }
        }
        Some(block)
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
