//! Statements. Each takes the block that control arrives in, and gives back the
//! one that it leaves in, or `None` if it jumps away. Code with no block to go
//! in can never run, and is left out.

use super::Generator;
use crate::check::checked::{Expr, Stmt, StmtKind, Var};
use crate::ir::builtin::Builtin;
use crate::ir::{Block, Value};

impl Generator<'_> {
    pub(super) fn stmts(&mut self, mut block: Option<Block>, stmts: &[Stmt]) -> Option<Block> {
        for stmt in stmts {
            block = match (&stmt.kind, block) {
                // A `goto` can arrive where the statement before does not lead.
                (StmtKind::Labeled(index, inner), None) => self.labeled(None, *index, inner),
                (_, block) => block.and_then(|block| self.stmt(block, stmt)),
            };
        }
        block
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
            StmtKind::Print(args, pieces) => self.print(&mut block, args, pieces),
            StmtKind::Block(stmts) => return self.stmts(Some(block), stmts),
            StmtKind::Assign(targets, values) => self.assign(&mut block, targets, values),
            StmtKind::If(stmt) => return self.if_stmt(block, stmt),
            StmtKind::For(stmt) => return self.for_stmt(block, stmt),
            StmtKind::Switch(stmt) => return self.switch(block, stmt),
            StmtKind::Break(depth) => return self.leave(block, self.exits[*depth].on_break),
            StmtKind::Continue(depth) => return self.leave(block, self.exits[*depth].on_continue),
            StmtKind::Return(results) => {
                let results = self.values(&mut block, results);
                let result = self.ir.pack(&mut block, &results);
                self.ir.ret(block, result);
                return None;
            }
            StmtKind::Goto(index) => return self.leave(block, self.labels[*index].0),
            StmtKind::Labeled(index, inner) => return self.labeled(Some(block), *index, inner),
            StmtKind::PanicInt(expr) => {
                let args = self.values(&mut block, std::slice::from_ref(expr));
                return self.panic(block, Builtin::PanicInt, args);
            }
            StmtKind::PanicText(text) => {
                let args = self.texts.address_and_length(text);
                return self.panic(block, Builtin::PanicText, args);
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

    fn panic(&mut self, mut block: Block, builtin: Builtin, args: Vec<Value>) -> Option<Block> {
        self.builtin(&mut block, builtin, args);
        self.ir.unreachable(block);
        None
    }
}
