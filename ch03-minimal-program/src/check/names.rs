//! Name resolution: from a name in the source to the thing that it means.

use super::Checker;
use super::checked::Callee;
use crate::support::diagnostic::Diagnostic;
use crate::support::unsupported;
use crate::syntax::ast::{Expr, ExprKind, Name};

/// What a name can mean.
#[derive(Clone, Debug)]
pub enum Entity {
    Println,
    Function(Callee),
    Main,
}

/// All the names that a program can use.
pub fn predeclared(name: &str) -> Option<Entity> {
    Some(match name {
        "println" => Entity::Println,
        "exit" => Entity::Function(Callee::Exit),
        "main" => Entity::Main,
        _ => return None,
    })
}

impl Checker {
    /// What `expr` names. If it is no name, it is checked and `refusal` is reported.
    pub(super) fn named(&mut self, expr: &Expr, refusal: &str) -> Option<Entity> {
        match &expr.bare().kind {
            ExprKind::Name(name) => self.resolve(name),
            _ => {
                self.operand(expr)?;
                self.fail(expr.span, refusal)
            }
        }
    }

    /// What a name means here, or `None` after an error.
    pub(super) fn resolve(&mut self, name: &Name) -> Option<Entity> {
        predeclared(&name.text).or_else(|| self.refuse(undefined(name)))
    }
}

fn undefined(name: &Name) -> Diagnostic {
    if name.text == "_" {
        return Diagnostic::at(name.span, "cannot use `_` as a value or a type");
    }
    unsupported::predeclared(&name.text, name.span)
        .unwrap_or_else(|| Diagnostic::at(name.span, format!("undefined: {}", name.text)))
}
