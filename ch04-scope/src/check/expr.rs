//! Expressions: what is known about each, and the code that computes it.

use super::Checker;
use super::checked::{Expr, Place, PlaceKind, Type};
use super::constant::Constant;
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_CONSTANT_BITS;
use crate::support::span::Span;
use crate::support::unsupported::{CLOSURES, later};
use crate::syntax::ast::{self, ExprKind};

/// A checked expression with one value.
pub struct Operand {
    pub ty: Type,
    /// The exact value, if the expression is constant.
    pub constant: Option<Constant>,
    /// `None` for a constant that the running program could not hold.
    pub code: Option<Expr>,
    pub span: Span,
}

impl Operand {
    pub fn constant(value: Constant, span: Span) -> Operand {
        let (ty, code) = match value {
            Constant::Int(_) => (Type::Int, value.as_i32().map(Expr::int)),
        };
        Operand { ty, constant: Some(value), code, span }
    }

    /// A value that is known only when the program runs.
    pub fn computed(code: Expr, span: Span) -> Operand {
        Operand { ty: code.ty, constant: None, code: Some(code), span }
    }
}

impl Checker {
    /// Checks an expression that must have exactly one value.
    pub(super) fn operand(&mut self, expr: &ast::Expr) -> Option<Operand> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(n) => self.bounded(Operand::constant(Constant::Int(n.clone()), span)),
            ExprKind::Name(name) => {
                let entity = self.resolve(name)?;
                self.value_of(entity, span)
            }
            ExprKind::Paren(inner) => Some(Operand { span, ..self.operand(inner)? }),
            ExprKind::Unary(op, inner) => {
                let inner = self.operand(inner)?;
                self.unary(*op, inner, span)
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                self.binary(*op, left?, right?, span)
            }
            ExprKind::Call(callee, args) => {
                let called = self.call(callee, args, span)?;
                self.call_value(called, span)
            }
        }
    }

    /// The value of a name, if what it means has one.
    fn value_of(&mut self, entity: Entity, span: Span) -> Option<Operand> {
        match entity {
            Entity::Variable(place) => Some(self.read(place, span)),
            Entity::Type(ty) => self.fail(span, format!("`{ty}` is a type, not a value")),
            _ => {
                self.refuse(later("a function value", CLOSURES, span).help("to call it, add `(…)`"))
            }
        }
    }

    /// The value in a place. A variable that is read counts as used.
    pub(super) fn read(&mut self, place: Place, span: Span) -> Operand {
        if let PlaceKind::Local(index) = place.kind {
            self.body.unused[index] = None;
        }
        Operand::computed(Expr::load(place), span)
    }

    /// Refuses a constant that has outgrown Go's bound.
    pub(super) fn bounded(&mut self, operand: Operand) -> Option<Operand> {
        match &operand.constant {
            Some(Constant::Int(n)) if n.bits() > MAX_CONSTANT_BITS => self.fail(
                operand.span,
                format!("constant overflow: this needs more than {MAX_CONSTANT_BITS} bits"),
            ),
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
        Some(Constant::Int(n)) => {
            Diagnostic::at(operand.span, format!("constant {n} overflows int"))
                .help("an int holds -2147483648 to 2147483647")
        }
        _ => unreachable!("every other operand has code"),
    }
}
