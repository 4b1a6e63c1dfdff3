//! Which members a declaration mentions, and so must be checked after.

use super::members::{Definition, Member};
use crate::check::Checker;
use crate::check::names::Entity;
use crate::syntax::ast::{Expr, ExprKind, Name, TypeExpr, TypeKind};

impl Checker {
    /// The members that must be checked before this one.
    pub(super) fn needs(&self, member: &Member) -> Vec<usize> {
        let (types, values): (Vec<&TypeExpr>, &[Expr]) = match &member.definition {
            Definition::Type(spec) => (vec![&spec.ty], &[]),
            Definition::Func(func) => {
                (func.params.iter().chain(&func.results).map(|field| &field.ty).collect(), &[])
            }
            Definition::Const(constant) => {
                (Vec::from_iter(constant.ty), constant.value.map_or(&[], std::slice::from_ref))
            }
            Definition::Var { ty, values, .. } => (Vec::from_iter(*ty), values),
            Definition::SharesValue(first) => return vec![*first],
        };
        let mut needs = Vec::new();
        for ty in types {
            if let TypeKind::Name(name) = &ty.kind {
                needs.extend(self.member_named(name).filter(|&index| self.package.is_type[index]));
            }
        }
        let mut unread = Vec::from_iter(values);
        while let Some(expr) = unread.pop() {
            unread.extend(expr.kind.children());
            if let ExprKind::Name(name) = &expr.kind {
                needs.extend(self.member_named(name));
            }
        }
        needs
    }

    fn member_named(&self, name: &Name) -> Option<usize> {
        match self.scopes.lookup(name)? {
            Entity::Member(index) => Some(*index),
            _ => None,
        }
    }
}
