//! Calls: whether the arguments suit the function, and what comes back.

use super::Checker;
use super::checked::{Call, Callee, Class, Expr, ExprKind, Function, Signature, StmtKind, Type};
use super::expr::{Meaning, Operand};
use super::intrinsic::Intrinsic;
use super::list::Operands;
use super::names::Entity;
use super::variadic::spread;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast;

const NOT_A_FUNCTION: &str = "cannot call this, as it is not a function";

/// A checked call, sorted by what it gives. That decides where it may stand.
pub enum Called {
    /// It gives no value, so it is a statement.
    Effect(StmtKind),
    /// It gives a value of this type, which may be ignored.
    One(Call, Type),
    /// It gives two or more, which only a list of values can take.
    Several(Call, Vec<Type>),
    /// It does nothing but give a value, so that must be used.
    Pure(Operand),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    /// Its results are dropped.
    Statement,
    Value,
}

impl Checker {
    /// What a call is depends on what its callee names.
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        usage: Usage,
        span: Span,
    ) -> Option<Called> {
        // Check both before giving up on either, so that each reports its mistakes.
        let meaning = self.meaning(callee).map(|meaning| match meaning {
            Meaning::Entity(Entity::Variable(place)) => {
                Meaning::Value(self.read(place, callee.span))
            }
            other => other,
        });
        let spread = spread(args);
        if let Some(spread) = spread
            && meaning.as_ref().is_some_and(|meaning| !self.is_variadic(meaning))
        {
            return self.cannot_spread(spread);
        }
        if !matches!(meaning, Some(Meaning::Entity(Entity::Type(_)))) {
            self.body.calls.insert((span.file, span.end));
        }
        match meaning {
            // These do not take a list of values.
            Some(Meaning::Entity(Entity::Intrinsic(Intrinsic::Make))) => {
                return self.make(args, span).map(Called::Pure);
            }
            Some(Meaning::Entity(Entity::Intrinsic(Intrinsic::New))) => {
                return self.new_call(args, span).map(Called::Pure);
            }
            Some(Meaning::Entity(Entity::Intrinsic(Intrinsic::Offsetof))) => {
                return self.offset_of(args, span).map(Called::Pure);
            }
            Some(Meaning::Entity(Entity::Intrinsic(Intrinsic::Panic))) => {
                _ = self.body.panics.insert(span)
            }
            _ => {}
        }
        let args = self.operands(args);
        match meaning? {
            Meaning::Entity(Entity::Intrinsic(Intrinsic::Append)) if spread.is_some() => {
                self.append_all(args?, span).map(Called::Pure)
            }
            Meaning::Entity(Entity::Printer(printer)) => {
                let args = args?;
                if !printer.is_from_fmt()
                    || (usage == Usage::Statement
                        && spread.is_none()
                        && self.prints_directly(printer, &args))
                {
                    return self.print(printer, args).map(Called::Effect);
                }
                let callee = self.printer_in_library(printer);
                self.call_function(callee, None, args, spread.is_some(), span)
            }
            Meaning::Entity(Entity::Intrinsic(intrinsic)) => self.intrinsic(intrinsic, args?, span),
            Meaning::Entity(Entity::Function(callee)) => {
                self.call_function(callee, None, args?, spread.is_some(), span)
            }
            Meaning::Entity(Entity::Type(ty)) => self.conversion(ty, args?, span).map(Called::Pure),
            Meaning::Method(index, receiver) => self.call_function(
                Callee::Declared(index),
                Some(receiver),
                args?,
                spread.is_some(),
                span,
            ),
            Meaning::Value(function) if self.class(function.ty) == Class::Func => {
                self.need_runtime("PanicNil");
                let function = self.code(function)?;
                self.call_function(Callee::Value, Some(function), args?, spread.is_some(), span)
            }
            _ => self.fail(callee.span, NOT_A_FUNCTION),
        }
    }

    fn is_variadic(&self, callee: &Meaning) -> bool {
        match *callee {
            Meaning::Entity(Entity::Function(Callee::Declared(index)))
            | Meaning::Method(index, _) => self.program.functions[index].is_variadic,
            Meaning::Entity(Entity::Intrinsic(Intrinsic::Append)) => true,
            Meaning::Entity(Entity::Printer(printer)) => printer.is_from_fmt(),
            Meaning::Value(ref function) => self
                .program
                .types
                .signature(function.ty)
                .is_some_and(|signature| signature.is_variadic),
            _ => false,
        }
    }

    /// A function with a signature takes exactly one argument for each parameter.
    fn call_function(
        &mut self,
        callee: Callee,
        receiver: Option<Expr>,
        args: Operands,
        is_spread: bool,
        span: Span,
    ) -> Option<Called> {
        if let Callee::Declared(index) = callee {
            self.reach(index);
        }
        let Signature { params, results, is_variadic } =
            self.signature_of(callee, receiver.as_ref());
        let args = if is_variadic && !is_spread {
            self.gathered(args, &params, span)?
        } else {
            self.require_count(&args, params.len(), span)?;
            self.convert_all(args, params.into_iter().map(Some), "an argument")?
        };
        let call = Call { callee, receiver, args };
        Some(match results.len() {
            0 => Called::Effect(StmtKind::Call(call)),
            2.. => Called::Several(call, results),
            _ => Called::One(call, results[0]),
        })
    }

    /// What a callee takes, besides any receiver, and what it gives.
    pub(super) fn signature_of(&self, callee: Callee, receiver: Option<&Expr>) -> Signature {
        match callee {
            Callee::Exit => Signature { params: vec![Type::Int], ..Signature::default() },
            Callee::Input => Signature { results: vec![Type::Int], ..Signature::default() },
            Callee::Value => receiver
                .and_then(|function| self.program.types.signature(function.ty))
                .cloned()
                .unwrap_or_default(),
            Callee::Declared(index) => {
                let Function { params, results, is_variadic, .. } = &self.program.functions[index];
                let params = params[usize::from(receiver.is_some())..].to_vec();
                Signature { params, results: results.clone(), is_variadic: *is_variadic }
            }
        }
    }

    /// A call that stands alone, as a statement.
    pub(super) fn call_stmt(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<StmtKind> {
        match self.call(callee, args, Usage::Statement, span)? {
            Called::Effect(stmt) => Some(stmt),
            Called::One(call, _) => Some(StmtKind::Call(call)),
            Called::Several(call, _) => Some(StmtKind::Call(call)),
            Called::Pure(operand) if matches!(self.class(operand.ty), Class::Slice(_)) => {
                let error = Diagnostic::at(span, "this value is not used");
                self.refuse(
                    error.help("the result is a new slice; keep it, as in `s = append(s, x)`"),
                )
            }
            Called::Pure(_) => self.fail(span, "this value is not used"),
        }
    }

    /// A call that stands where one value is needed.
    pub(super) fn call_value(&mut self, called: Called, span: Span) -> Option<Operand> {
        match called {
            Called::Effect(_) => self.fail(span, "this call gives no value, but one is needed"),
            Called::One(call, ty) => {
                Some(Operand::computed(Expr::new(ExprKind::Call(call.into()), ty), span))
            }
            Called::Several(_, types) => {
                let count = types.len();
                self.fail(span, format!("this call gives {count} values, where one is needed"))
            }
            Called::Pure(operand) => {
                if operand.constant().is_some() {
                    self.body.calls.remove(&(span.file, span.end));
                }
                Some(operand)
            }
        }
    }

    /// Whether the source has a call here, other than a conversion or one that gives a constant.
    pub(super) fn has_call(&self, Span { file, start, end }: Span) -> bool {
        self.body.calls.range((file, start + 1)..=(file, end)).next().is_some()
    }

    /// Like Go, this blames the first extra argument, or else the closing `)`.
    pub(super) fn require_count(
        &mut self,
        args: &[Operand],
        wanted: usize,
        call: Span,
    ) -> Option<()> {
        self.count(args.len(), args.get(wanted).map(|extra| extra.span), wanted, call)
    }

    /// The one argument of a call, before it is checked.
    pub(super) fn only_expr<'a>(
        &mut self,
        args: &'a [ast::Expr],
        call: Span,
    ) -> Option<&'a ast::Expr> {
        self.count(args.len(), args.get(1).map(|extra| extra.span), 1, call)?;
        args.first()
    }

    fn count(
        &mut self,
        found: usize,
        extra: Option<Span>,
        wanted: usize,
        call: Span,
    ) -> Option<()> {
        let (problem, span) = match extra {
            Some(extra) => ("too many", extra),
            None if found < wanted => ("not enough", Span { start: call.end - 1, ..call }),
            None => return Some(()),
        };
        self.fail(span, format!("{problem} arguments: expected {wanted}, found {found}"))
    }
}
