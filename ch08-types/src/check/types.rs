//! From a type as it is written to the type that it means, and type declarations.

use super::Checker;
use super::checked::{Class, StmtKind, Type};
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{Name, TypeExpr, TypeKind, TypeSpec};

impl Checker {
    /// The type of a variable.
    pub(super) fn variable_type(&mut self, written: &TypeExpr) -> Option<Type> {
        let ty = self.any_type(written)?;
        if self.class(ty) == Class::String {
            return self.refuse(later("a string variable", SLICES, written.span));
        }
        Some(ty)
    }

    pub(super) fn any_type(&mut self, ty: &TypeExpr) -> Option<Type> {
        match &ty.kind {
            TypeKind::Name(name) => self.type_named(name),
            TypeKind::Qualified(package, name) => {
                let entity = self.qualified(package, name)?;
                self.as_type(entity, name)
            }
        }
    }

    fn type_named(&mut self, name: &Name) -> Option<Type> {
        let entity = match self.lookup(name)? {
            // A member that is no type may not be checked yet, and need not be.
            Entity::Member(index) if !self.package.is_type[index] => Entity::Member(index),
            _ => self.resolve(name)?,
        };
        self.as_type(entity, name)
    }

    fn as_type(&mut self, entity: Entity, name: &Name) -> Option<Type> {
        match entity {
            Entity::Type(ty) => Some(ty),
            Entity::Unfinished => self.refuse(recursive_type(&[&name.text, &name.text], name.span)),
            _ => self.fail(name.span, format!("`{}` is not a type", name.text)),
        }
    }

    /// What a declared name will mean: for an alias the type itself, or else a new one.
    pub(super) fn type_decl(&mut self, spec: &TypeSpec) -> Entity {
        match self.any_type(&spec.ty) {
            Some(ty) if spec.is_alias => Entity::Type(ty),
            Some(like) => {
                let (package, name) = (self.package.name.clone(), spec.name.text.clone());
                Entity::Type(self.program.types.declare(package, name, like))
            }
            None => Entity::Invalid,
        }
    }

    /// Unlike a variable's, a type's name is in scope inside its own declaration.
    pub(super) fn local_types(&mut self, specs: &[TypeSpec]) -> StmtKind {
        for spec in specs {
            self.declare(&spec.name, Entity::Unfinished);
            let meaning = self.type_decl(spec);
            self.scopes.finish(&spec.name, meaning);
        }
        StmtKind::Block(Vec::new())
    }

    pub(super) fn class(&self, ty: Type) -> Class {
        self.program.types.class(ty)
    }

    /// A type's name, for a message.
    pub(super) fn show(&self, ty: Type) -> String {
        self.program.types.name(ty, &self.package.name)
    }
}

pub fn recursive_type(cycle: &[&str], span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("invalid recursive type: {}", cycle.join(" refers to ")))
}
