//! Lists of values, such as the arguments of a call.

use std::ops::Deref;

use super::Checker;
use super::call::{Called, Usage};
use super::checked::{Call, Expr, ExprKind, Type, Values};
use super::expr::Operand;
use crate::support::span::Span;
use crate::syntax::ast;

/// A checked list of values.
#[derive(Default)]
pub struct Operands {
    /// The call whose several results they are, if that is so.
    pub call: Option<Box<Call>>,
    pub list: Vec<Operand>,
}

impl Operands {
    /// A value that comes of a call's first result, and the bool that is its second.
    pub fn with_ok(call: Call, value: Expr, span: Span) -> Operands {
        let ok = Operand {
            untyped: true,
            ..Operand::computed(Expr::new(ExprKind::Result(1), Type::Bool), span)
        };
        Operands { call: Some(call.into()), list: vec![Operand::computed(value, span), ok] }
    }

    /// One operand for each result of a call.
    fn results(call: Call, types: Vec<Type>, span: Span) -> Operands {
        let mut list = Vec::new();
        for (index, ty) in types.into_iter().enumerate() {
            list.push(Operand::computed(Expr::new(ExprKind::Result(index), ty), span));
        }
        Operands { call: Some(call.into()), list }
    }
}

/// With this, a list can be read like a slice of its operands.
impl Deref for Operands {
    type Target = [Operand];

    fn deref(&self) -> &[Operand] {
        &self.list
    }
}

impl Checker {
    /// Checks each value of a list.
    pub(super) fn operands(&mut self, exprs: &[ast::Expr]) -> Option<Operands> {
        // A call that is the whole list may give all of its values.
        if let [only] = exprs
            && let ast::ExprKind::Call(callee, args) = &only.bare().kind
        {
            return Some(match self.call(callee, args, Usage::Value, only.span)? {
                Called::Several(call, types) => Operands::results(call, types, only.span),
                called => Operands { call: None, list: vec![self.call_value(called, only.span)?] },
            });
        }
        Some(Operands { call: None, list: self.each(exprs, Self::operand)? })
    }

    /// The code for operands that the running program needs.
    pub(super) fn code_all(&mut self, operands: Operands) -> Option<Values> {
        Some(Values { call: operands.call, exprs: self.each(operands.list, Self::code)? })
    }

    /// The same, where each must be assignable to the type that is `wanted` for it, if any.
    pub(super) fn convert_all(
        &mut self,
        operands: Operands,
        wanted: impl Iterator<Item = Option<Type>>,
        context: &str,
    ) -> Option<Values> {
        let exprs =
            self.each(operands.list.into_iter().zip(wanted), |checker, (operand, ty)| match ty {
                Some(ty) => checker.convert(operand, ty, context),
                None => checker.code(operand),
            });
        Some(Values { call: operands.call, exprs: exprs? })
    }
}
