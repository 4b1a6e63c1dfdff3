//! Expressions: what is known about each, and the code that computes it.

use super::Checker;
use super::names::Entity;
use crate::check::checked::Expr;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_CONSTANT_BITS;
use crate::support::source::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{self, ExprKind};
use crate::syntax::constant::Constant;

/// A checked expression with one value.
pub struct Operand {
    /// The exact value.
    pub constant: Constant,
    /// `None` for a constant that no variable could hold.
    pub code: Option<Expr>,
    pub span: Span,
}

impl Operand {
    pub fn constant(value: Constant, span: Span) -> Operand {
        Operand { code: value.as_i32().map(Expr::Int), constant: value, span }
    }
}

impl Checker {
    pub(super) fn operand(&mut self, expr: &ast::Expr) -> Option<Operand> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(value) => self.bounded(Operand::constant(value.clone(), span)),
            ExprKind::Name(name) => {
                self.resolve(name).and_then(|entity| self.value_of(entity, span))
            }
            ExprKind::Paren(inner) => Some(Operand { span, ..self.operand(inner)? }),
            ExprKind::Unary(op, inner) => {
                self.operand(inner).and_then(|inner| self.unary(*op, inner, span))
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.binary(*op, left?, right?, span)
            }
            ExprKind::Call(callee, args) => self.call_result(callee, args, span),
        }
    }

    pub(super) fn operands(&mut self, exprs: &[ast::Expr]) -> Option<Vec<Operand>> {
        self.each(exprs, Self::operand)
    }

    fn value_of(&mut self, entity: Entity, span: Span) -> Option<Operand> {
        match entity {
            Entity::Println | Entity::Builtin(_) | Entity::Main => {
                self.refuse(lacks("function values", span).help("to call it, add `(…)`"))
            }
        }
    }

    /// Refuses a constant that has outgrown Go's bound.
    pub(super) fn bounded(&mut self, operand: Operand) -> Option<Operand> {
        match &operand.constant {
            Constant::Int(n) if n.bits() > MAX_CONSTANT_BITS => self.fail(
                operand.span,
                format!("constant overflow: this needs more than {MAX_CONSTANT_BITS} bits"),
            ),
            _ => Some(operand),
        }
    }

    /// The code for an operand that the running program needs.
    pub(super) fn code(&mut self, mut operand: Operand) -> Option<Expr> {
        operand.code.take().or_else(|| self.refuse(no_code(&operand)))
    }

    pub(super) fn code_all(&mut self, operands: Vec<Operand>) -> Option<Vec<Expr>> {
        self.each(operands, Self::code)
    }
}

/// Why a constant cannot be a value in the running program.
pub fn no_code(operand: &Operand) -> Diagnostic {
    match &operand.constant {
        Constant::Int(n) => Diagnostic::at(operand.span, format!("constant {n} overflows int"))
            .help("an int holds -2147483648 to 2147483647"),
    }
}
