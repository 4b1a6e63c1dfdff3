//! Statements. Each takes the block that control arrives in, and gives back the
//! one that it leaves in, or `None` if it jumps away. Code with no block to go
//! in can never run, and is left out.

use super::{Generator, address};
use crate::check::checked::{Expr, Place, Stmt, StmtKind, Values};
use crate::ir::Block;
use crate::syntax::ast::BinaryOp;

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
            StmtKind::Call(call) => _ = self.call(&mut block, call),
            StmtKind::Println(args) => self.println(&mut block, args),
            StmtKind::Print(args, pieces) => self.print(&mut block, args, pieces),
            StmtKind::Block(stmts) => return self.stmts(block, stmts),
            StmtKind::Assign(places, values) => self.assign(&mut block, places, values),
            StmtKind::Update(place, op, right) => self.update(&mut block, *place, *op, right),
            StmtKind::If(stmt) => return self.if_stmt(block, stmt),
            StmtKind::For(stmt) => return self.for_stmt(block, stmt),
            StmtKind::Switch(stmt) => return self.switch(block, stmt),
            StmtKind::Break(depth) => return self.leave(block, self.exits[*depth].on_break),
            StmtKind::Continue(depth) => return self.leave(block, self.exits[*depth].on_continue),
            StmtKind::Return(results) => return self.return_stmt(block, results),
            StmtKind::Goto(index) => return self.leave(block, self.labels[*index].0),
            StmtKind::Labeled(index, inner) => return self.labeled(Some(block), *index, inner),
            StmtKind::PanicInt(expr) => return self.panic_int(block, expr),
            StmtKind::Panic(args, pieces) => return self.panic_pieces(block, args, pieces),
            StmtKind::PanicText(text) => return self.panic_text(block, text),
        }
        Some(block)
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

    /// Loads the old value, applies the operator, and stores the result in the same place.
    fn update(&mut self, block: &mut Block, place: Place, op: BinaryOp, right: &Expr) {
        let address = address(place);
        let old = self.ir.load(block, address, self.lower(place.ty));
        let new = self.binary(block, op, place.ty, old, right);
        self.ir.store(block, new, address);
    }

    /// Packs the results into the one value that a function returns.
    fn return_stmt(&mut self, mut block: Block, results: &Values) -> Option<Block> {
        let results = self.values(&mut block, results);
        let result = self.ir.pack(&mut block, &results);
        self.ir.ret(block, result);
        None
    }
}
