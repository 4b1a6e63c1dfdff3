//! `==` on arrays and structs. Comparing their bytes would be wrong: padding may hold
//! anything, a NaN is unequal to itself, and the two zeros are equal. So each type that
//! is compared gets a function, which goes through its parts.

use std::mem;

use super::helper::Helper;
use super::operator::instruction;
use super::{Generator, Needs};
use crate::check::checked::{self, Class, Program};
use crate::ir::{Address, Block, Builder, Function, Label, Op, Predicate, Type, Value};
use crate::syntax::ast::BinaryOp;

impl Generator<'_> {
    /// Whether two values of any one type are equal.
    pub(super) fn equal(
        &mut self,
        block: &mut Block,
        ty: checked::Type,
        a: Value,
        b: Value,
    ) -> Value {
        match self.class(ty) {
            Class::String => self.call_runtime(block, "EqualStrings", vec![a, b]),
            Class::Interface if !self.ir.is_zero(a) && !self.ir.is_zero(b) => {
                self.call_runtime(block, "EqualInterfaces", vec![a, b])
            }
            // One side is nil, and only then does the first part point nowhere.
            Class::Slice(_) | Class::Func | Class::Interface => {
                let [a, b] = [a, b].map(|slice| self.ir.extract(block, slice, 0));
                self.ir.binary(block, Op::Compare(Predicate::Eq), a, b)
            }
            class if !class.is_aggregate() => {
                self.ir.binary(block, instruction(BinaryOp::Eq, class), a, b)
            }
            _ if self.size(ty) == 0 => Value::I1(true),
            _ => self.call_helper(
                block,
                Helper::Equal(self.program.types.underlying(ty)),
                vec![a, b],
                Type::I1,
            ),
        }
    }

    /// Go does not compare the fields that are named `_`.
    fn compare_fields(
        &mut self,
        block: &mut Block,
        ty: checked::Type,
        sides: [Value; 2],
        unequal: Label,
    ) {
        for (index, field) in self.program.types.fields(ty).iter().enumerate() {
            if field.name != "_" {
                let parts = sides.map(|side| self.field(block, Address::Pointer(side), ty, index));
                self.compare_parts(block, field.ty, parts, unequal);
            }
        }
    }

    /// A loop, so that a million elements take no more code than two. There is at least one.
    fn compare_elements(
        &mut self,
        block: &mut Block,
        ty: checked::Type,
        sides: [Value; 2],
        unequal: Label,
    ) {
        let (length, element) = self.array_parts(ty);
        let counter = self.ir.slot("i", Type::I32, 4);
        self.ir.store(block, Value::I32(0), counter);
        let (mut round, done) = (self.ir.block("round"), self.ir.block("done"));
        let start = round.label;
        self.ir.jump(mem::replace(block, done), start);

        let index = self.ir.load(&mut round, counter, Type::I32);
        let parts = sides.map(|side| self.element(&mut round, Address::Pointer(side), ty, index));
        self.compare_parts(&mut round, element, parts, unequal);
        let next = self.ir.binary(&mut round, Op::Add, index, Value::I32(1));
        self.ir.store(&mut round, next, counter);
        let has_more = self.ir.binary(
            &mut round,
            Op::Compare(Predicate::Ult),
            next,
            Value::I32(length.cast_signed()),
        );
        self.ir.branch(round, has_more, start, block.label);
    }

    /// Carries on only if what lies at the two addresses is equal.
    fn compare_parts(
        &mut self,
        block: &mut Block,
        ty: checked::Type,
        parts: [Address; 2],
        unequal: Label,
    ) {
        let [a, b] = parts.map(|part| self.read(block, part, ty));
        let are_equal = self.equal(block, ty, a, b);
        let before = mem::replace(block, self.ir.block("same"));
        self.ir.branch(before, are_equal, block.label, unequal);
    }
}

/// The function for one type, which is no declared type. It takes two addresses.
pub fn define(program: &Program, needs: &mut Needs, ty: checked::Type) -> Function {
    let checked::Type::Composite(index) = ty else { unreachable!("it is an array or a struct") };
    let (ir, mut block) =
        Builder::new(format!("ugo_builtin_equal.{}", program.types.label(index)), Type::I1);
    let mut generator = Generator::new(program, needs, ir);
    let sides = ["a", "b"].map(|name| generator.ir.param(name, generator.lower(ty).pointer()));
    let unequal = generator.ir.block("unequal");
    match generator.class(ty) {
        Class::Array { .. } => generator.compare_elements(&mut block, ty, sides, unequal.label),
        _ => generator.compare_fields(&mut block, ty, sides, unequal.label),
    }
    generator.ir.ret(block, Value::I1(true));
    if let Some(unequal) = generator.ir.if_reached(unequal) {
        generator.ir.ret(unequal, Value::I1(false));
    }
    generator.ir.finish()
}
