//! Arrays and structs as values. They are always in memory, so the [`Value`] that stands
//! for one is its address, and to copy one is to copy its bytes.

use super::Generator;
use super::place::Access;
use crate::check::checked::{Class, Expr, ExprKind, Type};
use crate::ir::{Address, Block, Value};

impl Generator<'_> {
    /// The value in memory of its own, which no later assignment can change.
    pub(super) fn snapshot(&mut self, block: &mut Block, expr: &Expr) -> Value {
        let room = self.temporary(block, expr.ty);
        self.write(block, expr, Address::Pointer(room));
        room
    }

    /// The value wherever it happens to lie. That saves a copy, but holds only until the
    /// next store or call.
    pub(super) fn glance(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Load(place) => {
                let address = self.address(block, place, Access::Read);
                self.read(block, address, expr.ty)
            }
            _ => self.expr(block, expr),
        }
    }

    /// Builds a value of any type at `to`. Nothing in `expr` may read from there.
    pub(super) fn write(&mut self, block: &mut Block, expr: &Expr, to: Address) {
        match &expr.kind {
            ExprKind::Zero if self.is_aggregate(expr.ty) => self.composite(block, expr.ty, &[], to),
            ExprKind::Composite(_) if let Some(image) = self.image(expr) => {
                self.put(block, image, to, expr.ty)
            }
            ExprKind::Composite(parts) => self.composite(block, expr.ty, parts, to),
            ExprKind::Call(call) if self.is_aggregate(expr.ty) => {
                let room = self.pointer(to, expr.ty);
                self.call(block, call, vec![room]);
            }
            _ => {
                let value = self.glance(block, expr);
                self.put(block, value, to, expr.ty);
            }
        }
    }

    /// Whatever a literal leaves out is zero.
    fn composite(&mut self, block: &mut Block, ty: Type, parts: &[(usize, Expr)], to: Address) {
        let (class, whole) = (self.class(ty), self.pointer(to, ty));
        let count = match class {
            Class::Array { length, .. } => length as usize,
            _ => self.program.types.fields(ty).len(),
        };
        if parts.len() < count {
            self.ir.clear(block, whole, self.bytes(ty));
        }
        for (index, part) in parts {
            let address = match class {
                Class::Array { .. } => {
                    self.element(block, Address::Pointer(whole), ty, Value::I32(*index as i32))
                }
                _ => self.field(block, Address::Pointer(whole), ty, *index),
            };
            self.write(block, part, address);
        }
    }

    /// What lies at an address, as a value of any type. An array or a struct stays there.
    pub(super) fn read(&mut self, block: &mut Block, from: Address, ty: Type) -> Value {
        if self.is_aggregate(ty) {
            self.pointer(from, ty)
        } else {
            self.ir.load(block, from, self.lower(ty))
        }
    }

    /// Stores a value of any type.
    pub(super) fn put(&mut self, block: &mut Block, value: Value, to: Address, ty: Type) {
        if !self.is_aggregate(ty) {
            return self.ir.store(block, value, to);
        }
        let to = self.pointer(to, ty);
        self.ir.copy(block, to, value, self.bytes(ty));
    }
}
