//! `range` loops. Each becomes an ordinary loop over two hidden variables, so that
//! its body can change neither the count nor the limit.

use super::Checker;
use super::checked::{Expr, ExprKind, For, Place, Stmt, StmtKind, Type, Values};
use super::expr::Operand;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{self, BinaryOp, Counter};

impl Checker {
    /// The counter is set from the hidden index at the top of each round.
    pub(super) fn range_stmt(&mut self, stmt: &ast::Range, span: Span) -> Option<StmtKind> {
        let end = self.range_limit(&stmt.limit);
        let index = self.new_local("range.index", Type::Int);
        let limit = self.new_local("range.limit", Type::Int);
        let assign = |places: Vec<Place>, values: Vec<Expr>| {
            let places = places.into_iter().map(Some).collect();
            Stmt { kind: StmtKind::Assign(places, Values::from_iter(values)), span }
        };

        let mut body = Vec::new();
        if let Some(counter) = stmt.counter.as_ref().and_then(|counter| self.counter(counter)) {
            body.push(assign(vec![counter], vec![Expr::load(index)]));
        }
        body.extend(self.loop_body(&stmt.body, span));

        let below =
            ExprKind::Binary(BinaryOp::Lt, Expr::load(index).into(), Expr::load(limit).into());
        let init = Some(assign(vec![limit, index], vec![end?, Expr::int(0)]));
        let cond = Some(Expr::new(below, Type::Bool));
        let post = Some(Stmt { kind: StmtKind::Update(index, BinaryOp::Add, Expr::int(1)), span });
        Some(StmtKind::For(For { init, cond, post, body }.into()))
    }

    fn range_limit(&mut self, expr: &ast::Expr) -> Option<Expr> {
        let limit = self.operand(expr)?;
        match limit.ty {
            Type::String => self.refuse(later("`range` over a string", SLICES, limit.span)),
            _ => self.convert(limit, Type::Int, "a range"),
        }
    }

    fn counter(&mut self, counter: &Counter) -> Option<Place> {
        match counter {
            Counter::Define(name) if name.is_blank() => {
                self.fail(name.span, "no new variables on the left side of `:=`")
            }
            Counter::Define(name) => self.declare_local(name, Some(Type::Int)),
            Counter::Assign(target) => {
                let place = self.target(target)?;
                let operand = Operand::computed(Expr::load(place), target.span);
                self.require_type(&operand, Type::Int, "a range")?;
                Some(place)
            }
        }
    }
}
