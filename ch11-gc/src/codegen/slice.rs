//! Slices. One value holds a pointer, a length and a capacity. The pointer is to bytes,
//! whatever the elements are, so that the runtime can take any slice.

use super::Generator;
use super::safety::Bound;
use crate::check::checked::{Class, Expr, Slicing, Type, Values};
use crate::ir::{self, Address, Block, Op, Predicate, Value};

impl Generator<'_> {
    /// Makes a slice of its three parts, or a string of the first two.
    pub(super) fn header(&mut self, block: &mut Block, ty: Type, parts: [Value; 3]) -> Value {
        let count = if self.class(ty) == Class::String { 2 } else { 3 };
        self.ir.pack(block, &parts[..count])
    }

    /// The address of an element, given that of the first. LLVM's `[0 x T]` is an array of any
    /// length.
    pub(super) fn item(
        &mut self,
        block: &mut Block,
        start: Value,
        element: Type,
        index: Value,
    ) -> Value {
        let array =
            self.ir.retype(block, start, ir::Type::Array(0, self.lower(element).into()).pointer());
        self.ir.element(block, array, index, self.size(element), self.lower(element))
    }

    /// `whole[low:high:max]` copies no element. Each bound is checked against the one to its right.
    pub(super) fn slicing(&mut self, block: &mut Block, slicing: &Slicing, ty: Type) -> Value {
        let whole = self.expr(block, &slicing.whole);
        let [low, high, max] = slicing
            .bounds
            .each_ref()
            .map(|bound| bound.as_ref().map(|bound| (self.expr(block, bound), bound.ty)));
        let is_slice = matches!(self.class(slicing.whole.ty), Class::Slice(_));
        let (element, [mut start, mut length, mut capacity]) =
            self.window(block, whole, slicing.whole.ty);

        if let Some(max) = max {
            capacity = self.check_bound(
                block,
                max,
                capacity,
                if is_slice { Bound::MaxOfSlice } else { Bound::Max },
            );
        }
        if let Some(high) = high {
            let which = match (max, is_slice) {
                (Some(_), _) => Bound::HighOfThree,
                (None, true) => Bound::HighOfSlice,
                (None, false) => Bound::High,
            };
            length = self.check_bound(block, high, capacity, which);
        }
        if let Some(low) = low {
            let low = self.check_bound(
                block,
                low,
                length,
                if max.is_some() { Bound::LowOfThree } else { Bound::Low },
            );
            length = self.ir.binary(block, Op::Sub, length, low);
            capacity = if self.class(ty) == Class::String {
                length
            } else {
                self.ir.binary(block, Op::Sub, capacity, low)
            };
            // With nothing left, the pointer stays. Past the end, it would point at the next
            // object.
            let is_empty =
                self.ir.binary(block, Op::Compare(Predicate::Eq), capacity, Value::I32(0));
            let step = self.ir.select(block, is_empty, Value::I32(0), low);
            start = self.item(block, start, element, step);
        }
        let start = self.ir.retype(block, start, ir::Type::Pointer);
        self.header(block, ty, [start, length, capacity])
    }

    /// The type of the elements, and the three parts of all that can be sliced.
    fn window(&mut self, block: &mut Block, whole: Value, ty: Type) -> (Type, [Value; 3]) {
        match self.class(ty) {
            Class::Slice(element) => {
                (element, [0, 1, 2].map(|part| self.ir.extract(block, whole, part)))
            }
            Class::Pointer(array) => {
                let (length, element) = self.array_parts(array);
                let length = Value::I32(length.cast_signed());
                (element, [whole, length, length])
            }
            _ => {
                let [start, length] = [0, 1].map(|part| self.ir.extract(block, whole, part));
                (Type::Uint8, [start, length, length])
            }
        }
    }

    /// The runtime gives a longer slice, on the same array if that has room. We fill its end.
    pub(super) fn append(&mut self, block: &mut Block, values: &Values) -> Value {
        let Class::Slice(element) = self.class(values[0].ty) else { unreachable!("it is a slice") };
        self.call_for(block, values);
        // As in Go, `s = append(s, f())` keeps what `f` has appended to `s`.
        let slice = self.now_or_later(block, &values[0]);
        let elements: Vec<_> =
            values[1..].iter().map(|value: &Expr| self.expr(block, value)).collect();
        let slice = self.settled(block, slice);
        if elements.is_empty() {
            return slice;
        }
        let [size, has_pointers] = self.facts(element);
        let longer = self.call_runtime(
            block,
            "Extend",
            vec![slice, Value::I32(elements.len() as i32), size, has_pointers],
        );
        let (start, mut index) =
            (self.ir.extract(block, longer, 0), self.ir.extract(block, slice, 1));
        for (number, value) in elements.into_iter().enumerate() {
            if number > 0 {
                index = self.ir.binary(block, Op::Add, index, Value::I32(1));
            }
            let address = self.item(block, start, element, index);
            self.put(block, value, Address::Pointer(address), element);
        }
        longer
    }
}
