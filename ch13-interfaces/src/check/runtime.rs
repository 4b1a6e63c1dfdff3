//! Calls of the library's `runtime`. Much of what Go can say about a string, a slice or a
//! map is no instruction but a call, and from here on it is like any other.
//!
//! One function of the runtime serves all types. It takes any slice as a `Slice` and any map
//! as a `*Map`, and what it must know of the elements it is told in further arguments.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, Type, Values};
use super::names::Entity;
use crate::support::span::Span;

impl Checker {
    /// A call in which each argument is converted to its parameter's type.
    pub(super) fn runtime_call(&mut self, name: &str, args: Values) -> Call {
        let index = self.library_function("runtime", name);
        let params = &self.program.functions[index].params;
        let exprs = args.exprs.into_iter().zip(params).map(|(arg, &ty)| fitted(arg, ty)).collect();
        Call {
            callee: Callee::Declared(index),
            receiver: None,
            args: Values { call: args.call, exprs },
        }
    }

    /// The one result of such a call, as a value of `ty`.
    pub(super) fn runtime_value(&mut self, name: &str, args: impl Into<Values>, ty: Type) -> Expr {
        let call = self.runtime_call(name, args.into());
        let Callee::Declared(index) = call.callee else { unreachable!("it is a library function") };
        fitted(Expr::new(ExprKind::Call(call.into()), self.program.functions[index].results[0]), ty)
    }

    pub(super) fn runtime_type(&mut self, name: &str) -> Type {
        match self.library_package("runtime").members[name] {
            Entity::Type(ty) => ty,
            _ => unreachable!("the runtime has this type"),
        }
    }

    /// The size of a value, and whether it holds pointers, as arguments.
    pub(super) fn facts(&mut self, ty: Type, span: Span) -> Option<[Expr; 2]> {
        let layout = self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        Some([
            Expr::int(layout.size as i64),
            Expr::new(ExprKind::Bool(layout.has_pointers), Type::Bool),
        ])
    }
}

fn fitted(value: Expr, ty: Type) -> Expr {
    if value.ty == ty { value } else { value.converted(ty) }
}
