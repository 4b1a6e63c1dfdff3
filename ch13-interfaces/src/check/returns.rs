//! `return`, and Go's rule that a function with results must not run off its
//! end. The rule looks only at the shape of the code, never at its values.

use super::{Checker, checked};
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, Block, Stmt, StmtKind};

impl Checker {
    /// A `return` gives one value for each result, of that result's type.
    pub(super) fn return_stmt(
        &mut self,
        values: &[ast::Expr],
        span: Span,
    ) -> Option<checked::StmtKind> {
        if values.is_empty() && self.has_named_results() {
            return self.bare_return(span);
        }
        let (operands, wanted) = (self.operands(values)?, self.body.results.clone());
        if operands.len() != wanted.len() {
            let problem = if operands.len() > wanted.len() { "too many" } else { "not enough" };
            let (wanted, found) = (wanted.len(), operands.len());
            return self
                .fail(span, format!("{problem} return values: expected {wanted}, found {found}"));
        }
        let values = self.convert_all(operands, wanted.into_iter(), "a return")?;
        self.return_values(values, span)
    }

    /// A function with results must end in a terminating statement.
    pub(super) fn require_return(&mut self, body: &Block) {
        if !self.body.results.is_empty() && !self.terminates_all(&body.stmts) {
            let closing_brace = Span { start: body.span.end - 1, ..body.span };
            self.report(
                Diagnostic::at(closing_brace, "missing return")
                    .help("every way through this function must end in a `return`"),
            );
        }
    }

    fn terminates_all(&self, stmts: &[Stmt]) -> bool {
        stmts.last().is_some_and(|last| self.terminates(last))
    }

    /// Whether control can never reach the point after this statement.
    fn terminates(&self, stmt: &Stmt) -> bool {
        let has_break = self.body.broken.contains(&stmt.span);
        match &stmt.kind {
            StmtKind::Return(_) | StmtKind::Goto(_) => true,
            StmtKind::Block(block) => self.terminates_all(&block.stmts),
            StmtKind::If(stmt) => {
                self.terminates_all(&stmt.then.stmts)
                    && stmt.otherwise.as_ref().is_some_and(|stmt| self.terminates(stmt))
            }
            StmtKind::For(stmt) => stmt.cond.is_none() && !has_break,
            StmtKind::Switch(stmt) => {
                !has_break
                    && stmt.cases.iter().any(|case| case.values.is_empty())
                    && stmt
                        .cases
                        .iter()
                        .all(|case| case.fallthrough().is_some() || self.terminates_all(&case.body))
            }
            StmtKind::Labeled(_, Some(inner)) => self.terminates(inner),
            StmtKind::Expr(_) => self.body.panics.contains(&stmt.span),
            _ => false,
        }
    }
}
