//! Captured variables. A function literal shares the variables of the functions around it. For
//! each that it names it gets a local of its own, which stands for that very variable.

use super::Checker;
use super::checked::{Local, Place, PlaceKind};
use super::func::Body;
use crate::support::limits::MAX_CAPTURES;
use crate::syntax::ast::Name;

impl Checker {
    /// The place by which the function being checked knows a variable. Each literal on the way
    /// in from the variable's own function captures it too, to hand it on.
    pub(super) fn captured(&mut self, place: Place, name: &Name) -> Option<Place> {
        let (PlaceKind::Local(mut index), Some(depth)) =
            (place.kind.clone(), self.scopes.depth_of(name))
        else {
            return Some(place);
        };
        if depth < self.body.first_scope {
            let owner = self.enclosing.partition_point(|body| body.first_scope <= depth) - 1;
            let variable = Local { escape: None, ..self.enclosing[owner].locals[index].clone() };
            if self.captures > MAX_CAPTURES {
                return None;
            }
            for body in self.enclosing[owner + 1..].iter_mut().chain([&mut self.body]) {
                self.captures += usize::from(!body.captures.contains_key(&index));
                index = body.capture(index, &variable);
            }
            if self.captures > MAX_CAPTURES {
                return self.fail(name.span, format!("the program's function literals capture more than the limit of {MAX_CAPTURES} variables"));
            }
        }
        Some(Place { kind: PlaceKind::Local(index), ..place })
    }
}

impl Body {
    /// The local that stands for one of the function just around this one.
    fn capture(&mut self, outer: usize, variable: &Local) -> usize {
        let position = self.captures.len();
        *self.captures.entry(outer).or_insert_with(|| {
            self.locals.push(Local { capture: Some(position), ..variable.clone() });
            self.unused.push(Some(variable.span));
            self.locals.len() - 1
        })
    }
}
