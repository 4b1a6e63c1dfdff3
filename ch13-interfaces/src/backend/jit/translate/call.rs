//! Calls, to the runtime and to the program's own functions.

use cranelift_codegen::ir::{
    self as clif, ExtFuncData, ExternalName, InstBuilder, UserExternalName,
};

use super::Translator;
use crate::backend::jit::runtime;
use crate::ir::{Callee, Type, Value};

impl Translator<'_, '_> {
    pub(super) fn call(&mut self, callee: Callee, args: &[Value]) -> Vec<clif::Value> {
        let args: Vec<_> = args.iter().flat_map(|&arg| self.scalars(arg)).collect();
        match callee {
            Callee::Builtin(builtin) => {
                let (_, params, result) = builtin.signature();
                self.call_runtime(runtime::address(builtin), params, &result, &args)
            }
            Callee::Function(index) => self.call_function(index, args),
            Callee::Indirect(code) => {
                let Type::Function(params, result) = self.function.type_of(code).pointee() else {
                    unreachable!("it points to code")
                };
                let (signature, code) = (
                    self.builder.import_signature(self.environment.signature(params, result)),
                    self.value(code),
                );
                let call = self.builder.ins().call_indirect(signature, code, &args);
                self.builder.inst_results(call).to_vec()
            }
        }
    }

    pub(super) fn call_runtime(
        &mut self,
        address: *const (),
        params: &[Type],
        result: &Type,
        args: &[clif::Value],
    ) -> Vec<clif::Value> {
        let signature = self.environment.runtime_signature(params, result);
        let signature = self.builder.import_signature(signature);
        let address = self.pointer(address.expose_provenance());
        let call = self.builder.ins().call_indirect(signature, address, args);
        self.builder.inst_results(call).to_vec()
    }

    pub(super) fn function_address(&mut self, index: usize) -> clif::Value {
        if self.is_far {
            return self.entry(index);
        }
        let function = self.import(index);
        self.builder.ins().func_addr(self.environment.target.pointer_type(), function)
    }

    fn import(&mut self, index: usize) -> clif::FuncRef {
        let callee = &self.environment.module.functions[index];
        let signature = self.environment.signature(&callee.params, &callee.result);
        let signature = self.builder.import_signature(signature);
        let name = UserExternalName::new(0, index as u32);
        let name = ExternalName::user(self.builder.func.declare_imported_user_function(name));
        let data = ExtFuncData { name, signature, colocated: true, patchable: false };
        self.builder.import_function(data)
    }

    fn call_function(&mut self, index: usize, args: Vec<clif::Value>) -> Vec<clif::Value> {
        let callee = &self.environment.module.functions[index];
        if self.inlining.suits(callee) {
            return self.inline(callee, args);
        }
        if self.is_far || self.environment.entries.is_lazy(index) {
            return self.call_entry(index, args);
        }
        let callee = self.import(index);
        let call = self.builder.ins().call(callee, &args);
        self.builder.inst_results(call).to_vec()
    }
}
