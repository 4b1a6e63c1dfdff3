//! Go gives every operation a meaning, where LLVM leaves some undefined. A guard is
//! a function that deals with the bad cases and then does the operation. The module
//! defines each one once, so the code that calls it stays short, and LLVM inlines it.

use super::Needs;
use super::convert::{integer_type, resize};
use super::defer::stand_in;
use crate::check::checked::{Class, Program};
use crate::ir::{Block, Builder, Builtin, Callee, Function, Op, Predicate, Type, Value};

/// An operation, and the types of its two sides.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Guard {
    pub op: Op,
    pub left: Class,
    pub right: Class,
}

impl Guard {
    /// Whether LLVM's instruction may be undefined. `right` is the right side, if known.
    pub fn is_needed(self, right: Option<i64>) -> bool {
        match self.op {
            // The smallest integer divided by -1 does not fit. A constant 0 has been refused.
            Op::SDiv | Op::SRem => matches!(right, None | Some(-1)),
            Op::UDiv | Op::URem => right.is_none(),
            Op::Shl | Op::AShr | Op::LShr => {
                let bits = integer_type(self.left).bits();
                !right.is_some_and(|count| (0..bits.into()).contains(&count))
            }
            _ => false,
        }
    }

    /// `ugo_builtin_div` is for ints, and `ugo_builtin_shl.u8.i64` names its types.
    fn symbol(self, name: &str) -> String {
        let [left, right] = [self.left, self.right].map(|class| {
            format!("{}{}", if class.is_signed() { 'i' } else { 'u' }, integer_type(class).bits())
        });
        match (&left[..], &right[..]) {
            ("i32", "i32") => format!("ugo_builtin_{name}"),
            _ if left == right => format!("ugo_builtin_{name}.{left}"),
            _ => format!("ugo_builtin_{name}.{left}.{right}"),
        }
    }
}

/// A guard, as a function for the module to hold.
pub fn define(program: &Program, needs: &Needs, guard: Guard) -> Function {
    let [divide, negative] =
        [Builtin::PanicDivide, Builtin::PanicShift].map(|panic| stand_in(panic, program, needs));
    let function = match guard.op {
        Op::SDiv | Op::UDiv => division(guard.symbol("div"), guard, divide),
        Op::SRem | Op::URem => division(guard.symbol("rem"), guard, divide),
        Op::Shl => shift(guard.symbol("shl"), guard, negative),
        Op::AShr | Op::LShr => shift(guard.symbol("shr"), guard, negative),
        _ => unreachable!("only a risky operation has a guard"),
    };
    Function { is_guard: true, ..function }
}

/// A divisor of 0 panics, and -1 is handled apart. Any other is safe.
fn division(symbol: String, Guard { op, left, .. }: Guard, panic: Callee) -> Function {
    let ty = integer_type(left);
    let (mut ir, entry) = Builder::new(symbol, ty.clone());
    let (a, b) = (ir.param("a", ty.clone()), ir.param("b", ty.clone()));
    let (zero, mut minus_one, mut safe) =
        (ir.block("zero"), ir.block("minus.one"), ir.block("safe"));
    let mut cases = vec![(0, zero.label)];
    if left.is_signed() {
        cases.push((-1, minus_one.label));
    }
    ir.switch(entry, b, safe.label, cases);

    stop(&mut ir, zero, panic);

    // Negating in place of dividing by -1 lets the smallest integer wrap around.
    if left.is_signed() {
        let result = match op {
            Op::SDiv => ir.binary(&mut minus_one, Op::Sub, Value::integer(&ty, 0), a),
            _ => Value::integer(&ty, 0),
        };
        ir.ret(minus_one, result);
    }

    let result = ir.binary(&mut safe, op, a, b);
    ir.ret(safe, result);
    ir.finish()
}

/// A negative count panics, and one as large as the width is handled apart. Any other is safe.
fn shift(symbol: String, Guard { op, left, right }: Guard, panic: Callee) -> Function {
    let (ty, count_type) = (integer_type(left), integer_type(right));
    let (mut ir, mut entry) = Builder::new(symbol, ty.clone());
    let (a, b) = (ir.param("a", ty.clone()), ir.param("b", count_type.clone()));
    let [mut safe, mut far, negative, mut large] =
        ["safe", "far", "negative", "large"].map(|name| ir.block(name));
    // Read as unsigned, a negative count is huge, so one test finds the usual case.
    let width = Value::integer(&count_type, ty.bits().into());
    let is_usual = ir.binary(&mut entry, Op::Compare(Predicate::Ult), b, width);
    ir.branch(entry, is_usual, safe.label, if right.is_signed() { far.label } else { large.label });

    let count = resize(&mut ir, &mut safe, b, right, left);
    let result = ir.binary(&mut safe, op, a, count);
    ir.ret(safe, result);

    if right.is_signed() {
        let zero = Value::integer(&count_type, 0);
        let is_negative = ir.binary(&mut far, Op::Compare(Predicate::Slt), b, zero);
        ir.branch(far, is_negative, negative.label, large.label);
        stop(&mut ir, negative, panic);
    }

    // Every bit is shifted out. Under `ashr`, that leaves copies of the sign.
    let result = match op {
        Op::AShr => ir.binary(&mut large, op, a, Value::integer(&ty, i64::from(ty.bits()) - 1)),
        _ => Value::integer(&ty, 0),
    };
    ir.ret(large, result);
    ir.finish()
}

/// Ends `block` with a panic, which never returns.
fn stop(ir: &mut Builder, mut block: Block, panic: Callee) {
    ir.call(&mut block, panic, Vec::new(), Type::Void);
    ir.unreachable(block);
}
