//! From a type as it is written to the type that it means, and type declarations.

use super::Checker;
use super::checked::{Class, Shape, StmtKind, Type};
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{Name, TypeExpr, TypeKind, TypeSpec};

impl Checker {
    pub(super) fn any_type(&mut self, ty: &TypeExpr) -> Option<Type> {
        match &ty.kind {
            TypeKind::Name(name) => self.type_named(name),
            TypeKind::Qualified(package, name) => {
                let entity = self.qualified(package, name)?;
                self.as_type(entity, name)
            }
            TypeKind::Pointer(base) => {
                let base = self.any_type(base)?;
                self.pointer_type(base, ty.span)
            }
            TypeKind::Array(length, element) => {
                self.array_type(length.as_deref(), element, ty.span)
            }
            TypeKind::Struct(groups) => self.struct_type(groups, ty.span),
            TypeKind::Slice(element) | TypeKind::Variadic(element) => {
                let element = self.any_type(element)?;
                self.shaped(Shape::Slice(element), ty.span)
            }
            TypeKind::Map(key, element) => self.map_type(key, element, ty.span),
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

    /// What a type's name means while its declaration is being checked. A new type
    /// exists already, so that a pointer can refer to it.
    pub(super) fn announce(&mut self, spec: &TypeSpec) -> Entity {
        if spec.is_alias {
            return Entity::Unfinished;
        }
        Entity::Type(self.program.types.declare(self.package.name.clone(), spec.name.text.clone()))
    }

    /// What the name means afterwards: for an alias the type itself, or else the new one.
    pub(super) fn type_decl(&mut self, spec: &TypeSpec, announced: Entity) -> Option<Entity> {
        let like = self.any_type(&spec.ty)?;
        let Entity::Type(ty) = announced else { return Some(Entity::Type(like)) };
        // Without a layout, it holds a type that is still being declared, and so itself.
        self.program.types.try_layout(like).or_else(|| self.give_up(spec.name.span))?;
        self.program.types.define(ty, like);
        Some(announced)
    }

    /// Unlike a variable's, a type's name is in scope inside its own declaration.
    pub(super) fn local_types(&mut self, specs: &[TypeSpec]) -> StmtKind {
        for spec in specs {
            let announced = self.announce(spec);
            let is_new = !self.scopes.innermost().contains_key(&spec.name.text);
            self.declare(&spec.name, announced.clone());
            let meaning = self.type_decl(spec, announced);
            if meaning.is_none() && holds(&spec.ty, &spec.name) && !spec.is_alias {
                self.report(recursive_type(&[&spec.name.text, &spec.name.text], spec.name.span));
            }
            if is_new {
                self.scopes.finish(&spec.name, meaning.unwrap_or(Entity::Invalid));
            }
            self.finish_layouts();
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

/// Whether a value of this type would have one of the named type inside it.
fn holds(ty: &TypeExpr, name: &Name) -> bool {
    match &ty.kind {
        TypeKind::Name(found) => found.text == name.text,
        TypeKind::Array(_, element) => holds(element, name),
        TypeKind::Struct(groups) => groups.iter().any(|group| holds(&group.ty, name)),
        _ => false,
    }
}

pub fn recursive_type(cycle: &[&str], span: Span) -> Diagnostic {
    let error =
        Diagnostic::at(span, format!("invalid recursive type: {}", cycle.join(" refers to ")));
    error.help(
        "a declared type can refer to itself through a pointer, a slice or a map; \
         an alias never can",
    )
}
