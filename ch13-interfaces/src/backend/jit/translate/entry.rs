//! The code on both sides of an entry: the call through it, and the stub that it starts with.
//! See [`lazy`](crate::backend::jit::lazy).

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, MemFlagsData, types};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use super::{Environment, Translator};
use crate::ir::{Function, Type, Value};

impl Environment<'_> {
    /// The function's own, and its index at the end. C's conventions let a callee ignore that.
    pub fn entry_signature(&self, function: &Function) -> clif::Signature {
        let mut signature = self.signature(&function.params, &function.result);
        signature.params.push(AbiParam::new(types::I32));
        signature
    }

    /// Asks `compile` for the address that goes with its last argument, and calls that.
    pub fn stub(&self, signature: clif::Signature, compile: *const ()) -> clif::Function {
        let mut stub = clif::Function::with_name_signature(Default::default(), signature.clone());
        let mut scratch = FunctionBuilderContext::new();
        let mut builder = FunctionBuilder::new(&mut stub, &mut scratch);
        let block = builder.create_block();
        builder.append_block_params_for_function_params(block);
        builder.switch_to_block(block);
        let args = builder.block_params(block).to_vec();

        let asking = builder.import_signature(self.signature(&[Type::I32], &Type::Pointer));
        let compile =
            builder.ins().iconst(self.target.pointer_type(), compile.expose_provenance() as i64);
        let call = builder.ins().call_indirect(asking, compile, &args[args.len() - 1..]);
        let (signature, code) =
            (builder.import_signature(signature), builder.inst_results(call)[0]);
        let call = builder.ins().call_indirect(signature, code, &args);
        let results = builder.inst_results(call).to_vec();
        builder.ins().return_(&results);
        builder.seal_all_blocks();
        builder.finalize(self.target);
        stub
    }
}

impl Translator<'_, '_> {
    /// The address that a function's entry has.
    pub(super) fn entry(&mut self, index: usize) -> clif::Value {
        let place = self.pointer(self.environment.entries.place(index));
        self.builder.ins().load(
            self.environment.target.pointer_type(),
            MemFlagsData::trusted(),
            place,
            0,
        )
    }

    pub(super) fn call_entry(
        &mut self,
        index: usize,
        mut args: Vec<clif::Value>,
    ) -> Vec<clif::Value> {
        let signature = self.environment.entry_signature(&self.environment.module.functions[index]);
        let (signature, code) = (self.builder.import_signature(signature), self.entry(index));
        args.push(self.value(Value::I32(index as i32)));
        let call = self.builder.ins().call_indirect(signature, code, &args);
        self.builder.inst_results(call).to_vec()
    }
}
