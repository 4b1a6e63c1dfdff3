//! Expressions: what is known about each, and the code that computes it.

use super::Checker;
use super::call::Usage;
use super::checked::{Expr, Place, PlaceKind, Type};
use super::constant::Constant;
use super::names::Entity;
use super::untyped::Postponed;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, ExprKind};

/// A checked expression with one value.
pub struct Operand {
    /// For an untyped operand, the type that it takes if nothing asks for another.
    pub ty: Type,
    /// An untyped value takes its type from where it is used, and until then
    /// may be of any size.
    pub untyped: bool,
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    /// The exact value. It is a `Float` just if the type is a float.
    Constant(Constant),
    Code(Expr),
    /// Arithmetic that can have no code until its type is known.
    Postponed(Box<Postponed>),
}

/// What an expression turns out to be. Not every one is a value.
pub enum Meaning {
    /// Whatever a name can mean. A type that is written out counts as one too.
    Entity(Entity),
    Value(Operand),
    /// A method, by its index among the functions, and its receiver.
    Method(usize, Expr),
}

impl Operand {
    /// An untyped constant, whose default type is `ty`.
    pub fn untyped(value: Constant, ty: Type, span: Span) -> Operand {
        Operand { ty, untyped: true, form: Form::Constant(value), span }
    }

    /// A constant that is known to be a value of `ty`.
    pub fn typed(value: Constant, ty: Type, span: Span) -> Operand {
        Operand { ty, untyped: false, form: Form::Constant(value), span }
    }

    /// A value that is known only when the program runs.
    pub fn computed(code: Expr, span: Span) -> Operand {
        Operand { ty: code.ty, untyped: false, form: Form::Code(code), span }
    }

    pub fn constant(&self) -> Option<&Constant> {
        match &self.form {
            Form::Constant(value) => Some(value),
            _ => None,
        }
    }
}

impl Checker {
    /// Checks an expression that must have exactly one value.
    pub(super) fn operand(&mut self, expr: &ast::Expr) -> Option<Operand> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => {
                let (value, ty) = Constant::of(literal);
                self.bounded(Operand::untyped(value, ty, span))
            }
            ExprKind::Name(_) | ExprKind::Selector(..) | ExprKind::Star(_) | ExprKind::Type(_) => {
                let meaning = self.meaning(expr)?;
                self.value(meaning, span)
            }
            ExprKind::Index(array, index) => self.element(array, index, span),
            ExprKind::Slice(whole, bounds) => self.slicing(whole, bounds, span),
            // Its call has seen the `...`.
            ExprKind::Spread(inner) => self.operand(inner),
            ExprKind::Func(func) => self.func_literal(func, span),
            ExprKind::Assertion(subject, ty) => self.assertion(subject, ty.as_deref(), span),
            ExprKind::Address(inner) => self.address_of(inner, span),
            ExprKind::Composite(Some(ty), elements) => self.composite(ty, elements, span),
            ExprKind::Composite(None, _) => {
                self.fail(span, "this literal needs its type before the `{`")
            }
            ExprKind::Pair(..) => unreachable!("a literal takes its pairs apart"),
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
                let called = self.call(callee, args, Usage::Value, span)?;
                self.call_value(called, span)
            }
        }
    }

    /// Checks an expression that may also be a type, a function or a method.
    pub(super) fn meaning(&mut self, expr: &ast::Expr) -> Option<Meaning> {
        let meaning = match &expr.bare().kind {
            ExprKind::Name(name) => self.resolve(name).map(Meaning::Entity),
            ExprKind::Selector(base, name) => self.selector(base, name, expr.span),
            ExprKind::Star(inner) => self.star(inner, expr.span),
            ExprKind::Type(ty) => Some(Meaning::Entity(Entity::Type(self.any_type(ty)?))),
            _ => self.operand(expr).map(Meaning::Value),
        };
        if let Some(Meaning::Entity(Entity::Variable(Place {
            kind: PlaceKind::Global(index),
            ..
        }))) = meaning
        {
            self.reach_global(index);
        }
        meaning
    }

    pub(super) fn value(&mut self, meaning: Meaning, span: Span) -> Option<Operand> {
        match meaning {
            Meaning::Entity(entity) => self.value_of(entity, span),
            Meaning::Value(operand) => Some(operand),
            Meaning::Method(method, receiver) => self.method_value(method, receiver, span),
        }
    }

    /// The value of a name, if what it means has one.
    fn value_of(&mut self, entity: Entity, span: Span) -> Option<Operand> {
        match entity {
            Entity::Variable(place) => Some(self.read(place, span)),
            Entity::Constant { value, ty, untyped } => {
                self.spend_on(&value, span)?;
                Some(Operand { ty, untyped, form: Form::Constant(Constant::clone(&value)), span })
            }
            Entity::Nil => Some(Operand {
                untyped: true,
                ..Operand::computed(Expr::zero(Type::Nil, &self.program.types), span)
            }),
            Entity::Iota => self.iota(span),
            Entity::Package(_) => {
                self.fail(span, "a package is not a value; follow it with `.` and a name")
            }
            Entity::Type(ty) => {
                self.fail(span, format!("`{}` is a type, not a value", self.show(ty)))
            }
            Entity::Function(callee) => self.function_value(callee, span),
            Entity::Printer(printer) if printer.is_from_fmt() => {
                let callee = self.printer_in_library(printer);
                self.function_value(callee, span)
            }
            _ => {
                let error = Diagnostic::at(span, "a built-in function is not a value");
                self.refuse(error.help("to call it, add `(…)`"))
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

    /// The code for an operand that the running program needs. An untyped one takes
    /// its default type.
    pub(super) fn code(&mut self, operand: Operand) -> Option<Expr> {
        let ty = operand.ty;
        if ty == Type::Nil {
            return self.fail(
                operand.span,
                "`nil` has no type here; it must stand for a value of some type that has one",
            );
        }
        match self.settle(operand, ty)?.form {
            Form::Code(code) => Some(code),
            Form::Constant(value) => Some(self.constant_code(value, ty)),
            Form::Postponed(_) => unreachable!("settling has carried it out"),
        }
    }

    /// The code for an operand that must be assignable to the type `wanted`. The
    /// `context` is for the message: "a condition", say.
    pub(super) fn convert(
        &mut self,
        operand: Operand,
        wanted: Type,
        context: &str,
    ) -> Option<Expr> {
        let operand = self.assigned(operand, wanted, context)?;
        self.code(operand)
    }
}
