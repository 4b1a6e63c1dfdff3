//! Type assertions: `x.(T)`. Each becomes a call of the runtime, which compares descriptors.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Type};
use super::expr::Operand;
use super::list::Operands;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, TypeExpr};

impl Checker {
    /// With one value, it panics unless `x` holds a `T`.
    pub(super) fn assertion(
        &mut self,
        subject: &ast::Expr,
        written: Option<&TypeExpr>,
        span: Span,
    ) -> Option<Operand> {
        let Some(written) = written else {
            return self.fail(span, "`.(type)` can only stand at the top of a switch");
        };
        let (value, ty) = self.asserted(subject, written)?;
        let (wanted, from) =
            (self.descriptor(ty, span), Expr::string(self.program.types.name(value.ty, "")));
        let code = if self.class(ty) == Class::Interface {
            self.runtime_value("AssertInterface", [value, wanted], ty)
        } else {
            let data = self.runtime_value("Assert", [value, wanted, from], Type::UnsafePointer);
            self.unwrapped(data, ty, span)?
        };
        Some(Operand::computed(code, span))
    }

    /// `v, ok := x.(T)` gives zero and false instead.
    pub(super) fn assertion_with_ok(
        &mut self,
        subject: &ast::Expr,
        written: &TypeExpr,
        span: Span,
    ) -> Option<Operands> {
        let (value, ty) = self.asserted(subject, written)?;
        let args = [value, self.descriptor(ty, span)].into();
        let (call, value) = if self.class(ty) == Class::Interface {
            (self.runtime_call("TryInterface", args), Expr::new(ExprKind::Result(0), ty))
        } else {
            (
                self.runtime_call("Try", args),
                self.unwrapped(Expr::new(ExprKind::Result(0), Type::UnsafePointer), ty, span)?,
            )
        };
        Some(Operands::with_ok(call, value, span))
    }

    fn asserted(&mut self, subject: &ast::Expr, written: &TypeExpr) -> Option<(Expr, Type)> {
        let (value, ty) = (self.interface_value(subject), self.any_type(written));
        let (value, ty) = (value?, ty?);
        self.require_possible(value.ty, ty, written.span)?;
        Some((value, ty))
    }

    pub(super) fn interface_value(&mut self, expr: &ast::Expr) -> Option<Expr> {
        let operand = self.operand(expr)?;
        if self.class(operand.ty) != Class::Interface {
            return self.fail(
                expr.span,
                format!(
                    "cannot ask for the type of this, as {} is no interface",
                    self.show(operand.ty)
                ),
            );
        }
        self.code(operand)
    }

    /// Adds to the error for a value that cannot be used so, if that is an interface.
    pub(super) fn hint_at_assertion(&self, error: Diagnostic, ty: Type) -> Diagnostic {
        match self.class(ty) {
            Class::Interface => {
                error.help("to take the value out, assert its type, as in `x.(int)`")
            }
            _ => error,
        }
    }

    /// An interface can only hold a type that implements it.
    pub(super) fn require_possible(&mut self, interface: Type, ty: Type, span: Span) -> Option<()> {
        self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        match self.not_implemented(ty, interface, span) {
            Some(error) if self.class(ty) != Class::Interface => self.refuse(Diagnostic {
                message: format!("impossible type: {}", error.message),
                ..error
            }),
            _ => Some(()),
        }
    }
}
