//! Results with names. Each is a variable that starts as zero, and a bare `return`
//! gives what they hold.

use super::Checker;
use super::checked::{Expr, Place, Stmt, StmtKind, Values};
use super::names::Entity;
use crate::support::span::Span;
use crate::syntax::ast::{Field, Name};

impl Checker {
    /// Declares the results that have names, and gives the statements that zero them.
    pub(super) fn declare_results(&mut self, results: &[Field]) -> Vec<Stmt> {
        let mut zeroing = Vec::new();
        for (result, ty) in results.iter().zip(self.body.results.clone()) {
            let Some(name) = &result.name else { continue };
            let place = ty.map(|ty| self.new_local(&name.text, ty));
            self.declare(name, place.map_or(Entity::Invalid, Entity::Variable));
            self.body.named_results.push((name.clone(), place));
            if let Some(ty) = ty {
                let kind = StmtKind::Assign(
                    vec![place],
                    Values::from_iter([Expr::zero(ty, &self.program.types)]),
                );
                zeroing.push(Stmt { kind, span: name.span });
            }
        }
        zeroing
    }

    /// A `return` without values gives what the named results hold.
    pub(super) fn bare_return(&mut self, span: Span) -> Option<StmtKind> {
        let values = self.each(self.body.named_results.clone(), |checker, (name, place)| {
            checker.named_result(&name, place?, span)
        });
        Some(StmtKind::Return(Values::from_iter(values?)))
    }

    /// An inner variable of a result's name would make a bare `return` a trap, so
    /// Go forbids it.
    fn named_result(&mut self, name: &Name, place: Place, span: Span) -> Option<Expr> {
        match self.scopes.lookup(name) {
            None | Some(Entity::Invalid) => Some(Expr::load(place)),
            Some(Entity::Variable(visible)) if *visible == place => Some(Expr::load(place)),
            Some(_) => self.fail(
                span,
                format!("result `{}` is hidden by another declaration at this `return`", name.text),
            ),
        }
    }
}
