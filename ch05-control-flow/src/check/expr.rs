//! Expressions: what is known about each, and the code that computes it.

use super::Checker;
use super::names::Entity;
use crate::check::checked::{Expr, Type, Var};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_CONSTANT_BITS;
use crate::support::source::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{self, ExprKind};
use crate::syntax::constant::Constant;

/// A checked expression with one value.
pub struct Operand {
    pub ty: Type,
    /// The exact value, if the expression is constant.
    pub constant: Option<Constant>,
    /// `None` for a constant that no variable could hold.
    pub code: Option<Expr>,
    pub span: Span,
}

impl Operand {
    pub fn constant(value: Constant, span: Span) -> Operand {
        let (ty, code) = match value {
            Constant::Int(_) => (Type::Int, value.as_i32().map(Expr::Int)),
            Constant::Bool(b) => (Type::Bool, Some(Expr::Bool(b))),
        };
        Operand { ty, constant: Some(value), code, span }
    }

    /// A value that is known only when the program runs.
    pub fn computed(ty: Type, code: Option<Expr>, span: Span) -> Operand {
        Operand { ty, constant: None, code, span }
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
            Entity::Variable(var, ty) => {
                if let Var::Local(index) = var {
                    self.body.unused[index] = None;
                }
                Some(Operand::computed(ty, Some(Expr::Load(var)), span))
            }
            Entity::Constant(value) => Some(Operand::constant(value, span)),
            Entity::Type(ty) => self.fail(span, format!("`{ty}` is a type, not a value")),
            _ => self.refuse(lacks("function values", span).help("to call it, add `(…)`")),
        }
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
    pub(super) fn code(&mut self, mut operand: Operand) -> Option<Expr> {
        operand.code.take().or_else(|| self.refuse(no_code(&operand)))
    }

    /// The code for an operand that must have the type `wanted`.
    pub(super) fn convert(&mut self, operand: Operand, wanted: Type, place: &str) -> Option<Expr> {
        self.require_type(&operand, wanted, place)?;
        self.code(operand)
    }

    pub(super) fn require_type(
        &mut self,
        operand: &Operand,
        wanted: Type,
        place: &str,
    ) -> Option<()> {
        if operand.ty != wanted {
            return self.fail(
                operand.span,
                format!("mismatched types in {place}: expected {wanted}, found {}", operand.ty),
            );
        }
        Some(())
    }

    /// The code for a list of operands, each of the type wanted for it, if any.
    pub(super) fn convert_all(
        &mut self,
        operands: Vec<Operand>,
        wanted: impl Iterator<Item = Option<Type>>,
        place: &str,
    ) -> Option<Vec<Expr>> {
        self.each(operands.iter().zip(wanted), |checker, (operand, ty)| {
            checker.require_type(operand, ty.unwrap_or(operand.ty), place)
        })?;
        self.code_all(operands)
    }

    pub(super) fn code_all(&mut self, operands: Vec<Operand>) -> Option<Vec<Expr>> {
        self.each(operands, Self::code)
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
