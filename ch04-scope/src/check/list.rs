//! Lists of values, such as the arguments of a call.

use super::Checker;
use super::checked::Values;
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
}
