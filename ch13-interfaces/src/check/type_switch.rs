//! Type switches. Each becomes an ordinary switch over conditions, which test a hidden copy of
//! the interface value.

use rustc_hash::FxHashSet;

use super::Checker;
use super::checked::{Case, Class, Expr, ExprKind, Stmt, StmtKind, Switch, Type};
use super::control::Breakable;
use super::expr::Meaning;
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, BinaryOp, Name};

impl Checker {
    pub(super) fn type_switch(
        &mut self,
        stmt: &ast::Switch,
        subject: &ast::Expr,
        span: Span,
    ) -> Option<StmtKind> {
        let value = self.interface_value(subject);
        let copy = value.as_ref().map(|value| self.new_local("switch.value", value.ty, span));
        let held = copy.clone().map(Expr::load);
        if let Some(blank) = stmt.binding.as_ref().filter(|name| name.is_blank()) {
            self.error(blank.span, "no new variables on the left side of `:=`");
        }
        self.refuse_second_default(stmt);
        self.body.breakables.push(Breakable { span, is_loop: false });
        let (mut seen, mut is_used) = (FxHashSet::default(), false);
        let cases = self.each(&stmt.cases, |checker, case| {
            if let Some(last) = case.fallthrough() {
                checker.error(last.span, "cannot `fallthrough` in a type switch");
            }
            let types = checker.each(&case.values, |checker, written| {
                checker.case_type(written, held.as_ref(), &mut seen)
            });
            let body = checker.scoped(|checker| {
                let local = checker.body.locals.len();
                let binding = stmt
                    .binding
                    .as_ref()
                    .and_then(|name| checker.bind_case(name, held.as_ref(), types.as_deref()));
                let rest = checker.stmts(&case.body);
                is_used |= binding.is_none() || checker.body.unused[local].take().is_none();
                binding.into_iter().chain(rest).collect()
            });
            let values = checker
                .each(types?, |checker, ty| Some(checker.holds_type(held.clone()?, ty, span)))?;
            Some(Case { values, body, falls_through: false })
        });
        self.body.breakables.pop();
        if let (Some(name), false) = (&stmt.binding, is_used) {
            self.report(Diagnostic::warning(
                name.span,
                format!("declared and not used: {}", name.text),
            ));
        }
        let kinds = [
            StmtKind::Assign(vec![Some(copy?.declared())], [value?].into()),
            StmtKind::Switch(Switch { tag: None, cases: cases? }.into()),
        ];
        Some(StmtKind::Block(kinds.map(|kind| Stmt { kind, span }).into()))
    }

    /// A case is a type, or `nil`.
    fn case_type(
        &mut self,
        written: &ast::Expr,
        held: Option<&Expr>,
        seen: &mut FxHashSet<Type>,
    ) -> Option<Type> {
        let ty = match self.meaning(written)? {
            Meaning::Entity(Entity::Nil) => Type::Nil,
            Meaning::Entity(Entity::Type(ty)) => {
                self.require_possible(held?.ty, ty, written.span)?;
                ty
            }
            _ => return self.fail(written.span, "a case of a type switch must be a type or `nil`"),
        };
        if !seen.insert(ty) {
            return self
                .fail(written.span, format!("duplicate case {} in this switch", self.show(ty)));
        }
        Some(ty)
    }

    /// Each case has a variable of its own. With just one type, it is of that type.
    fn bind_case(
        &mut self,
        name: &Name,
        held: Option<&Expr>,
        types: Option<&[Type]>,
    ) -> Option<Stmt> {
        let value = match (held.cloned(), types) {
            (Some(held), Some(&[ty])) if self.class(ty) == Class::Interface => {
                Some(held.converted(ty))
            }
            (Some(held), Some(&[ty])) if ty != Type::Nil => {
                self.unwrapped(part(held, 1), ty, name.span)
            }
            (held, types) => types.and(held),
        };
        let place = self.declare_local(name, value.as_ref().map(|value| value.ty))?;
        Some(Stmt { kind: StmtKind::Assign(vec![Some(place)], [value?].into()), span: name.span })
    }

    fn holds_type(&mut self, held: Expr, ty: Type, span: Span) -> Expr {
        let wanted = if ty == Type::Nil {
            Expr::new(ExprKind::Zero, Type::UnsafePointer)
        } else {
            self.descriptor(ty, span)
        };
        if self.class(ty) == Class::Interface {
            return self.runtime_value("Satisfies", [part(held, 0), wanted], Type::Bool);
        }
        Expr::new(ExprKind::Binary(BinaryOp::Eq, part(held, 0).into(), wanted.into()), Type::Bool)
    }
}

fn part(interface: Expr, index: usize) -> Expr {
    Expr::new(ExprKind::Part(interface.into(), index), Type::UnsafePointer)
}
