//! Name resolution: from a name in the source to the thing that it means.

use super::Checker;
use super::checked::{Callee, Place, Type};
use super::constant::Constant;
use crate::support::diagnostic::Diagnostic;
use crate::support::unsupported;
use crate::syntax::ast::{Expr, ExprKind, Name};

/// What a name can mean.
#[derive(Clone, Debug)]
pub enum Entity {
    Println,
    Function(Callee),
    Main,
    Type(Type),
    Variable(Place),
    Constant(Constant),
    /// Something declared outside all functions, by its index among those.
    Member(usize),
    /// Its declaration had an error. Uses of it draw no more.
    Invalid,
}

/// The names that need no declaration. Any declaration may hide one.
pub fn predeclared(name: &str) -> Option<Entity> {
    Some(match name {
        "println" => Entity::Println,
        "exit" => Entity::Function(Callee::Exit),
        "input" => Entity::Function(Callee::Input),
        "int" => Entity::Type(Type::Int),
        "bool" => Entity::Type(Type::Bool),
        "true" => Entity::Constant(Constant::Bool(true)),
        "false" => Entity::Constant(Constant::Bool(false)),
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
        let entity = match self.lookup(name)? {
            Entity::Member(index) => self.package.refer_to(index),
            entity => entity,
        };
        match entity {
            Entity::Invalid => None,
            entity => Some(entity),
        }
    }

    /// The nearest declaration of a name, or else its predeclared meaning.
    pub(super) fn lookup(&mut self, name: &Name) -> Option<Entity> {
        let declared = self.scopes.lookup(name).cloned();
        declared.or_else(|| predeclared(&name.text)).or_else(|| self.refuse(undefined(name)))
    }

    /// Gives a name a meaning in the innermost scope, which must not have it already.
    pub(super) fn declare(&mut self, name: &Name, entity: Entity) {
        if !name.is_blank() && !self.scopes.declare(name, entity) {
            self.error(name.span, format!("`{}` redeclared in this block", name.text));
        }
    }

    /// Runs `check` in a new scope.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open();
        let result = check(self);
        self.scopes.close();
        result
    }
}

fn undefined(name: &Name) -> Diagnostic {
    if name.text == "_" {
        return Diagnostic::at(name.span, "cannot use `_` as a value or a type");
    }
    unsupported::predeclared(&name.text, name.span)
        .unwrap_or_else(|| Diagnostic::at(name.span, format!("undefined: {}", name.text)))
}
