//! `panic` and `recover`.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, Role, StmtKind, Type};
use super::list::Operands;
use crate::support::span::Span;

impl Checker {
    /// The simplest values are left as they are, so that a program without a `defer` needs no
    /// runtime for them. Inside the runtime, a panic is a run-time error.
    pub(super) fn panic(&mut self, args: Operands, span: Span) -> Option<StmtKind> {
        let operand = self.only(args, span)?;
        if self.package.in_library && self.package.path == "runtime" {
            return self.code(operand).map(StmtKind::Fault);
        }
        if let (_, Type::Int | Type::LooseRune) | (Some(_), Type::String | Type::Bool) =
            (operand.constant(), operand.ty)
        {
            return self.code(operand).map(StmtKind::PanicPlain);
        }
        self.need_runtime("Panic");
        Some(StmtKind::Panic([self.convert(operand, Type::ANY, "an argument")?].into()))
    }

    /// `recover()` shows the runtime the ticket that its function took on entry.
    pub(super) fn recover(&mut self, args: Operands, span: Span) -> Option<Call> {
        self.require_count(&args, 0, span)?;
        ["TakeTicket", "Catch"].into_iter().for_each(|name| self.need_runtime(name));
        let ticket = if self.scopes.depth() == 0 {
            Expr::new(ExprKind::Zero, Type::UnsafePointer)
        } else {
            let place = self
                .body
                .ticket
                .take()
                .unwrap_or_else(|| self.new_local("recover.ticket", Type::UnsafePointer, span));
            Expr::load(self.body.ticket.insert(place).clone())
        };
        Some(self.runtime_call("Recover", [ticket].into()))
    }

    /// Notes what a `defer` will call. Only if that can recover can the function be returned to.
    pub(super) fn note_deferred(&mut self, call: &Call) {
        let target = match (call.callee, &call.receiver) {
            (Callee::Declared(index), _)
            | (Callee::Value, &Some(Expr { kind: ExprKind::Closure(index, _), .. })) => Some(index),
            _ => None,
        };
        target.into_iter().for_each(|index| self.reach_as_value(index));
        self.body.deferred.push(target);
    }

    /// Notes that a function may be called in some way that we do not see.
    pub(super) fn reach_as_value(&mut self, index: usize) {
        self.reach(index);
        let function = &mut self.program.functions[index];
        if function.role == Role::Bystander {
            function.role = Role::Deferrable;
        }
    }
}
