//! Calls, and the lists of values that they take.
//!
//! An array or a struct is passed as the address of a copy, which the callee may change.
//! For each such result the caller provides a *room*, and passes its address first.

use super::Generator;
use super::defer::stand_in;
use super::types::result_type;
use crate::check::checked::{self, Call, Expr, ExprKind, Origin, Type, Values};
use crate::ir::{Block, Builtin, Callee, Value};

impl<'a> Generator<'a> {
    /// The arguments, from left to right, and then the call. It gives what the callee returns.
    pub(super) fn call(&mut self, block: &mut Block, call: &Call, rooms: Vec<Value>) -> Value {
        let (receiver_at, mut args) = (rooms.len(), rooms);
        args.extend(call.receiver.as_ref().map(|receiver| self.expr(block, receiver)));
        args.extend(self.values(block, &call.args));
        match call.callee {
            checked::Callee::Exit => self.builtin(block, Builtin::Exit, args),
            checked::Callee::Input => self.builtin(block, Builtin::Input, args),
            checked::Callee::Declared(index) => self.call_function(block, index, args),
            checked::Callee::Value => {
                let is_method =
                    matches!(call.receiver, Some(Expr { kind: ExprKind::Method(..), .. }));
                self.call_value(block, args, receiver_at, !is_method, self.result_types(call))
            }
        }
    }

    /// A call whose results are dropped. They need their rooms all the same.
    pub(super) fn call_for_effect(&mut self, block: &mut Block, call: &Call) {
        let rooms = self.rooms_for(block, call);
        self.call(block, call, rooms);
    }

    /// Calls a function of the library's `runtime`, which the checker has provided.
    pub(super) fn call_runtime(
        &mut self,
        block: &mut Block,
        name: &str,
        args: Vec<Value>,
    ) -> Value {
        let index = self.program.runtime[name];
        let params = &self.program.functions[index].params;
        let args = args
            .into_iter()
            .zip(params)
            .map(|(arg, &ty)| self.ir.retype(block, arg, self.lower(ty)))
            .collect();
        self.call_function(block, index, args)
    }

    pub(super) fn call_function(
        &mut self,
        block: &mut Block,
        index: usize,
        args: Vec<Value>,
    ) -> Value {
        let function = &self.program.functions[index];
        let result = result_type(&self.program.types, &function.results);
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
        self.ir.call(block, stand_in(builtin, self.program, self.needs), args, result)
    }

    /// One value for each expression of a list, from left to right.
    pub(super) fn values(&mut self, block: &mut Block, values: &Values) -> Vec<Value> {
        self.call_for(block, values);
        values.iter().map(|expr| self.expr(block, expr)).collect()
    }

    /// If a list's values are the results of one call, makes it, and takes them apart.
    pub(super) fn call_for(&mut self, block: &mut Block, values: &Values) {
        let Some(call) = &values.call else { return };
        let rooms = self.rooms_for(block, call);
        let returned = self.call(block, call, rooms.clone());
        let scalars = match self.result_types(call).len() - rooms.len() {
            1 => vec![returned],
            count => (0..count).map(|index| self.ir.extract(block, returned, index)).collect(),
        };
        let (mut rooms, mut scalars) = (rooms.into_iter(), scalars.into_iter());
        let next = |&ty| if self.is_aggregate(ty) { rooms.next() } else { scalars.next() };
        self.results = self.result_types(call).iter().filter_map(next).collect();
    }

    fn rooms_for(&mut self, block: &mut Block, call: &Call) -> Vec<Value> {
        let mut types = self.result_types(call).to_vec();
        types.retain(|&ty| self.is_aggregate(ty));
        types.into_iter().map(|ty| self.temporary(block, ty)).collect()
    }

    fn result_types(&self, call: &Call) -> &'a [Type] {
        match call.callee {
            checked::Callee::Declared(index) => &self.program.functions[index].results,
            checked::Callee::Value => {
                let signature = call
                    .receiver
                    .as_ref()
                    .and_then(|function| self.program.types.signature(function.ty));
                &signature.expect("the receiver is a function").results
            }
            checked::Callee::Input => &[Type::Int],
            checked::Callee::Exit => &[],
        }
    }
}
