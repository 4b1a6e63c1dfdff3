//! Calls: whether the arguments suit the function, and what comes back.

use super::Checker;
use super::expr::Operand;
use super::names::Entity;
use crate::check::checked::{Expr, StmtKind};
use crate::support::source::Span;
use crate::support::unsupported::{FUNCTIONS, later};
use crate::syntax::ast;

const NOT_A_FUNCTION: &str = "cannot call this, as it is not a function";

impl Checker {
    pub(super) fn call_stmt(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<StmtKind> {
        let (entity, args) = (self.named(callee, NOT_A_FUNCTION), self.operands(args));
        match entity? {
            Entity::Println => Some(StmtKind::Println(self.code_all(args?)?)),
            Entity::Builtin(builtin) => {
                let (args, (_, params, _)) = (args?, builtin.signature());
                self.require_count(&args, params.len(), span)?;
                Some(StmtKind::Eval(Expr::Builtin(builtin, self.code_all(args)?)))
            }
            Entity::Main => self.refuse(later("calling `main`", FUNCTIONS, span)),
        }
    }

    pub(super) fn call_result(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Expr],
        span: Span,
    ) -> Option<Operand> {
        self.call_stmt(callee, args, span)?;
        self.fail(span, "this call gives no value, but one is needed")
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
