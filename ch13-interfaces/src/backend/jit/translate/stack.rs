//! Turns endless recursion into Go's error, where it would be a crash.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::Translator;
use crate::backend::jit::runtime;
use crate::ir::{Callee, Type};

impl Translator<'_, '_> {
    /// Ends the program if the stack is nearly full. A function that calls no
    /// other of the program's cannot take it much further, so it need not look.
    pub(super) fn check_stack(&mut self) {
        let functions = &self.environment.module.functions;
        let goes_deeper = |callee| match callee {
            Callee::Function(index) => {
                !functions[index].is_guard && !functions[index].only_panics()
            }
            Callee::Indirect(_) => true,
            Callee::Builtin(_) => false,
        };
        if !self.function.callees().any(goes_deeper) {
            return;
        }
        let pointer = self.builder.ins().get_stack_pointer(self.environment.target.pointer_type());
        let limit = self.pointer(self.environment.stack_limit);
        let is_full = self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        let (full, going_on) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(is_full, full, &[], going_on, &[]);

        self.enter(full);
        self.call_runtime(runtime::stack_overflow as *const (), &[], &Type::Void, &[]);
        self.unreachable();
        self.enter(going_on);
    }
}
