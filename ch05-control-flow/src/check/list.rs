//! Lists of values, such as the arguments of a call.

use super::Checker;
use super::checked::{Type, Values};
use super::expr::Operand;
use crate::syntax::ast;

/// A checked list of values.
pub type Operands = Vec<Operand>;

impl Checker {
    /// Checks each value of a list.
    pub(super) fn operands(&mut self, exprs: &[ast::Expr]) -> Option<Operands> {
        self.each(exprs, Self::operand)
    }

    /// The code for operands that the running program needs.
    pub(super) fn code_all(&mut self, operands: Operands) -> Option<Values> {
        self.each(operands, Self::code)
    }

    /// The same, where each must have the type that is `wanted` for it, if any.
    pub(super) fn convert_all(
        &mut self,
        operands: Operands,
        wanted: impl Iterator<Item = Option<Type>>,
        context: &str,
    ) -> Option<Values> {
        self.each(operands.iter().zip(wanted), |checker, (operand, ty)| {
            checker.require_type(operand, ty.unwrap_or(operand.ty), context)
        })?;
        self.code_all(operands)
    }
}
