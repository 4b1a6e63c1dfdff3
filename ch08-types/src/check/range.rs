//! `range` loops. Each becomes an ordinary loop over two hidden variables, so that
//! its body can change neither the count nor the limit.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, For, Place, Stmt, StmtKind, Type, Values};
use super::expr::Operand;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{self, BinaryOp, Counter, Name};

impl Checker {
    /// The counter is set from the hidden index at the top of each round.
    pub(super) fn range_stmt(&mut self, stmt: &ast::Range, span: Span) -> Option<StmtKind> {
        let end = self.operand(&stmt.limit);
        let existing = match &stmt.counter {
            Some(Counter::Assign(target)) => self.target(target).map(|place| (place, target.span)),
            _ => None,
        };
        let end = end.and_then(|end| self.range_limit(end, existing));
        let ty = end.as_ref().map(|end| end.ty);
        let index = self.new_local("range.index", ty.unwrap_or(Type::Int));
        let limit = self.new_local("range.limit", index.ty);
        let counter = match &stmt.counter {
            Some(Counter::Define(name)) => self.new_counter(name, ty),
            _ => existing.map(|(place, _)| place),
        };
        let assign = |places: Vec<Place>, values: Vec<Expr>| {
            let places = places.into_iter().map(Some).collect();
            Stmt { kind: StmtKind::Assign(places, Values::from_iter(values)), span }
        };

        let mut body = Vec::new();
        if let Some(counter) = counter {
            body.push(assign(vec![counter], vec![Expr::load(index)]));
        }
        body.extend(self.loop_body(&stmt.body, span));

        let number = |n| Expr::new(ExprKind::Int(n), index.ty);
        let below =
            ExprKind::Binary(BinaryOp::Lt, Expr::load(index).into(), Expr::load(limit).into());
        let init = Some(assign(vec![limit, index], vec![end?, number(0)]));
        let cond = Some(Expr::new(below, Type::Bool));
        let post = Some(Stmt { kind: StmtKind::Update(index, BinaryOp::Add, number(1)), span });
        Some(StmtKind::For(For { init, cond, post, body }.into()))
    }

    /// The limit may be any integer. It takes the type of a counter that exists already.
    fn range_limit(&mut self, limit: Operand, counter: Option<(Place, Span)>) -> Option<Expr> {
        let limit = match (self.class(limit.ty), counter) {
            (Class::String, _) => {
                return self.refuse(later("`range` over a string", SLICES, limit.span));
            }
            (Class::Integer { .. }, None) => limit,
            (Class::Integer { .. }, Some((place, _))) if self.class(place.ty).is_integer() => {
                self.assigned(limit, place.ty, "a range")?
            }
            (Class::Integer { .. }, Some((place, span))) => {
                return self.not_in_range(place.ty, span);
            }
            _ => return self.not_in_range(limit.ty, limit.span),
        };
        self.code(limit)
    }

    fn not_in_range<T>(&mut self, ty: Type, span: Span) -> Option<T> {
        let message = format!("mismatched types in a range: expected int, found {}", self.show(ty));
        self.refuse(Diagnostic::at(span, message).help("a `range` counts in any type of integer"))
    }

    fn new_counter(&mut self, name: &Name, ty: Option<Type>) -> Option<Place> {
        if name.is_blank() {
            return self.fail(name.span, "no new variables on the left side of `:=`");
        }
        self.declare_local(name, ty)
    }
}
