//! Statements. Each takes the block that control arrives in, and gives back the
//! one that it leaves in, or `None` if it jumps away. Code with no block to go
//! in can never run, and is left out.

use super::Generator;
use crate::check::checked::{Stmt, StmtKind, Values};
use crate::ir::{Address, Block};

impl Generator<'_> {
    pub(super) fn stmts(&mut self, block: Block, stmts: &[Stmt]) -> Option<Block> {
        let mut open = Some(block);
        for stmt in stmts {
            open = match (open, &stmt.kind) {
                (Some(block), _) => self.stmt(block, stmt),
                // A `goto` can arrive where the statement before does not lead.
                (None, StmtKind::Labeled(index, inner)) => self.labeled(None, *index, inner),
                (None, _) => None,
            };
        }
        open
    }

    /// A statement. Its instructions are marked with its place in the source.
    pub(super) fn stmt(&mut self, block: Block, stmt: &Stmt) -> Option<Block> {
        let outer = self.ir.origin.replace(stmt.span);
        let next = self.stmt_kind(block, &stmt.kind);
        self.ir.origin = outer;
        next
    }

    fn stmt_kind(&mut self, mut block: Block, kind: &StmtKind) -> Option<Block> {
        match kind {
            StmtKind::Call(call) => self.call_for_effect(&mut block, call),
            StmtKind::Println(args) => self.println(&mut block, args),
            StmtKind::Print(args, pieces) => self.print(&mut block, args, pieces),
            StmtKind::Block(stmts) => return self.stmts(block, stmts),
            StmtKind::Assign(places, values) => self.assign(&mut block, places, values),
            StmtKind::Update(place, op, right) => self.update(&mut block, place, *op, right),
            StmtKind::If(stmt) => return self.if_stmt(block, stmt),
            StmtKind::For(stmt) => return self.for_stmt(block, stmt),
            StmtKind::Switch(stmt) => return self.switch(block, stmt),
            StmtKind::Break(depth) => return self.leave(block, self.exits[*depth].on_break),
            StmtKind::Continue(depth) => return self.leave(block, self.exits[*depth].on_continue),
            // The results are in their variables by now.
            StmtKind::Return(_) if let Some(way_out) = self.way_out => {
                return self.leave(block, way_out);
            }
            StmtKind::Return(results) => return self.return_stmt(block, results),
            StmtKind::Goto(index) => return self.leave(block, self.labels[*index].0),
            StmtKind::Labeled(index, inner) => return self.labeled(Some(block), *index, inner),
            StmtKind::PanicPlain(value) => return self.panic_plain(block, value),
            StmtKind::Panic(value) => return self.panic(block, value),
            StmtKind::Fault(message) => return self.fault(block, message),
            StmtKind::Defer(function) => self.defer(&mut block, function),
        }
        Some(block)
    }

    /// An array or a struct goes to its room. The rest are packed into the one value that
    /// a function returns.
    pub(super) fn return_stmt(&mut self, mut block: Block, results: &Values) -> Option<Block> {
        self.call_for(&mut block, results);
        let (mut rooms, mut scalars) = (self.rooms.clone().into_iter(), Vec::new());
        for result in results.iter() {
            match self.is_aggregate(result.ty).then(|| rooms.next()).flatten() {
                Some(room) => self.write(&mut block, result, Address::Pointer(room)),
                None => scalars.push(self.expr(&mut block, result)),
            }
        }
        let result = self.ir.pack(&mut block, &scalars);
        self.ir.ret(block, result);
        None
    }
}
