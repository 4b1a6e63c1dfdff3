//! Calls, and the lists of values that they take.

use super::Generator;
use crate::check::checked::{self, Call, Values};
use crate::ir::{Block, Builtin, Callee, Value};

impl Generator {
    /// The arguments, from left to right, and then the call. It gives the callee's result.
    pub(super) fn call(&mut self, block: &mut Block, call: &Call) -> Value {
        let args = self.values(block, &call.args);
        match call.callee {
            checked::Callee::Exit => self.builtin(block, Builtin::Exit, args),
        }
    }

    pub(super) fn builtin(
        &mut self,
        block: &mut Block,
        builtin: Builtin,
        args: Vec<Value>,
    ) -> Value {
        let (_, _, result) = builtin.signature();
        self.ir.call(block, Callee::Builtin(builtin), args, result)
    }

    /// One value for each expression of a list, from left to right.
    pub(super) fn values(&mut self, block: &mut Block, values: &Values) -> Vec<Value> {
        values.iter().map(|expr| self.expr(block, expr)).collect()
    }
}
