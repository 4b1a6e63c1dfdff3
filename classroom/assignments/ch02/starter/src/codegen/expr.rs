//! Expressions. Each gives one value, after the instructions for its operands.

use super::Generator;
use crate::check::checked::Expr;
use crate::ir::{Block, Op, Value};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Generator {
    pub(super) fn expr(&mut self, _block: &mut Block, expr: &Expr) -> Value {
        match expr {
            Expr::Int(n) => Value::I32(*n),
            _ => todo!("generate the other expressions"),
        }
    }
}
