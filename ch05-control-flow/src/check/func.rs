//! Functions.

use std::mem;

use super::Checker;
use super::checked::{Function, Local, Place, PlaceKind, Type};
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{Func, Name};

/// What is known about the function being checked.
#[derive(Default)]
pub struct Body {
    pub locals: Vec<Local>,
    /// For each local, its declaration, until something reads it.
    pub unused: Vec<Option<Span>>,
    /// The statements that a `break` could leave from here, outermost first.
    pub breakables: Vec<Span>,
}

impl Checker {
    pub(super) fn function(&mut self, func: &Func) {
        let body = self.block(&func.body);
        let locals = self.finish_body().locals;
        self.program.functions.push(Function { name: func.name.text.clone(), locals, body });
    }

    /// Declares a variable in the innermost scope. `_` gets no storage.
    pub(super) fn declare_local(&mut self, name: &Name, ty: Option<Type>) -> Option<Place> {
        if name.is_blank() || ty.is_none() {
            self.declare(name, Entity::Invalid);
            return None;
        }
        let place = self.new_local(&name.text, ty?);
        self.body.unused[self.body.locals.len() - 1] = Some(name.span);
        self.declare(name, Entity::Variable(place));
        Some(place)
    }

    pub(super) fn new_local(&mut self, name: &str, ty: Type) -> Place {
        self.body.locals.push(Local { name: name.into(), ty });
        self.body.unused.push(None);
        Place { kind: PlaceKind::Local(self.body.locals.len() - 1), ty }
    }

    fn finish_body(&mut self) -> Body {
        let body = mem::take(&mut self.body);
        for (local, unused) in body.locals.iter().zip(&body.unused) {
            if let Some(span) = unused {
                self.report(Diagnostic::warning(
                    *span,
                    format!("declared and not used: {}", local.name),
                ));
            }
        }
        body
    }
}
