//! Finds the mistakes that the grammar lets through: a value that does not fit
//! in 32 bits, and a zero divisor. It has to work out every value to see them.

pub mod checked;

use crate::check::checked::{Expr, Program};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::syntax::ast::{self, BinaryOp, ExprKind, UnaryOp};
use crate::syntax::literal::overflow;

/// Turns a syntax tree into a program that is safe to generate code from.
///
/// # Errors
///
/// The first step that overflows or divides by zero.
pub fn check(tree: &ast::Expr) -> Result<Program> {
    Ok(Program { exit_status: int(tree)?.code })
}

/// A checked expression, and the value that it will have.
struct Operand {
    code: Expr,
    /// Wide enough for the product of any two ints.
    value: i64,
}

/// An operand that must fit in 32 bits.
fn int(expr: &ast::Expr) -> Result<Operand> {
    let operand = operand(expr)?;
    match i32::try_from(operand.value) {
        Ok(_) => Ok(operand),
        Err(_) => Err(overflow(&operand.value.to_string(), expr.span)),
    }
}

fn operand(expr: &ast::Expr) -> Result<Operand> {
    match &expr.kind {
        ExprKind::Literal(value) => Ok(literal(*value)),
        ExprKind::Paren(inner) => int(inner),
        ExprKind::Unary(op, inner) => unary(*op, inner),
        ExprKind::Binary(op, left, right) => binary(*op, left, right),
    }
}

fn literal(value: i64) -> Operand {
    Operand { code: Expr::Int(value as i32), value }
}

fn unary(op: UnaryOp, inner: &ast::Expr) -> Result<Operand> {
    // The smallest int is the one whose digits do not fit without their sign.
    if let (UnaryOp::Minus, ExprKind::Literal(2_147_483_648)) = (op, &inner.kind) {
        return Ok(literal(i32::MIN.into()));
    }
    let inner = int(inner)?;
    let value = match op {
        UnaryOp::Plus => inner.value,
        UnaryOp::Minus => -inner.value,
    };
    Ok(Operand { code: Expr::Unary(op, inner.code.into()), value })
}

fn binary(op: BinaryOp, left: &ast::Expr, right: &ast::Expr) -> Result<Operand> {
    let (a, b) = (int(left)?, int(right)?);
    let value = match op {
        BinaryOp::Add => a.value + b.value,
        BinaryOp::Sub => a.value - b.value,
        BinaryOp::Mul => a.value * b.value,
        BinaryOp::Div if b.value == 0 => {
            return Err(Diagnostic::at(right.span, "division by zero"));
        }
        BinaryOp::Div => a.value / b.value,
    };
    Ok(Operand { code: Expr::Binary(op, a.code.into(), b.code.into()), value })
}
