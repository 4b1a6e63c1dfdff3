//! The order in which to check a package's members: each after those that it cannot
//! do without. Behind a pointer, a declared type need not be known yet. That is what
//! lets a list's node point to the next.

use super::members::{Definition, Member};
use crate::check::Checker;
use crate::check::names::Entity;
use crate::check::types::recursive_type;
use crate::support::graph::Graph;
use crate::syntax::ast::{Expr, ExprKind, Name, TypeExpr, TypeKind};

/// Each member is two nodes of the graph. At the first, it is checked.
fn checked(member: usize) -> usize {
    2 * member
}

/// At the second, all that it holds is known too. Only for an alias can that be later.
fn whole(member: usize) -> usize {
    2 * member + 1
}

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
        let needs =
            members.iter().enumerate().flat_map(|(index, member)| self.needs(index, member));
        let needs = settled(needs.collect());
        // A value may follow any pointer and call any method. So it goes after all types and
        // signatures, unless one of those needs it, as `[len(v)]int` does.
        let may_wait = |member: &Member| [self.may_look_further(&member.definition), true];
        let mut is_late: Vec<_> = members.iter().flat_map(may_wait).collect();
        let mut early: Vec<_> = (0..needs.len()).filter(|&node| !is_late[node]).collect();
        while let Some(node) = early.pop() {
            early
                .extend(needs[node].iter().filter(|&&needed| std::mem::take(&mut is_late[needed])));
        }

        let graph = Graph::new(needs);
        for mut cycle in graph.cycles(|node| self.package.is_type[node / 2]) {
            cycle.dedup_by(|next, node| *next == checked(*node / 2) && *node == whole(*node / 2));
            let names: Vec<&str> =
                cycle.iter().map(|&node| members[node / 2].name.text.as_str()).collect();
            self.report(recursive_type(&names, members[cycle[0] / 2].name.span));
        }
        let mut order = graph.order();
        order.retain(|&node| node == checked(node / 2));
        order.sort_by_key(|&node| is_late[node]);
        order.into_iter().map(|node| node / 2).collect()
    }

    /// Whether checking it may take members that it does not name.
    fn may_look_further(&self, definition: &Definition) -> bool {
        match definition {
            Definition::Var { .. } | Definition::SharesValue(_) => true,
            Definition::Const(constant) => constant.value.is_some_and(|value| self.selects(value)),
            Definition::Type(spec) => {
                matches!(&spec.ty.kind, TypeKind::Array(Some(length), _) if self.selects(length))
            }
            Definition::Func(_) => false,
        }
    }

    /// Whether it names a field or a method.
    fn selects(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Selector(base, _) => match &base.kind {
                ExprKind::Name(name) => self.member_named(name).is_some(),
                _ => true,
            },
            kind => kind.children().any(|child| self.selects(child)),
        }
    }

    /// What must come before each of a member's two nodes.
    fn needs(&self, index: usize, member: &Member) -> [Needs; 2] {
        let (mut needs, mut parts) = (Needs::default(), Needs::default());
        parts.sure.push(checked(index));
        let (types, values): (Vec<&TypeExpr>, &[Expr]) = match &member.definition {
            Definition::Type(spec) if spec.is_alias => {
                self.type_needs(&spec.ty, true, &mut needs);
                self.type_needs(&spec.ty, false, &mut parts);
                (Vec::new(), &[])
            }
            Definition::Type(spec) => (vec![&spec.ty], &[]),
            Definition::Func(func) => {
                let receiver = func.receiver.as_ref().and_then(|receiver| receiver.ty.base_name());
                needs.sure.extend(receiver.and_then(|name| self.type_member(name)).map(whole));
                (func.params.iter().chain(&func.results).map(|field| &field.ty).collect(), &[])
            }
            Definition::Const(constant) => {
                (Vec::from_iter(constant.ty), constant.value.map_or(&[], std::slice::from_ref))
            }
            Definition::Var { ty, values, .. } => (Vec::from_iter(*ty), values),
            Definition::SharesValue(first) => {
                needs.sure.push(checked(*first));
                (Vec::new(), &[])
            }
        };
        types.into_iter().for_each(|ty| self.type_needs(ty, false, &mut needs));
        values.iter().for_each(|value| self.expr_needs(value, &mut needs));
        [needs, parts]
    }

    fn type_needs(&self, ty: &TypeExpr, behind_pointer: bool, needs: &mut Needs) {
        match &ty.kind {
            TypeKind::Name(name) => {
                let Some(index) = self.type_member(name) else { return };
                if !behind_pointer {
                    needs.sure.push(whole(index));
                } else if !matches!(self.package.meanings[index], Entity::Type(_)) {
                    // An alias has no meaning at all until it is checked.
                    needs.sure.push(checked(index));
                }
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
            ExprKind::Name(name) => needs.sure.extend(self.member_named(name).map(whole)),
            ExprKind::Func(func) => func
                .params
                .iter()
                .chain(&func.results)
                .for_each(|field| self.type_needs(&field.ty, true, needs)),
            ExprKind::Type(ty) => self.type_needs(ty, false, needs),
            ExprKind::Pair(key, value) if let ExprKind::Name(name) = &key.kind => {
                needs.doubtful.extend(self.member_named(name).map(whole));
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
