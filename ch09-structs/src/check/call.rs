//! Calls: whether the arguments suit the function, and what comes back.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, StmtKind, Type};
use super::expr::{Meaning, Operand};
use super::intrinsic::Intrinsic;
use super::list::Operands;
use super::names::Entity;
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};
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
    /// In Go it would also give an error, so we allow it only as a statement.
    Fallible(StmtKind),
}

impl Checker {
    /// What a call is depends on what its callee names.
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<Called> {
        // Check both before giving up on either, so that each reports its mistakes.
        let meaning = self.meaning(callee);
        if !matches!(meaning, Some(Meaning::Entity(Entity::Type(_)))) {
            self.body.calls.insert((span.file, span.end));
        }
        match meaning {
            // These two do not take a list of values.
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
            Meaning::Entity(Entity::Printer(printer)) => self.print(printer, args?, span),
            Meaning::Entity(Entity::Intrinsic(intrinsic)) => self.intrinsic(intrinsic, args?, span),
            Meaning::Entity(Entity::Function(callee)) => {
                self.call_function(callee, None, args?, span)
            }
            Meaning::Entity(Entity::Type(ty)) => self.conversion(ty, args?, span).map(Called::Pure),
            Meaning::Method(index, receiver) => {
                self.call_function(Callee::Declared(index), Some(receiver), args?, span)
            }
            _ => self.fail(callee.span, NOT_A_FUNCTION),
        }
    }

    /// A function with a signature takes exactly one argument for each parameter.
    fn call_function(
        &mut self,
        callee: Callee,
        receiver: Option<Expr>,
        args: Operands,
        span: Span,
    ) -> Option<Called> {
        let (params, results) = match callee {
            Callee::Exit => (vec![Type::Int], vec![]),
            Callee::Input => (vec![], vec![Type::Int]),
            Callee::Declared(index) => {
                self.reach(index);
                let function = &self.program.functions[index];
                (
                    function.params[usize::from(receiver.is_some())..].to_vec(),
                    function.results.clone(),
                )
            }
        };
        self.require_count(&args, params.len(), span)?;
        let args = self.convert_all(args, params.into_iter().map(Some), "an argument")?;
        let call = Call { callee, receiver, args };
        Some(match results.len() {
            0 => Called::Effect(StmtKind::Call(call)),
            2.. => Called::Several(call, results),
            _ => Called::One(call, results[0]),
        })
    }

    /// A call that stands alone, as a statement.
    pub(super) fn call_stmt(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<StmtKind> {
        match self.call(callee, args, span)? {
            Called::Effect(stmt) => Some(stmt),
            Called::One(call, _) => Some(StmtKind::Call(call)),
            Called::Several(call, _) => Some(StmtKind::Call(call)),
            Called::Pure(_) => self.fail(span, "this value is not used"),
            Called::Fallible(stmt) => Some(stmt),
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
            Called::Fallible(_) => self.refuse(
                later("the type `error`", INTERFACES, span).help("call this as a statement"),
            ),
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
