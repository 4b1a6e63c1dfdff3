//! Expressions. Each gives one value, after the instructions for its operands,
//! from left to right.

use std::mem;

use super::Generator;
use super::place::Access;
use crate::check::checked::{Expr, ExprKind, Type};
use crate::ir::{Address, Block, Value};

impl Generator<'_> {
    /// `&&` and `||` branch, so `block` may be a later one afterwards.
    pub(super) fn expr(&mut self, block: &mut Block, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Int(n) => Value::integer(&self.lower(expr.ty), *n),
            ExprKind::Float(x) => Value::float(&self.lower(expr.ty), *x),
            ExprKind::Bool(b) => Value::I1(*b),
            ExprKind::String(text) => self.string(text),
            ExprKind::Composite(_) => self.snapshot(block, expr),
            ExprKind::Zero | ExprKind::Load(_) | ExprKind::Call(_)
                if self.is_aggregate(expr.ty) =>
            {
                self.snapshot(block, expr)
            }
            ExprKind::Zero => self.ir.null(self.lower(expr.ty)),
            ExprKind::Load(_) => self.glance(block, expr),
            ExprKind::Address(place) => {
                let address = self.address(block, place, Access::Read);
                self.as_pointer(block, address, place.ty, expr.ty)
            }
            ExprKind::New(local, value) => {
                let address = self.declare_with(block, *local, value);
                self.as_pointer(block, address, value.ty, expr.ty)
            }
            ExprKind::Length(array, length) => {
                self.glance(block, array);
                Value::I32(length.cast_signed())
            }
            ExprKind::Unary(op, inner) => self.unary(block, *op, inner),
            ExprKind::Binary(op, left, right) => self.binary(block, *op, left, right),
            ExprKind::Convert(inner) => {
                let value = self.expr(block, inner);
                self.convert(block, value, inner.ty, expr.ty)
            }
            ExprKind::Call(call) => self.call(block, call, Vec::new()),
            ExprKind::Result(index) => self.results[*index],
            ExprKind::MinMax(which, args) => self.min_max(block, *which, args),
            ExprKind::Part(whole, index) => {
                let whole = self.expr(block, whole);
                self.ir.extract(block, whole, *index)
            }
            ExprKind::Header(parts) => {
                let parts = self.values(block, parts);
                self.header(block, expr.ty, [parts[0], parts[1], parts[1]])
            }
            ExprKind::Slice(slicing) => self.slicing(block, slicing, expr.ty),
            ExprKind::Append(values) => self.append(block, values),
            ExprKind::Offset(values) => {
                let values = self.values(block, values);
                self.ir.offset(block, values[0], values[1])
            }
            ExprKind::Closure(function, environment) => self.closure(block, *function, environment),
            ExprKind::Interface(dynamic, data) => self.interface(block, *dynamic, data),
            ExprKind::Method(interface, selector) => self.method(block, interface, *selector),
            ExprKind::Descriptor(ty) => Value::Table(self.needs.descriptors.of(*ty)),
        }
    }

    /// The address of a `pointee`, as a value of the pointer type `ty`.
    fn as_pointer(
        &mut self,
        block: &mut Block,
        address: Address,
        pointee: Type,
        ty: Type,
    ) -> Value {
        let pointer = self.pointer(address, pointee);
        self.ir.retype(block, pointer, self.lower(ty))
    }

    /// If `left` is the `deciding` value, that is the result and `right` never runs.
    pub(super) fn short_circuit(
        &mut self,
        block: &mut Block,
        deciding: bool,
        left: Value,
        right: &Expr,
    ) -> Value {
        let names = if deciding { ["or.right", "or.end"] } else { ["and.right", "and.end"] };
        let [mut second, end] = names.map(|name| self.ir.block(name));
        let (yes, no) =
            if deciding { (end.label, second.label) } else { (second.label, end.label) };
        // The caller carries on in the end block, and we finish the one it was in.
        let first = mem::replace(block, end);
        let decided = (Value::I1(deciding), first.label);
        self.ir.branch(first, left, yes, no);

        // `right` may itself branch, so only afterwards is `second` the block that jumps.
        let undecided = (self.expr(&mut second, right), second.label);
        self.ir.jump(second, block.label);
        self.ir.phi(block, [decided, undecided])
    }
}
