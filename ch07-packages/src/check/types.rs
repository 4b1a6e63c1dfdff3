//! From a type as it is written to the type that it means.

use super::Checker;
use super::checked::Type;
use super::names::Entity;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{TypeExpr, TypeKind};

impl Checker {
    /// The type of a variable.
    pub(super) fn variable_type(&mut self, ty: &TypeExpr) -> Option<Type> {
        match self.any_type(ty)? {
            Type::String => self.refuse(later("a string variable", SLICES, ty.span)),
            ty => Some(ty),
        }
    }

    pub(super) fn any_type(&mut self, ty: &TypeExpr) -> Option<Type> {
        let (entity, name) = match &ty.kind {
            TypeKind::Name(name) => (self.lookup(name)?, name),
            TypeKind::Qualified(package, name) => (self.qualified(package, name)?, &**name),
        };
        if let Entity::Imported(import) = entity {
            self.imported(import, name)?;
        }
        match entity {
            Entity::Type(ty) => Some(ty),
            _ => self.fail(ty.span, format!("`{}` is not a type", name.text)),
        }
    }
}
