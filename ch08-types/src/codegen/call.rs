//! Calls, and the lists of values that they take.

use super::Generator;
use super::types::result_type;
use crate::check::checked::{self, Call, Origin, Values};
use crate::ir::{Block, Builtin, Callee, Value};

impl Generator<'_> {
    /// The arguments, from left to right, and then the call. It gives the callee's result.
    pub(super) fn call(&mut self, block: &mut Block, call: &Call) -> Value {
        let args = self.values(block, &call.args);
        match call.callee {
            checked::Callee::Exit => self.builtin(block, Builtin::Exit, args),
            checked::Callee::Input => self.builtin(block, Builtin::Input, args),
            checked::Callee::Declared(index) => self.call_function(block, index, args),
        }
    }

    pub(super) fn call_function(
        &mut self,
        block: &mut Block,
        index: usize,
        args: Vec<Value>,
    ) -> Value {
        let function = &self.program.functions[index];
        let result = result_type(&self.program.types, function);
        if function.origin == Origin::Host {
            return self.host(block, &function.name, args, result);
        }
        self.ir.call(block, Callee::Function(self.needs.positions[index]), args, result)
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
        if let Some(call) = &values.call {
            self.results = self.call(block, call);
        }
        values.iter().map(|expr| self.expr(block, expr)).collect()
    }
}
