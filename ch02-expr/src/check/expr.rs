//! Expressions: what is known about each, and the code that computes it.

use super::Checker;
use super::checked::Expr;
use super::constant::Constant;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, ExprKind, UnaryOp};
use crate::syntax::literal::overflow;

/// A checked expression with one value.
pub struct Operand {
    /// The exact value.
    pub constant: Constant,
    /// `None` for a constant that the running program could not hold.
    pub code: Option<Expr>,
    pub span: Span,
}

impl Operand {
    pub fn constant(value: Constant, span: Span) -> Operand {
        Operand { code: value.as_i32().map(Expr::Int), constant: value, span }
    }
}

impl Checker {
    /// Checks an expression that must have exactly one value.
    pub(super) fn operand(&mut self, expr: &ast::Expr) -> Option<Operand> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(n) => self.bounded(Operand::constant(Constant::Int(*n), span)),
            ExprKind::Paren(inner) => Some(Operand { span, ..self.operand(inner)? }),
            // The smallest int is the one whose digits do not fit without their sign.
            ExprKind::Unary(UnaryOp::Minus, inner)
                if matches!(inner.kind, ExprKind::Literal(2_147_483_648)) =>
            {
                Some(Operand::constant(Constant::Int(i32::MIN.into()), span))
            }
            ExprKind::Unary(op, inner) => {
                let inner = self.operand(inner)?;
                self.unary(*op, inner, span)
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.binary(*op, left?, right?, span)
            }
        }
    }

    /// Refuses a constant that does not fit in an int.
    pub(super) fn bounded(&mut self, operand: Operand) -> Option<Operand> {
        match &operand.constant {
            Constant::Int(_) if operand.code.is_none() => self.refuse(no_code(&operand)),
            _ => Some(operand),
        }
    }

    /// The code for an operand that the running program needs.
    pub(super) fn code(&mut self, operand: Operand) -> Option<Expr> {
        match operand.code {
            Some(code) => Some(code),
            None => self.refuse(no_code(&operand)),
        }
    }
}

/// Why a constant cannot be a value in the running program.
pub fn no_code(operand: &Operand) -> Diagnostic {
    match &operand.constant {
        Constant::Int(n) => overflow(&n.to_string(), operand.span),
    }
}
