//! Calls, to the runtime and to the program's own functions.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    self as clif, ExtFuncData, ExternalName, InstBuilder, TrapCode, UserExternalName,
};

use super::{Translator, scalars};
use crate::backend::jit::{plan, runtime};
use crate::ir::builtin::Builtin;
use crate::ir::{Callee, Function, Type, Value};

/// How many instructions one function may take in from those that it calls.
pub const INLINING_BUDGET: usize = 600;

impl Translator<'_, '_> {
    pub(super) fn call(&mut self, callee: Callee, args: &[Value]) -> Vec<clif::Value> {
        let args: Vec<_> = args.iter().map(|&arg| self.value(arg)).collect();
        match callee {
            Callee::Builtin(Builtin::Div) => vec![self.div(args[0], args[1])],
            Callee::Builtin(Builtin::Rem) => vec![self.rem(args[0], args[1])],
            Callee::Builtin(Builtin::Shl) => vec![self.shl(args[0], args[1])],
            Callee::Builtin(Builtin::Shr) => vec![self.shr(args[0], args[1])],
            Callee::Builtin(builtin) => {
                let (_, params, result) = builtin.signature();
                self.call_runtime(runtime::address(builtin), params, &result, &args)
            }
            Callee::Function(index) => self.call_function(index, args),
        }
    }

    fn call_runtime(
        &mut self,
        address: *const (),
        params: &[Type],
        result: &Type,
        args: &[clif::Value],
    ) -> Vec<clif::Value> {
        let signature = self.builder.import_signature(self.environment.signature(params, result));
        let address = self.address(address.expose_provenance());
        let call = self.builder.ins().call_indirect(signature, address, args);
        self.builder.inst_results(call).to_vec()
    }

    fn call_function(&mut self, index: usize, args: Vec<clif::Value>) -> Vec<clif::Value> {
        let callee = &self.environment.module.functions[index];
        if self.inlining > 0 && plan::is_small(callee) && plan::size(callee) <= self.inlining {
            return self.inline(callee, args);
        }
        let signature = self
            .builder
            .import_signature(self.environment.signature(&callee.params, &callee.result));
        let name = self
            .builder
            .func
            .declare_imported_user_function(UserExternalName::new(0, index as u32));
        let data = ExtFuncData {
            name: ExternalName::user(name),
            signature,
            colocated: true,
            patchable: false,
        };
        let callee = self.builder.import_function(data);
        let call = self.builder.ins().call(callee, &args);
        self.builder.inst_results(call).to_vec()
    }

    /// Translates the callee's body in place of the call.
    fn inline(&mut self, callee: &Function, args: Vec<clif::Value>) -> Vec<clif::Value> {
        let after = self.builder.create_block();
        for ty in scalars(&callee.result) {
            self.builder.append_block_param(after, self.environment.register(ty));
        }
        // The copy gets a share of what is left, so that the first call of a
        // recursive function cannot use it all.
        self.inlining -= plan::size(callee);
        let share = self.inlining / 8;
        let mut copy = Translator::new(self.environment, callee, self.builder, args);
        (copy.inlining, copy.return_to) = (share, Some(after));
        copy.body();
        self.inlining -= share - copy.inlining;

        self.builder.switch_to_block(after);
        self.builder.seal_block(after);
        self.builder.block_params(after).to_vec()
    }

    /// Ends the program if the stack is nearly full. A function that calls no
    /// other cannot take it much further, so it need not look.
    pub(super) fn check_stack(&mut self) {
        if !self.function.callees().any(|callee| matches!(callee, Callee::Function(_))) {
            return;
        }
        let pointer = self.builder.ins().get_stack_pointer(self.environment.target.pointer_type());
        let limit = self.address(self.environment.stack_limit);
        let is_full = self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        self.stop_if(is_full, runtime::stack_overflow as *const ());
    }

    /// Calls a part of the runtime that never returns, if `cond` holds.
    pub(super) fn stop_if(&mut self, cond: clif::Value, stop: *const ()) {
        let (stopping, going_on) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(cond, stopping, &[], going_on, &[]);
        self.builder.set_cold_block(stopping);
        self.enter(stopping);
        self.call_runtime(stop, &[], &Type::Void, &[]);
        self.unreachable();
        self.enter(going_on);
    }

    /// Moves to a block that no more jumps will go to.
    pub(super) fn enter(&mut self, block: clif::Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    pub(super) fn unreachable(&mut self) {
        self.builder.ins().trap(TrapCode::unwrap_user(1));
    }
}
