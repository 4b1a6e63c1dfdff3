//! The order in which to check a package's members: each after those that it cannot
//! do without. Behind a pointer, a declared type need not be known yet. That is what
//! lets a list's node point to the next.

use super::members::{Definition, Member};
use crate::check::Checker;
use crate::check::names::Entity;
use crate::check::types::recursive_type;
use crate::support::graph::Graph;
use crate::syntax::ast::{Expr, ExprKind, Name, TypeExpr, TypeKind};

#[derive(Default)]
struct Needs {
    sure: Vec<usize>,
    /// The keys of literals. Until the literal's type is known, each may be a field's name.
    doubtful: Vec<usize>,
}

/// A doubtful need counts unless it would close a cycle.
fn settled(mut all: Vec<Needs>) -> Vec<Vec<usize>> {
    if all.iter().any(|needs| !needs.doubtful.is_empty()) {
        let graph = Graph::new(
            all.iter().map(|needs| [&needs.sure[..], &needs.doubtful].concat()).collect(),
        );
        for (member, Needs { sure, doubtful }) in all.iter_mut().enumerate() {
            sure.extend(doubtful.iter().filter(|&&other| !graph.are_on_cycle(member, other)));
        }
    }
    all.into_iter().map(|needs| needs.sure).collect()
}

impl Checker {
    /// It also refuses the types that need themselves.
    pub(super) fn checking_order(&mut self, members: &[Member]) -> Vec<usize> {
        let needs = settled(members.iter().map(|member| self.needs(member)).collect());
        // A variable's value may follow any pointer and call any method. So it goes after
        // all types and signatures, unless one of those needs it, as `[len(v)]int` does.
        let is_variable = |member: &Member| {
            matches!(member.definition, Definition::Var { .. } | Definition::SharesValue(_))
        };
        let mut is_late: Vec<_> = members.iter().map(is_variable).collect();
        let mut early: Vec<_> = (0..members.len()).filter(|&index| !is_late[index]).collect();
        while let Some(index) = early.pop() {
            early.extend(
                needs[index].iter().filter(|&&needed| std::mem::take(&mut is_late[needed])),
            );
        }

        let graph = Graph::new(needs);
        for cycle in graph.cycles(|index| self.package.is_type[index]) {
            let names: Vec<&str> =
                cycle.iter().map(|&index| members[index].name.text.as_str()).collect();
            self.report(recursive_type(&names, members[cycle[0]].name.span));
        }
        let mut order = graph.order();
        order.sort_by_key(|&index| is_late[index]);
        order
    }

    /// The members that must be checked before this one.
    fn needs(&self, member: &Member) -> Needs {
        let mut needs = Needs::default();
        let (types, values): (Vec<&TypeExpr>, &[Expr]) = match &member.definition {
            Definition::Type(spec) => (vec![&spec.ty], &[]),
            Definition::Func(func) => {
                let receiver = func.receiver.as_ref().and_then(|receiver| receiver.ty.base_name());
                needs.sure.extend(receiver.and_then(|name| self.type_member(name)));
                (func.params.iter().chain(&func.results).map(|field| &field.ty).collect(), &[])
            }
            Definition::Const(constant) => {
                (Vec::from_iter(constant.ty), constant.value.map_or(&[], std::slice::from_ref))
            }
            Definition::Var { ty, values, .. } => (Vec::from_iter(*ty), values),
            Definition::SharesValue(first) => return Needs { sure: vec![*first], ..needs },
        };
        types.into_iter().for_each(|ty| self.type_needs(ty, false, &mut needs));
        values.iter().for_each(|value| self.expr_needs(value, &mut needs));
        needs
    }

    fn type_needs(&self, ty: &TypeExpr, behind_pointer: bool, needs: &mut Needs) {
        match &ty.kind {
            TypeKind::Name(name) => {
                // An alias has no meaning at all until it is checked.
                let is_announced =
                    |&index: &usize| matches!(self.package.meanings[index], Entity::Type(_));
                needs.sure.extend(
                    self.type_member(name).filter(|index| !(behind_pointer && is_announced(index))),
                );
            }
            TypeKind::Qualified(..) => {}
            TypeKind::Pointer(part) | TypeKind::Slice(part) | TypeKind::Variadic(part) => {
                self.type_needs(part, true, needs)
            }
            TypeKind::Map(key, element) => {
                [key, element].into_iter().for_each(|part| self.type_needs(part, true, needs))
            }
            TypeKind::Func(params, results) => params
                .iter()
                .chain(results.iter())
                .for_each(|field| self.type_needs(&field.ty, true, needs)),
            // An embedded interface must be known at once, to give its methods.
            TypeKind::Interface(members) => {
                members.iter().for_each(|member| self.type_needs(&member.ty, false, needs))
            }
            TypeKind::Array(length, element) => {
                length.iter().for_each(|length| self.expr_needs(length, needs));
                self.type_needs(element, behind_pointer, needs);
            }
            TypeKind::Struct(groups) => {
                groups.iter().for_each(|group| self.type_needs(&group.ty, behind_pointer, needs))
            }
        }
    }

    fn expr_needs(&self, expr: &Expr, needs: &mut Needs) {
        match &expr.kind {
            ExprKind::Name(name) => needs.sure.extend(self.member_named(name)),
            ExprKind::Func(func) => func
                .params
                .iter()
                .chain(&func.results)
                .for_each(|field| self.type_needs(&field.ty, true, needs)),
            ExprKind::Assertion(subject, Some(ty)) => {
                self.expr_needs(subject, needs);
                self.type_needs(ty, false, needs);
            }
            ExprKind::Type(ty) => self.type_needs(ty, false, needs),
            ExprKind::Pair(key, value) if let ExprKind::Name(name) = &key.kind => {
                needs.doubtful.extend(self.member_named(name));
                self.expr_needs(value, needs);
            }
            kind => kind.children().for_each(|child| self.expr_needs(child, needs)),
        }
    }

    fn type_member(&self, name: &Name) -> Option<usize> {
        self.member_named(name).filter(|&index| self.package.is_type[index])
    }

    fn member_named(&self, name: &Name) -> Option<usize> {
        match self.scopes.lookup(name)? {
            Entity::Member(index) => Some(*index),
            _ => None,
        }
    }
}
