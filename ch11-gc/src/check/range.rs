//! `range` loops. Each becomes an ordinary loop over hidden variables, so that its body
//! can change neither the count nor the limit, nor the array that is being read.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, For, Place, Stmt, StmtKind, Type, Values};
use super::expr::Operand;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, BinaryOp, Counter};

/// What a loop needs to know of the thing that it ranges over.
pub struct Subject {
    /// The hidden variables, and their first values.
    pub setup: Vec<(Place, Expr)>,
    /// Whether there is another round.
    pub cond: Expr,
    /// What a round starts with, and what it ends with.
    pub first: Option<StmtKind>,
    pub last: Option<StmtKind>,
    /// The value for each counter in a round.
    pub values: Vec<Expr>,
}

impl Subject {
    /// A loop in which the first of the `values`, a hidden index, counts up to a limit.
    pub fn counting(setup: Vec<(Place, Expr)>, limit: Expr, values: Vec<Expr>) -> Subject {
        let index = values[0].clone();
        let below = ExprKind::Binary(BinaryOp::Lt, index.clone().into(), limit.into());
        let one = Expr::new(ExprKind::Int(1), index.ty);
        let last = Some(StmtKind::Update(index.into_place(), BinaryOp::Add, one));
        Subject { setup, cond: Expr::new(below, Type::Bool), first: None, last, values }
    }
}

/// A counter that exists already, and where it is written.
type Existing = Option<(Place, Span)>;

impl Checker {
    /// The counters are set from the hidden index at the top of each round.
    pub(super) fn range_stmt(&mut self, stmt: &ast::Range, span: Span) -> Option<StmtKind> {
        let subject = self.operand(&stmt.limit);
        let existing: Vec<Existing> =
            stmt.counters.iter().map(|counter| self.existing(counter)).collect();
        let wants_element = stmt.counters.get(1).is_some_and(|counter| !is_blank(counter));
        let mut subject = subject.and_then(|subject| match self.class(subject.ty) {
            Class::Slice(_) => self.over_slice(subject, wants_element),
            Class::String => self.over_string(subject),
            Class::Map(key, element) => self.over_map(subject, key, element),
            _ if let Some((length, _)) = self.array_in(subject.ty) => {
                self.over_array(subject, length, wants_element)
            }
            _ => self.over_integer(subject, stmt, existing.first().cloned().flatten()),
        });
        let at_loop = |kind| Stmt { kind, span };
        let mut body =
            Vec::from_iter(subject.as_mut().and_then(|subject| subject.first.take()).map(at_loop));
        let values = subject.as_ref().map_or(&[][..], |subject| &subject.values);
        body.extend(self.set_counters(&stmt.counters, existing, values, span));
        body.extend(self.loop_body(&stmt.body, span));

        let Subject { setup, cond, last, .. } = subject?;
        let (places, values): (Vec<_>, Vec<_>) =
            setup.into_iter().map(|(place, value)| (Some(place.declared()), value)).unzip();
        let init = Some(at_loop(StmtKind::Assign(places, Values::from_iter(values))));
        Some(StmtKind::For(For { init, cond: Some(cond), post: last.map(at_loop), body }.into()))
    }

    /// The limit may be any integer. It takes the type of a counter that exists already.
    fn over_integer(
        &mut self,
        limit: Operand,
        stmt: &ast::Range,
        counter: Existing,
    ) -> Option<Subject> {
        let span = limit.span;
        let limit = match (self.class(limit.ty), counter) {
            (Class::Integer { .. }, _) if stmt.counters.len() > 1 => {
                return self.fail(span, "a range over an int has only one variable");
            }
            (Class::Integer { .. }, None) => limit,
            (Class::Integer { .. }, Some((place, _))) if self.class(place.ty).is_integer() => {
                self.assigned(limit, place.ty, "a range")?
            }
            (Class::Integer { .. }, Some((place, span))) => {
                let message = format!(
                    "mismatched types in a range: expected int, found {}",
                    self.show(place.ty)
                );
                return self.fail(span, message);
            }
            _ => return self.no_range_over(limit.ty, span),
        };
        let end = self.code(limit)?;
        let index = self.new_local("range.index", end.ty, span);
        let limit = self.new_local("range.limit", end.ty, span);
        let zero = Expr::zero(end.ty, &self.program.types);
        let setup = vec![(limit.clone(), end), (index.clone(), zero)];
        Some(Subject::counting(setup, Expr::load(limit), vec![Expr::load(index)]))
    }

    fn no_range_over<T>(&mut self, ty: Type, span: Span) -> Option<T> {
        let error =
            Diagnostic::at(span, format!("cannot range over a value of type {}", self.show(ty)));
        self.refuse(error.help(
            "a `range` counts in an integer, or goes over a string, an array, a slice or a map",
        ))
    }

    /// An array is copied, and a pointer to one is not followed yet. If no element is
    /// wanted, the array is worked out only for the sake of its calls.
    fn over_array(&mut self, array: Operand, length: u32, wants_element: bool) -> Option<Subject> {
        let (span, array) = (array.span, self.code(array)?);
        let index = self.new_local("range.index", Type::Int, span);
        let (mut setup, mut values) = (Vec::new(), vec![Expr::load(index.clone())]);
        if wants_element || self.has_call(span) {
            let copy = self.new_local("range.array", array.ty, span);
            if wants_element {
                values.push(self.element_at(Expr::load(copy.clone()), values[0].clone(), span)?);
            }
            setup.push((copy, array));
        }
        setup.push((index, Expr::zero(Type::Int, &self.program.types)));
        Some(Subject::counting(setup, Expr::int(length), values))
    }

    fn existing(&mut self, counter: &Counter) -> Existing {
        let Counter::Assign(target) = counter else { return None };
        Some((self.target(target)?, target.span))
    }

    /// Declares any new counters, and gives the statement that sets them all. After an
    /// error there are no `values`.
    fn set_counters(
        &mut self,
        counters: &[Counter],
        existing: Vec<Existing>,
        values: &[Expr],
        span: Span,
    ) -> Option<Stmt> {
        if let Some(Counter::Define(first)) = counters.first()
            && counters.iter().all(is_blank)
        {
            return self.fail(first.span, "no new variables on the left side of `:=`");
        }
        let (mut places, mut exprs) = (Vec::new(), Vec::new());
        for (i, (counter, existing)) in counters.iter().zip(existing).enumerate() {
            let value = values.get(i).cloned();
            let set = match counter {
                Counter::Define(name) => {
                    self.declare_local(name, value.as_ref().map(|value| value.ty)).zip(value)
                }
                Counter::Assign(_) => existing.zip(value).and_then(|((place, span), value)| {
                    let value =
                        self.convert(Operand::computed(value, span), place.ty, "a range")?;
                    Some((place, value))
                }),
            };
            if let Some((place, value)) = set {
                places.push(Some(place));
                exprs.push(value);
            }
        }
        (!places.is_empty())
            .then(|| Stmt { kind: StmtKind::Assign(places, Values::from_iter(exprs)), span })
    }
}

fn is_blank(counter: &Counter) -> bool {
    match counter {
        Counter::Define(name) => name.is_blank(),
        Counter::Assign(target) => {
            matches!(&target.bare().kind, ast::ExprKind::Name(name) if name.is_blank())
        }
    }
}
