//! Panics, and what a function does so that `recover` can stop one.

use super::Generator;
use crate::check::checked::{Deferring, Expr, ExprKind, Function, Origin, Role, Type, Values};
use crate::ir::{self, Address, Block, Builtin, Label};

impl Generator<'_> {
    pub(super) fn panic(&mut self, mut block: Block, value: &Values) -> Option<Block> {
        let args = self.values(&mut block, value);
        self.call_runtime(&mut block, "Panic", args);
        self.stop(block)
    }

    /// With no `defer` in the program, a builtin prints the value and ends it.
    pub(super) fn panic_plain(&mut self, mut block: Block, value: &Expr) -> Option<Block> {
        let name = match value.ty {
            Type::Int => "PanicInt",
            Type::Bool => "PanicBool",
            Type::String => "PanicString",
            _ => "PanicRune",
        };
        let (builtin, args) = match &value.kind {
            _ if self.program.runtime.contains_key(name) => {
                let value = self.expr(&mut block, value);
                self.call_runtime(&mut block, name, vec![value]);
                return self.stop(block);
            }
            ExprKind::String(text) => {
                (Builtin::PanicText, self.needs.texts.address_and_length(&indented(text)))
            }
            ExprKind::Bool(b) => {
                (Builtin::PanicText, self.needs.texts.address_and_length(b.to_string().as_bytes()))
            }
            _ => (Builtin::PanicInt, vec![self.expr(&mut block, value)]),
        };
        self.builtin(&mut block, builtin, args);
        self.stop(block)
    }

    pub(super) fn fault(&mut self, mut block: Block, message: &Expr) -> Option<Block> {
        let message = self.expr(&mut block, message);
        self.with_text(&mut block, Builtin::PanicText, message);
        self.stop(block)
    }

    fn stop(&mut self, block: Block) -> Option<Block> {
        self.ir.unreachable(block);
        None
    }

    /// A function that may be deferred starts by taking any ticket, so that none that it calls can.
    pub(super) fn take_ticket(&mut self, entry: &mut Block, function: &Function) {
        let is_runtime = function.origin == Origin::Library && function.package == "runtime";
        if matches!(function.role, Role::Bystander | Role::Wrapper)
            || is_runtime
            || !self.program.runtime.contains_key("TakeTicket")
        {
            return;
        }
        let ticket = self.call_runtime(entry, "TakeTicket", Vec::new());
        if let Role::Recovering(local) = function.role {
            let slot = self.local(entry, local);
            self.ir.store(entry, ticket, slot);
        }
    }

    /// If one of its deferred calls can recover, a function has a landing. There it asks whether
    /// it is the one that is meant, and if so leaves by its usual `way_out`.
    pub(super) fn landing(&mut self, deferring: &Deferring, base: Address, way_out: Label) {
        let may_recover = |target: &Option<usize>| {
            target.is_none_or(|index| {
                matches!(self.program.functions[index].role, Role::Recovering(_) | Role::Wrapper)
            })
        };
        if !self.program.runtime.contains_key("Catch") || !deferring.targets.iter().any(may_recover)
        {
            return;
        }
        let (mut landing, onwards) = (self.ir.landing(), self.ir.block("panic.onwards"));
        let base = self.ir.load(&mut landing, base, ir::Type::I32);
        let is_meant = self.call_runtime(&mut landing, "Catch", vec![base]);
        self.ir.branch(landing, is_meant, way_out, onwards.label);
        self.ir.ret_anything(onwards);
    }
}

/// Go indents the later lines of a panic's message.
fn indented(text: &[u8]) -> Vec<u8> {
    text.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\n\t"[..])
}
