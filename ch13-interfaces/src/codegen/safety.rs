//! The guards that keep a program inside its own memory: no nil pointer is followed, and
//! no index is out of range. Where LLVM can prove that a check passes, it drops it.

use super::convert::{integer_type, resize};
use super::helper::Helper;
use super::{Generator, Needs};
use crate::check::checked::{self, Class, Program};
use crate::ir::{Block, Builder, Function, Op, Predicate, Type, Value};

const INT: Class = Class::Integer { bits: 32, signed: true };
const UINT64: Class = Class::Integer { bits: 64, signed: false };

/// Which bound of a slice expression is checked. `lib/runtime/panic.ugo` has a message for each.
#[derive(Clone, Copy)]
pub enum Bound {
    High,
    HighOfSlice,
    Low,
    Max,
    MaxOfSlice,
    HighOfThree,
    LowOfThree,
}

impl Generator<'_> {
    /// Compares a pointer with null, and hands the answer to the guard.
    pub(super) fn check_nil(&mut self, block: &mut Block, pointer: Value) {
        let null = self.ir.null(self.ir.type_of(pointer).clone());
        let is_nil = self.ir.binary(block, Op::Compare(Predicate::Eq), pointer, null);
        self.call_helper(block, Helper::NilCheck, vec![is_nil], Type::Void);
    }

    /// Takes an index of any integer type, and gives it as an `i32` that is below the length.
    pub(super) fn check_index(
        &mut self,
        block: &mut Block,
        index: (Value, checked::Type),
        length: Value,
    ) -> Value {
        let (index, class) = self.widened(block, index);
        self.call_helper(block, Helper::IndexCheck(class), vec![index, length], Type::I32)
    }

    /// The same for a bound, which may also equal its limit.
    pub(super) fn check_bound(
        &mut self,
        block: &mut Block,
        bound: (Value, checked::Type),
        limit: Value,
        which: Bound,
    ) -> Value {
        let (bound, class) = self.widened(block, bound);
        if bound == Value::I32(0) {
            return bound;
        }
        self.call_helper(
            block,
            Helper::BoundCheck(class),
            vec![bound, limit, Value::I32(which as i32)],
            Type::I32,
        )
    }

    /// A narrow type may be unable to hold the length.
    fn widened(
        &mut self,
        block: &mut Block,
        (index, ty): (Value, checked::Type),
    ) -> (Value, Class) {
        let from = self.class(ty);
        let class = if integer_type(from).bits() < 32 { INT } else { from };
        (resize(&mut self.ir, block, index, from, class), class)
    }

    /// Ends a guard, whose last block calls the runtime's function of this name.
    fn finish_guard(mut self, mut failed: Block, panic: &str, args: Vec<Value>) -> Function {
        self.call_runtime(&mut failed, panic, args);
        self.ir.unreachable(failed);
        Function { is_guard: true, ..self.ir.finish() }
    }
}

/// The guard that panics if it is given true.
pub fn define_nil_check(program: &Program, needs: &mut Needs) -> Function {
    let (mut ir, entry) = Builder::new("ugo_builtin_check_nil".into(), Type::Void);
    let is_nil = ir.param("is.nil", Type::I1);
    let (safe, nil) = (ir.block("safe"), ir.block("nil"));
    ir.branch(entry, is_nil, nil.label, safe.label);
    ir.ret(safe, Value::Void);
    Generator::new(program, needs, ir).finish_guard(nil, "PanicNil", Vec::new())
}

/// The guard that takes an index of this class and a length, and gives the index or panics.
pub fn define_index_check(program: &Program, needs: &mut Needs, class: Class) -> Function {
    let (ir, outside, args) = range_check("index", class, Predicate::Ult);
    Generator::new(program, needs, ir).finish_guard(outside, "PanicIndex", args)
}

/// The guard for a bound takes a [`Bound`] as well.
pub fn define_bound_check(program: &Program, needs: &mut Needs, class: Class) -> Function {
    let (mut ir, outside, mut args) = range_check("bound", class, Predicate::Ule);
    args.push(ir.param("which", Type::I32));
    Generator::new(program, needs, ir).finish_guard(outside, "PanicSlice", args)
}

/// All of such a guard but its panic. It gives the block for that, and the numbers to report.
fn range_check(name: &str, class: Class, passes: Predicate) -> (Builder, Block, Vec<Value>) {
    let (ty, sign) = (integer_type(class), if class.is_signed() { 'i' } else { 'u' });
    let suffix = if class == INT { String::new() } else { format!(".{sign}{}", ty.bits()) };
    let (mut ir, mut entry) = Builder::new(format!("ugo_builtin_check_{name}{suffix}"), Type::I32);
    let (index, length) = (ir.param(name, ty), ir.param("length", Type::I32));
    let (mut safe, mut outside) = (ir.block("safe"), ir.block("outside"));
    // Read as unsigned, a negative index is huge, so one test does for both ends.
    let limit = resize(&mut ir, &mut entry, length, INT, class);
    let is_inside = ir.binary(&mut entry, Op::Compare(passes), index, limit);
    ir.branch(entry, is_inside, safe.label, outside.label);

    let narrow = resize(&mut ir, &mut safe, index, class, INT);
    ir.ret(safe, narrow);

    let wide = resize(&mut ir, &mut outside, index, class, UINT64);
    (ir, outside, vec![wide, Value::I1(class.is_signed()), length])
}
