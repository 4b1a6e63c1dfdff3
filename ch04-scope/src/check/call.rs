//! Calls: whether the arguments suit the function, and what comes back.

use super::Checker;
use super::expr::Operand;
use super::names::Entity;
use crate::check::checked::{Expr, StmtKind, Type};
use crate::ir;
use crate::ir::builtin::Builtin;
use crate::support::source::Span;
use crate::support::unsupported::{FUNCTIONS, PACKAGES, later};
use crate::syntax::ast;

const NOT_A_FUNCTION: &str = "cannot call this, as it is not a function";

/// A checked call, sorted by where it may stand.
pub enum Called {
    /// It gives no value, so it is a statement.
    Effect(StmtKind),
    /// It gives values of these types, which may be ignored.
    Results(Expr, Vec<Type>),
}

impl Checker {
    pub(super) fn call_stmt(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<StmtKind> {
        match self.call(callee, args, span)? {
            Called::Effect(stmt) => Some(stmt),
            Called::Results(code, _) => Some(StmtKind::Eval(code)),
        }
    }

    pub(super) fn call_result(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<Operand> {
        match self.call(callee, args, span)? {
            Called::Effect(_) => self.fail(span, "this call gives no value, but one is needed"),
            Called::Results(code, types) => Some(Operand::computed(types[0], Some(code), span)),
        }
    }

    fn call(&mut self, callee: &ast::Expr, args: &[ast::Expr], span: Span) -> Option<Called> {
        let (entity, args) = (self.named(callee, NOT_A_FUNCTION), self.operands(args));
        match entity? {
            Entity::Println => Some(Called::Effect(StmtKind::Println(self.code_all(args?)?))),
            Entity::Builtin(builtin) => {
                let (params, results) = signature(builtin);
                Some(called(Expr::Builtin(builtin, self.arguments(args?, &params, span)?), results))
            }
            Entity::Main => self.refuse(later("calling `main`", FUNCTIONS, span)),
            Entity::Type(_) => self.refuse(later("a conversion", PACKAGES, span)),
            _ => self.fail(callee.span, NOT_A_FUNCTION),
        }
    }

    fn arguments(&mut self, args: Vec<Operand>, params: &[Type], call: Span) -> Option<Vec<Expr>> {
        self.require_count(&args, params.len(), call)?;
        self.code_all(args)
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

/// The builtins that have a name take and give only ints.
fn signature(builtin: Builtin) -> (Vec<Type>, Vec<Type>) {
    let (_, params, result) = builtin.signature();
    let results = if result == ir::Type::Void { vec![] } else { vec![Type::Int] };
    (vec![Type::Int; params.len()], results)
}

fn called(code: Expr, results: Vec<Type>) -> Called {
    if results.is_empty() {
        Called::Effect(StmtKind::Eval(code))
    } else {
        Called::Results(code, results)
    }
}
