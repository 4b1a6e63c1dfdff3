//! From a place to its address. `p.rows[i].x` is a start, and steps that lead inwards.
//!
//! Go works out the operands of an assignment's places before it stores anything, and only
//! then follows pointers and checks indices. So there are two halves here, with a [`Path`]
//! between them.

use std::slice;

use super::Generator;
use crate::check::checked::{Class, Expr, ExprKind, Place, PlaceKind, Type};
use crate::ir::{Address, Block, Value};

/// A place whose calls have been made.
#[derive(Clone)]
pub struct Path<'e> {
    start: Start<'e>,
    /// Each step, with the type that it steps into.
    steps: Vec<(Type, Step<'e>)>,
}

/// Go's compiler reads a variable after the calls around it. So `nodes[add()]` is an
/// element of the slice as `add` leaves it.
#[derive(Clone, Copy)]
pub struct Operand<'e> {
    expr: &'e Expr,
    /// `None` until it is worked out.
    value: Option<Value>,
}

#[derive(Clone)]
enum Start<'e> {
    At(Address),
    /// A local that is yet to be made.
    New(usize),
    /// What this pointer points to, unless it is nil.
    Through(Operand<'e>, Type),
    /// A slice or a string, an index, and the type of the element.
    Item([Operand<'e>; 2], Type),
    /// A map, the address of a key, and the type of the element.
    Entry([Operand<'e>; 2], Type),
}

#[derive(Clone)]
enum Step<'e> {
    Field(usize),
    /// A constant index, which the checker has found to be in range.
    Known(i32),
    Index(Operand<'e>),
}

/// To read a missing element of a map gives zero, and to write one adds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

impl Generator<'_> {
    pub(super) fn address(&mut self, block: &mut Block, place: &Place, access: Access) -> Address {
        let path = self.path(block, place);
        self.follow(block, path, access)
    }

    /// The first half: the operands that have calls, from left to right.
    pub(super) fn path<'e>(&mut self, block: &mut Block, place: &'e Place) -> Path<'e> {
        let start = match &place.kind {
            PlaceKind::Global(index) => Start::At(Address::Global(*index)),
            PlaceKind::Local(index) => Start::At(self.local(block, *index)),
            PlaceKind::Declared(index) => Start::New(*index),
            PlaceKind::Temporary(value) => Start::At(Address::Pointer(self.expr(block, value))),
            PlaceKind::Pointee(pointer) => {
                Start::Through(self.now_or_later(block, pointer), place.ty)
            }
            PlaceKind::Item(whole, index) | PlaceKind::Byte(whole, index) => Start::Item(
                [whole, index].map(|operand| self.now_or_later(block, operand)),
                place.ty,
            ),
            PlaceKind::Entry(map, key) => {
                Start::Entry([map, key].map(|operand| self.now_or_later(block, operand)), place.ty)
            }
            PlaceKind::Field(whole, index) => {
                return self.path(block, whole).then(whole.ty, Step::Field(*index));
            }
            PlaceKind::Element(array, index) => {
                let (path, (length, _)) = (self.path(block, array), self.array_parts(array.ty));
                let step = match index.kind {
                    ExprKind::Int(n) if (0..length.into()).contains(&n) => Step::Known(n as i32),
                    _ => Step::Index(self.now_or_later(block, index)),
                };
                return path.then(array.ty, step);
            }
        };
        Path { start, steps: Vec::new() }
    }

    pub(super) fn now_or_later<'e>(&mut self, block: &mut Block, expr: &'e Expr) -> Operand<'e> {
        Operand { expr, value: expr.has_call().then(|| self.expr(block, expr)) }
    }

    pub(super) fn settled(&mut self, block: &mut Block, operand: Operand) -> Value {
        operand.value.unwrap_or_else(|| self.expr(block, operand.expr))
    }

    /// Works out the other operands too, so that no store can change them.
    pub(super) fn settle(&mut self, block: &mut Block, path: &mut Path) {
        let first = match &mut path.start {
            Start::At(_) | Start::New(_) => &mut [][..],
            Start::Through(pointer, _) => slice::from_mut(pointer),
            Start::Item(operands, _) | Start::Entry(operands, _) => operands,
        };
        let indices = path
            .steps
            .iter_mut()
            .filter_map(|(_, step)| if let Step::Index(index) = step { Some(index) } else { None });
        for operand in first.iter_mut().chain(indices) {
            operand.value = Some(self.settled(block, *operand));
        }
    }

    /// The second half: the checks, and the arithmetic.
    pub(super) fn follow(&mut self, block: &mut Block, mut path: Path, access: Access) -> Address {
        self.settle(block, &mut path);
        let start = self.start(block, path.start, access);
        path.steps.into_iter().fold(start, |address, (whole, step)| match step {
            Step::Field(index) => self.field(block, address, whole, index),
            Step::Known(index) => self.element(block, address, whole, Value::I32(index)),
            Step::Index(index) => {
                let (value, length) = (
                    self.settled(block, index),
                    Value::I32(self.array_parts(whole).0.cast_signed()),
                );
                let index = self.check_index(block, (value, index.expr.ty), length);
                self.element(block, address, whole, index)
            }
        })
    }

    fn start(&mut self, block: &mut Block, start: Start, access: Access) -> Address {
        Address::Pointer(match start {
            Start::At(address) => return address,
            Start::New(index) => return self.declare(block, index),
            Start::Through(pointer, ty) => {
                let pointer = self.settled(block, pointer);
                let pointer = self.ir.retype(block, pointer, self.lower(ty).pointer());
                self.check_nil(block, pointer);
                pointer
            }
            Start::Item(operands, ty) => {
                let [whole, index] = operands.map(|operand| self.settled(block, operand));
                let [start, length] = [0, 1].map(|part| self.ir.extract(block, whole, part));
                let index = self.check_index(block, (index, operands[1].expr.ty), length);
                self.item(block, start, ty, index)
            }
            Start::Entry(operands, ty) => {
                let [map, key] = operands.map(|operand| self.settled(block, operand));
                let element = match access {
                    Access::Read => {
                        self.call_runtime(block, "MapGet", vec![map, key, self.bytes(ty)])
                    }
                    Access::Write => self.call_runtime(block, "MapAssign", vec![map, key]),
                };
                self.ir.retype(block, element, self.lower(ty).pointer())
            }
        })
    }

    /// From the address of a struct of the type `whole` to that of one field.
    pub(super) fn field(
        &mut self,
        block: &mut Block,
        address: Address,
        whole: Type,
        index: usize,
    ) -> Address {
        let (types, base) = (&self.program.types, self.pointer(address, whole));
        let ty = self.lower(types.fields(whole)[index].ty);
        Address::Pointer(self.ir.field(block, base, index, types.offset(whole, index), ty))
    }

    /// From the address of an array of the type `whole` to that of one element.
    pub(super) fn element(
        &mut self,
        block: &mut Block,
        address: Address,
        whole: Type,
        index: Value,
    ) -> Address {
        let (base, (_, ty)) = (self.pointer(address, whole), self.array_parts(whole));
        Address::Pointer(self.ir.element(block, base, index, self.size(ty), self.lower(ty)))
    }

    pub(super) fn pointer(&mut self, address: Address, ty: Type) -> Value {
        self.ir.pointer(address, self.lower(ty))
    }

    /// An array's length, and the type of its elements.
    pub(super) fn array_parts(&self, ty: Type) -> (u32, Type) {
        let Class::Array { length, element } = self.class(ty) else {
            unreachable!("it is an array")
        };
        (length, element)
    }
}

impl<'e> Path<'e> {
    fn then(mut self, whole: Type, step: Step<'e>) -> Path<'e> {
        self.steps.push((whole, step));
        self
    }
}
