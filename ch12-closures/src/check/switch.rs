//! `switch` statements.

use std::collections::BTreeSet;

use super::Checker;
use super::checked::{Case, Expr, ExprKind, StmtKind, Switch, Type};
use super::constant::Constant;
use super::control::Breakable;
use super::represent::shown;
use crate::support::span::Span;
use crate::syntax::ast::{self, BinaryOp};

/// What the cases of one switch are compared with.
struct Subject {
    /// `None` if the tag had an error.
    ty: Option<Type>,
    /// The constant cases so far.
    seen: BTreeSet<Constant>,
}

impl Checker {
    /// Each case is compared with the tag, or without one is a condition. Each body is a scope.
    pub(super) fn switch_stmt(&mut self, stmt: &ast::Switch, span: Span) -> Option<StmtKind> {
        let mut subject = Subject { ty: Some(Type::Bool), seen: BTreeSet::new() };
        let tag = stmt.tag.as_ref().and_then(|tag| self.tag(tag, &mut subject));
        for extra in stmt.cases.iter().filter(|case| case.values.is_empty()).skip(1) {
            self.error(extra.span, "a switch can have only one `default`");
        }
        self.body.breakables.push(Breakable { span, is_loop: false });
        let cases = self.each(&stmt.cases, |checker, case| {
            let values = checker
                .each(&case.values, |checker, value| checker.case_value(value, &mut subject));
            let body = checker.scoped(|checker| checker.stmts(&case.body));
            Some(Case { values: values?, body, falls_through: case.fallthrough().is_some() })
        });
        self.body.breakables.pop();
        Some(self.finish_switch(tag, cases?))
    }

    /// Among constant strings each case is decided here and now, and needs no runtime.
    fn finish_switch(&mut self, mut tag: Option<Expr>, mut cases: Vec<Case>) -> StmtKind {
        let is_text = |value: &Expr| matches!(value.kind, ExprKind::String(_));
        if let Some(Expr { kind: ExprKind::String(text), .. }) = &tag
            && cases.iter().flat_map(|case| &case.values).all(is_text)
        {
            for value in cases.iter_mut().flat_map(|case| &mut case.values) {
                let is_equal = matches!(&value.kind, ExprKind::String(other) if other == text);
                *value = Expr::new(ExprKind::Bool(is_equal), Type::Bool);
            }
            tag = None;
        }
        if let Some(tag) = &tag {
            self.need_operator(BinaryOp::Eq, tag.ty);
        }
        StmtKind::Switch(Switch { tag, cases }.into())
    }

    fn tag(&mut self, expr: &ast::Expr, subject: &mut Subject) -> Option<Expr> {
        let operand = self.operand(expr);
        subject.ty = operand.as_ref().map(|operand| operand.ty);
        let operand = operand?;
        if self
            .require_comparable(operand.ty, self.class(operand.ty).has_nil(), expr.span)
            .is_none()
        {
            subject.ty = None;
        }
        self.code(operand)
    }

    /// A case has the tag's type, and a constant one may not repeat.
    fn case_value(&mut self, expr: &ast::Expr, subject: &mut Subject) -> Option<Expr> {
        let operand = self.operand(expr)?;
        self.require_comparable(subject.ty?, operand.ty == Type::Nil, expr.span)?;

        let operand = self.assigned(operand, subject.ty?, "a case")?;
        // Go lets a bool repeat, as conditions that happen to be constant often do.
        let Some(value) = operand.constant().filter(|value| !matches!(value, Constant::Bool(_)))
        else {
            return self.code(operand);
        };
        if !subject.seen.insert(value.clone()) {
            return self.fail(expr.span, format!("duplicate case{} in this switch", shown(value)));
        }
        self.code(operand)
    }
}
