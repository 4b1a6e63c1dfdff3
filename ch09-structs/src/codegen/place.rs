//! From a place to its address. `p.rows[i].x` is a start, and steps that lead inwards.
//!
//! Go works out the operands of an assignment's places before it stores anything, and only
//! then follows pointers and checks indices. So there are two halves here, with a [`Path`]
//! between them.

use super::Generator;
use crate::check::checked::{Class, ExprKind, Place, PlaceKind, Type};
use crate::ir::{Address, Block, Value};

/// A place whose operands are worked out.
pub struct Path {
    start: Start,
    /// Each step, with the type that it steps into.
    steps: Vec<(Type, Step)>,
}

enum Start {
    At(Address),
    /// A local that is yet to be made.
    New(usize),
    /// What this pointer points to, unless it is nil.
    Through(Value),
}

enum Step {
    Field(usize),
    /// A constant index, which the checker has found to be in range.
    Known(i32),
    Index(Value, Type),
}

impl Generator<'_> {
    pub(super) fn address(&mut self, block: &mut Block, place: &Place) -> Address {
        let path = self.path(block, place);
        self.follow(block, path)
    }

    /// The first half: the operands, from left to right.
    pub(super) fn path(&mut self, block: &mut Block, place: &Place) -> Path {
        let start = match &place.kind {
            PlaceKind::Global(index) => Start::At(Address::Global(*index)),
            PlaceKind::Local(index) => Start::At(self.local(block, *index)),
            PlaceKind::Declared(index) => Start::New(*index),
            PlaceKind::Temporary(value) => Start::At(Address::Pointer(self.expr(block, value))),
            PlaceKind::Pointee(pointer) => {
                let value = self.expr(block, pointer);
                Start::Through(self.ir.retype(block, value, self.lower(place.ty).pointer()))
            }
            PlaceKind::Field(whole, index) => {
                return self.path(block, whole).then(whole.ty, Step::Field(*index));
            }
            PlaceKind::Element(array, index) => {
                let (path, (length, _)) = (self.path(block, array), self.array_parts(array.ty));
                let step = match index.kind {
                    ExprKind::Int(n) if (0..length.into()).contains(&n) => Step::Known(n as i32),
                    _ => Step::Index(self.expr(block, index), index.ty),
                };
                return path.then(array.ty, step);
            }
        };
        Path { start, steps: Vec::new() }
    }

    /// The second half: the checks, and the arithmetic.
    pub(super) fn follow(&mut self, block: &mut Block, path: Path) -> Address {
        let start = match path.start {
            Start::At(address) => address,
            Start::New(index) => self.declare(block, index),
            Start::Through(pointer) => {
                self.check_nil(block, pointer);
                Address::Pointer(pointer)
            }
        };
        path.steps.into_iter().fold(start, |address, (whole, step)| match step {
            Step::Field(index) => self.field(block, address, whole, index),
            Step::Known(index) => self.element(block, address, whole, Value::I32(index)),
            Step::Index(index, ty) => {
                let index = self.check_index(block, index, ty, self.array_parts(whole).0);
                self.element(block, address, whole, index)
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

impl Path {
    fn then(mut self, whole: Type, step: Step) -> Path {
        self.steps.push((whole, step));
        self
    }
}
