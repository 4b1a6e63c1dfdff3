//! `range` over a function. Hidden variables get names that no program can spell, so that the
//! body captures them like any others.

use std::mem;

use smol_str::format_smolstr;

use crate::check::Checker;
use crate::check::checked::*;
use crate::check::closure::closure;
use crate::check::expr::Operand;
use crate::check::func::Body;
use crate::support::span::Span;
use crate::syntax::ast::{self, BinaryOp, Name};

/// The loop whose body is being checked.
pub struct Yield {
    span: Span,
    /// The jumps that must be made once the iterator has returned.
    exits: Vec<ast::Stmt>,
}

/// The loop's state is 0 while it runs, and then this, plus the number of any exit.
const OVER: i64 = 1;

/// The state's name, or that of a result.
fn hidden(index: usize, span: Span) -> Name {
    Name { text: format_smolstr!("range.{}.{index}", span.start), span }
}

fn mention(name: Name) -> ast::Expr {
    ast::Expr { span: name.span, kind: ast::ExprKind::Name(name), height: 1 }
}

fn answer(go_on: bool) -> StmtKind {
    StmtKind::Return([Expr::new(ExprKind::Bool(go_on), Type::Bool)].into())
}

impl Checker {
    pub(super) fn over_function(&mut self, iterator: Operand, stmt: &ast::Range, span: Span) -> Option<StmtKind> {
        let Some(ty) = self.yield_type(iterator.ty, stmt.counters.len()) else {
            return self.no_range_over(iterator.ty, iterator.span);
        };
        let (receiver, mut stmts) = (self.code(iterator), Vec::new());
        let types = [vec![Some(Type::Int)], self.body.results.clone()].concat();
        for (index, ty) in types.into_iter().enumerate() {
            let place = self.declare_local(&hidden(index, span), ty);
            *self.body.unused.last_mut()? = None;
            stmts.push(StmtKind::Assign(vec![place], [Expr::zero(ty?, &self.program.types)].into()));
        }
        let (body, exits) = self.yield_closure(stmt, ty, span)?;
        stmts.push(StmtKind::Call(Call { callee: Callee::Value, receiver, args: [body].into() }));
        for (exit, state) in exits.iter().zip(OVER + 1..) {
            let then = vec![self.stmt(exit)?];
            stmts.push(self.if_state(BinaryOp::Eq, state, then, span)?);
        }
        stmts.push(self.set_state(OVER, span)?);
        Some(StmtKind::Block(stmts.into_iter().map(|kind| Stmt { kind, span }).collect()))
    }

    fn yield_type(&self, iterator: Type, counters: usize) -> Option<Type> {
        let outer = self.program.types.signature(iterator)?;
        let ([ty], []) = (&outer.params[..], &outer.results[..]) else { return None };
        let Signature { params, results, .. } = self.program.types.signature(*ty)?;
        ((counters..=2).contains(&params.len()) && results[..] == [Type::Bool]).then_some(*ty)
    }

    fn yield_closure(&mut self, stmt: &ast::Range, ty: Type, span: Span) -> Option<(Expr, Vec<ast::Stmt>)> {
        let name = format_smolstr!("{}$range", self.body.name);
        let index = self.new_code(name.clone(), ty);
        let inner = Body {
            name,
            first_scope: self.scopes.depth(),
            results: self.body.results.clone(),
            labels: mem::take(&mut self.body.labels),
            yielding: Some(Yield { span, exits: Vec::new() }),
            ..Body::default()
        };
        self.enclosing.push(mem::replace(&mut self.body, inner));
        let params = self.program.functions[index].params.clone();
        let values: Vec<_> = params.into_iter().map(|ty| Expr::load(self.new_local("given", ty, span))).collect();
        let stmts = self.scoped(|checker| {
            let fault = StmtKind::PanicText(b"runtime error: range function continued iteration".into());
            let guard = checker.if_state(BinaryOp::Ne, 0, vec![Stmt { kind: fault, span }], span);
            let mut stmts = Vec::from_iter(guard.map(|kind| Stmt { kind, span }));
            let existing = stmt.counters.iter().map(|counter| checker.existing(counter)).collect();
            stmts.extend(checker.set_counters(&stmt.counters, existing, &values[1..], span));
            stmts.extend(checker.block(&stmt.body));
            stmts.push(Stmt { kind: answer(true), span });
            stmts
        });
        let Body { locals, captures, labels, yielding, .. } = self.finish_body();
        self.body = self.enclosing.pop()?;
        self.body.labels = labels;
        (self.program.functions[index].locals, self.program.functions[index].body) = (locals, stmts);
        let mut captured = Vec::from_iter(captures.keys().copied());
        captured.sort_by_key(|outer| captures[outer]);
        captured.iter().for_each(|&outer| self.body.unused[outer] = None);
        Some((closure(index, self.environment(captured, span)?, ty), yielding?.exits))
    }

    pub fn leaves_yield(&self, stmt: &ast::Stmt) -> bool {
        use ast::StmtKind::*;
        let mut around = self.body.breakables.iter();
        self.body.yielding.is_some()
            && match &stmt.kind {
                Break(Some(label)) | Continue(Some(label)) => {
                    !around.any(|it| self.body.labels.statement(label) == Some(it.span))
                }
                Break(None) => around.next().is_none(),
                Continue(None) => !around.any(|it| it.is_loop),
                kind => matches!(kind, Return(_) | Goto(_) | Defer(_)),
            }
    }

    pub fn leave_yield(&mut self, stmt: &ast::Stmt) -> Option<StmtKind> {
        use ast::StmtKind::*;
        let (span, mut stmts) = (self.body.yielding.as_ref()?.span, Vec::new());
        let is_ours = |label: &Option<Name>| label.iter().all(|it| self.body.labels.statement(it) == Some(span));
        let exit = match &stmt.kind {
            Continue(label) if is_ours(label) => return Some(answer(true)),
            Break(label) if is_ours(label) => None,
            Continue(label) => Some(Continue(label.clone())),
            Break(label) => Some(Break(label.clone())),
            Return(values) if values.is_empty() => Some(Return(Vec::new())),
            Return(values) => {
                let StmtKind::Return(values) = self.return_stmt(values, stmt.span)? else { return None };
                let results = 1..=values.exprs.len();
                let places = results.clone().map(|index| self.hidden_place(index, span)).collect();
                stmts.push(StmtKind::Assign(places, values));
                Some(Return(results.map(|index| mention(hidden(index, span))).collect()))
            }
            _ => return self.fail(stmt.span, "this cannot stand in a `range` over a function"),
        };
        let exits = &mut self.body.yielding.as_mut()?.exits;
        let number = exit.map_or(0, |kind| {
            exits.push(ast::Stmt { kind, span: stmt.span });
            exits.len()
        });
        stmts.extend([self.set_state(OVER + number as i64, span)?, answer(false)]);
        Some(StmtKind::Block(stmts.into_iter().map(|kind| Stmt { kind, span }).collect()))
    }

    fn hidden_place(&mut self, index: usize, span: Span) -> Option<Place> {
        self.target(&mention(hidden(index, span)))
    }

    fn set_state(&mut self, state: i64, span: Span) -> Option<StmtKind> {
        Some(StmtKind::Assign(vec![self.hidden_place(0, span)], [Expr::int(state)].into()))
    }

    fn if_state(&mut self, op: BinaryOp, state: i64, then: Vec<Stmt>, span: Span) -> Option<StmtKind> {
        let kind = ExprKind::Binary(op, Expr::load(self.hidden_place(0, span)?).into(), Expr::int(state).into());
        Some(StmtKind::If(If { cond: Expr::new(kind, Type::Bool), then, otherwise: None }.into()))
    }
}
