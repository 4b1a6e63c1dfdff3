//! Calls, to the runtime and to the program's own functions.

use cranelift_codegen::ir::{
    self as clif, ExtFuncData, ExternalName, InstBuilder, MemFlagsData, UserExternalName,
};

use super::Translator;
use crate::backend::jit::runtime;
use crate::ir::{Callee, Function, Type, Value};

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
                let entry = self.value(code);
                self.call_entry(entry, params, result, args)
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

    fn call_function(&mut self, index: usize, args: Vec<clif::Value>) -> Vec<clif::Value> {
        let Function { params, result, .. } = &self.environment.module.functions[index];
        let Some((_, id)) = self.itself.filter(|&(own, _)| own == index) else {
            let entry = self.value(Value::Function(index));
            return self.call_entry(entry, params, result, args);
        };
        let signature = self.builder.import_signature(self.environment.signature(params, result));
        let name = UserExternalName::new(0, id.as_u32());
        let name = ExternalName::user(self.builder.func.declare_imported_user_function(name));
        let callee = self.builder.import_function(ExtFuncData {
            name,
            signature,
            colocated: true,
            patchable: false,
        });
        let call = self.builder.ins().call(callee, &args);
        self.builder.inst_results(call).to_vec()
    }

    fn call_entry(
        &mut self,
        entry: clif::Value,
        params: &[Type],
        result: &Type,
        mut args: Vec<clif::Value>,
    ) -> Vec<clif::Value> {
        let signature =
            self.builder.import_signature(self.environment.entry_signature(params, result));
        let word = self.environment.target.pointer_type();
        let code = self.builder.ins().load(word, MemFlagsData::trusted(), entry, 0);
        args.push(entry);
        let call = self.builder.ins().call_indirect(signature, code, &args);
        self.builder.inst_results(call).to_vec()
    }
}
