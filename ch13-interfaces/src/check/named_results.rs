//! Results with names. Each is a variable that starts as zero, and a bare `return`
//! gives what they hold.

use super::Checker;
use super::checked::{Expr, Place, PlaceKind, Stmt, StmtKind, Values};
use super::names::Entity;
use crate::support::span::Span;
use crate::syntax::ast::{Field, Name};

const HIDDEN: &str = "result.value";

impl Checker {
    pub(super) fn has_named_results(&self) -> bool {
        self.body.named_results.first().is_some_and(|(name, _)| name.text != HIDDEN)
    }

    /// Declares the results that have names, and gives the statements that zero them. If the
    /// function `defers`, the others need variables too, to wait in.
    pub(super) fn declare_results(&mut self, results: &[Field], defers: bool) -> Vec<Stmt> {
        let mut zeroing = Vec::new();
        for (result, ty) in results.iter().zip(self.body.results.clone()) {
            let hidden = defers.then(|| Name { text: HIDDEN.into(), span: result.ty.span });
            let Some(name) = result.name.as_ref().or(hidden.as_ref()) else { continue };
            let place = ty.map(|ty| self.new_local(&name.text, ty, name.span));
            if result.name.is_some() {
                self.declare(name, place.clone().map_or(Entity::Invalid, Entity::Variable));
            }
            self.body.named_results.push((name.clone(), place.clone()));
            if let Some(place) = place {
                let kind = StmtKind::Assign(
                    vec![Some(place.declared())],
                    Values::from_iter([Expr::zero(place.ty, &self.program.types)]),
                );
                zeroing.push(Stmt { kind, span: name.span });
            }
        }
        zeroing
    }

    /// A `return` with values first assigns them to the named results, as a pointer to one
    /// of those can tell.
    pub(super) fn return_values(&self, values: Values, span: Span) -> Option<StmtKind> {
        if self.body.named_results.is_empty() {
            return Some(StmtKind::Return(values));
        }
        let places: Vec<_> =
            self.body.named_results.iter().map(|(_, place)| place.clone()).collect();
        let results =
            places.iter().map(|place| place.clone().map(Expr::load)).collect::<Option<_>>()?;
        let kinds = [StmtKind::Assign(places, values), StmtKind::Return(results)];
        Some(StmtKind::Block(kinds.map(|kind| Stmt { kind, span }).into()))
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
            Some(Entity::Variable(visible)) if self.is_result(visible, name) => {
                Some(Expr::load(place))
            }
            Some(_) => self.fail(
                span,
                format!("result `{}` is hidden by another declaration at this `return`", name.text),
            ),
        }
    }

    fn is_result(&self, variable: &Place, result: &Name) -> bool {
        matches!(variable.kind, PlaceKind::Local(index) if self.body.locals[index].span == result.span)
    }
}
