//! Go gives every operation a meaning, where LLVM leaves some undefined. A guard is
//! a function that deals with the bad cases and then does the operation. The module
//! defines each one once, so the code that calls it stays short, and LLVM inlines it.

use super::Generator;
use crate::ir::{Block, Builder, Builtin, Callee, Function, Op, Type, Value};

/// Whether LLVM's instruction may be undefined. `right` is the right side, if known.
pub fn is_risky(op: Op, right: Option<i32>) -> bool {
    match op {
        // The smallest int divided by -1 does not fit. A constant 0 has been refused.
        Op::SDiv | Op::SRem => matches!(right, None | Some(-1)),
        _ => false,
    }
}

impl Generator<'_> {
    /// Calls the guard for `op`, and notes that the module must define it.
    pub(super) fn guarded(
        &mut self,
        block: &mut Block,
        op: Op,
        left: Value,
        right: Value,
    ) -> Value {
        let guards = &mut self.needs.guards;
        let position = guards.iter().position(|&guard| guard == op).unwrap_or(guards.len());
        if position == guards.len() {
            guards.push(op);
        }
        let guard = Callee::Function(self.program.functions.len() + position);
        self.ir.call(block, guard, vec![left, right], Type::I32)
    }
}

/// The guard for `op`, as a function for the module to hold.
pub fn define(op: Op) -> Function {
    let guard = match op {
        Op::SDiv => division("ugo_builtin_div", op),
        Op::SRem => division("ugo_builtin_rem", op),
        _ => unreachable!("only a risky operation has a guard"),
    };
    Function { is_guard: true, ..guard }
}

/// A divisor of 0 panics, and -1 is handled apart. Any other is safe.
fn division(symbol: &str, op: Op) -> Function {
    let (mut ir, entry) = Builder::new(symbol.into(), Type::I32);
    let (a, b) = (ir.param("a", Type::I32), ir.param("b", Type::I32));
    let (zero, mut minus_one, mut safe) =
        (ir.block("zero"), ir.block("minus.one"), ir.block("safe"));
    ir.switch(entry, b, safe.label, vec![(0, zero.label), (-1, minus_one.label)]);

    stop(&mut ir, zero, Builtin::PanicDivide);

    // Negating in place of dividing by -1 lets the smallest int wrap around.
    let result = match op {
        Op::SDiv => ir.binary(&mut minus_one, Op::Sub, Value::I32(0), a),
        _ => Value::I32(0),
    };
    ir.ret(minus_one, result);

    let result = ir.binary(&mut safe, op, a, b);
    ir.ret(safe, result);
    ir.finish()
}

/// Ends `block` with a panic, which never returns.
fn stop(ir: &mut Builder, mut block: Block, panic: Builtin) {
    ir.call(&mut block, Callee::Builtin(panic), Vec::new(), Type::Void);
    ir.unreachable(block);
}
