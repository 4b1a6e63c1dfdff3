//! Calls: whether the arguments suit the function, and what comes back.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, StmtKind, Type};
use super::expr::Operand;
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
        let entity = self.named(callee, NOT_A_FUNCTION);
        let args = self.operands(args);
        if let Some(Entity::Intrinsic(Intrinsic::Panic)) = entity {
            self.body.panics.insert(span);
        }
        match entity? {
            Entity::Printer(printer) => self.print(printer, args?, span),
            Entity::Intrinsic(intrinsic) => self.intrinsic(intrinsic, args?, span),
            Entity::Function(callee) => self.call_function(callee, args?, span),
            Entity::Type(ty) => self.conversion(ty, args?, span).map(Called::Pure),
            _ => self.fail(callee.span, NOT_A_FUNCTION),
        }
    }

    /// A function with a signature takes exactly one argument for each parameter.
    fn call_function(&mut self, callee: Callee, args: Operands, span: Span) -> Option<Called> {
        let (params, results) = match callee {
            Callee::Exit => (vec![Type::Int], vec![]),
            Callee::Input => (vec![], vec![Type::Int]),
            Callee::Declared(index) => {
                self.reach(index);
                let function = &self.program.functions[index];
                (function.params.clone(), function.results.clone())
            }
        };
        self.require_count(&args, params.len(), span)?;
        let args = self.convert_all(args, params.into_iter().map(Some), "an argument")?;
        let call = Call { callee, args };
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
            Called::Pure(operand) => Some(operand),
            Called::Fallible(_) => self.refuse(
                later("the type `error`", INTERFACES, span).help("call this as a statement"),
            ),
        }
    }

    /// Like Go, this blames the first extra argument, or else the closing `)`.
    pub(super) fn require_count(
        &mut self,
        args: &[Operand],
        wanted: usize,
        call: Span,
    ) -> Option<()> {
        let (problem, span) = match args.get(wanted) {
            Some(extra) => ("too many", extra.span),
            None if args.len() < wanted => ("not enough", Span { start: call.end - 1, ..call }),
            None => return Some(()),
        };
        self.fail(span, format!("{problem} arguments: expected {wanted}, found {}", args.len()))
    }
}
