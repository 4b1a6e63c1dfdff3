//! Which values can be compared, and what an operator needs of the runtime.

use super::Checker;
use super::checked::{Class, Equality, Type};
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::BinaryOp;

impl Checker {
    /// A slice, a map or a function compares only with `nil`, and what holds one not at all.
    pub(super) fn require_comparable(
        &mut self,
        ty: Type,
        with_nil: bool,
        span: Span,
    ) -> Option<()> {
        let layout = self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        if layout.equality == Equality::Undefined && !with_nil {
            let error = Diagnostic::at(
                span,
                format!("values of type {} cannot be compared", self.show(ty)),
            );
            return self.refuse(error.help(if self.class(ty).has_nil() {
                "one can only be compared with `nil`"
            } else {
                "it has a part that cannot be"
            }));
        }
        Some(())
    }

    /// Notes what the code for this operator will call.
    pub(super) fn need_operator(&mut self, op: BinaryOp, ty: Type) {
        let equality = self.program.types.try_layout(ty).map(|layout| layout.equality);
        match (op, self.class(ty)) {
            (BinaryOp::Eq | BinaryOp::Ne, _) if equality == Some(Equality::Strings) => {
                self.need_runtime("EqualStrings")
            }
            (BinaryOp::Eq | BinaryOp::Ne, _) if equality == Some(Equality::Interfaces) => {
                ["EqualStrings", "EqualInterfaces"]
                    .into_iter()
                    .for_each(|name| self.need_runtime(name));
            }
            (BinaryOp::Add, Class::String) => self.need_runtime("Concat"),
            (_, Class::String) => self.need_runtime("CompareStrings"),
            _ => {}
        }
    }
}
