//! `defer`. The operands of the call are worked out at once, and the call itself is left for
//! later: that is a closure, whose environment holds the operands. The runtime keeps a stack
//! of those.

use std::mem;

use smol_str::format_smolstr;

use super::Checker;
use super::call::{Called, Usage};
use super::checked::*;
use super::closure::{closure, no_environment};
use crate::support::span::Span;
use crate::syntax::ast;

/// With a `defer` anywhere, these stand in for the builtins that panic, to run the calls first.
const PANICS: [&str; 7] =
    ["PanicDivide", "PanicShift", "PanicText", "PanicInt", "PanicRune", "PanicBool", "PanicString"];

/// Whether a body has a `defer` of its own, outside any function literal.
pub fn has_defer(stmts: &[ast::Stmt]) -> bool {
    stmts.iter().any(|stmt| match &stmt.unlabeled().kind {
        ast::StmtKind::Defer(_) => true,
        ast::StmtKind::Block(block) => has_defer(&block.stmts),
        ast::StmtKind::If(stmt) => {
            has_defer(&stmt.then.stmts) || has_defer(stmt.otherwise.as_slice())
        }
        ast::StmtKind::For(stmt) => has_defer(&stmt.body.stmts),
        ast::StmtKind::Range(stmt) => has_defer(&stmt.body.stmts),
        ast::StmtKind::Switch(stmt) => stmt.cases.iter().any(|case| has_defer(&case.body)),
        _ => false,
    })
}

impl Checker {
    /// What a function with a `defer` needs, once its results have their variables.
    pub(super) fn deferring(&mut self, span: Span) -> Option<Deferring> {
        ["DeferBase", "Defer", "RunDeferred"]
            .into_iter()
            .chain(PANICS)
            .for_each(|name| self.need_runtime(name));
        self.new_local("defer.base", Type::Int, span);
        let results =
            self.body.named_results.iter().map(|(_, place)| place.clone().map(Expr::load));
        Some(Deferring {
            base: self.body.locals.len() - 1,
            results: results.collect::<Option<_>>()?,
            targets: mem::take(&mut self.body.deferred),
        })
    }

    pub(super) fn defer_stmt(&mut self, expr: &ast::Expr) -> Option<StmtKind> {
        let (ast::ExprKind::Call(callee, args), span) = (&expr.kind, expr.span) else {
            unreachable!("the parser has seen to that")
        };
        let mut stmt = match self.call(callee, args, Usage::Statement, span)? {
            Called::Effect(stmt) => stmt,
            Called::One(call, _) | Called::Several(call, _) => StmtKind::Call(call),
            Called::Pure(_) => {
                return self
                    .fail(span, "`defer` would drop the value of this, which does nothing else");
            }
        };
        if let StmtKind::Call(call) = &stmt {
            self.note_deferred(call);
        }
        let mut first = Vec::new();
        if let StmtKind::Call(Call { callee, receiver: Some(receiver), args }) = &mut stmt {
            // `defer func() { … }()` has its closure already.
            if *callee == Callee::Value
                && self.program.types.signature(receiver.ty) == Some(&Signature::default())
            {
                return Some(StmtKind::Defer([receiver.clone()].into()));
            }
            // The receiver goes before a call that gives the arguments.
            if args.call.is_some() {
                let place = self.new_local("defer.receiver", receiver.ty, span);
                let value = mem::replace(receiver, Expr::load(place.clone()));
                first.push(Stmt {
                    kind: StmtKind::Assign(vec![Some(place.declared())], [value].into()),
                    span,
                });
            }
        }
        first.push(Stmt { kind: StmtKind::Defer(self.for_later(stmt, span)?), span });
        Some(StmtKind::Block(first))
    }

    /// One value: a closure that carries out a statement, with its operands as they are now.
    fn for_later(&mut self, mut stmt: StmtKind, span: Span) -> Option<Values> {
        let (call, operands) = operands_of(&mut stmt);
        let field = |(index, operand): (usize, &&mut Expr)| {
            Field::hidden(format_smolstr!("operand{index}"), operand.ty)
        };
        let saved =
            self.shaped(Shape::Struct(operands.iter().enumerate().map(field).collect()), span)?;

        // In the wrapper, the first local is the environment.
        let environment = Expr::load(Place { kind: PlaceKind::Local(0), ty: Type::UnsafePointer });
        let whole = self.pointee(environment, saved, span)?.into_place();
        let mut parts = Vec::new();
        for (index, operand) in operands.into_iter().enumerate() {
            let kept =
                Place { kind: PlaceKind::Field(whole.clone().into(), index), ty: operand.ty };
            parts.push((index, mem::replace(operand, Expr::load(kept))));
        }
        let ty = self.shaped(Shape::Func(Signature::default()), span)?;
        let wrapper =
            self.wrapper(format_smolstr!("{}$defer", self.body.name), ty, span, |_, _, _| {
                Some(stmt)
            })?;
        let environment = if parts.is_empty() {
            no_environment()
        } else {
            self.hidden_variable(ENVIRONMENT, Expr::new(ExprKind::Composite(parts), saved), span)
        };
        Some(Values { call, exprs: vec![closure(wrapper, environment, ty)] })
    }
}

/// The operands of a statement that a call has made. Any call that gives them is taken out.
fn operands_of(stmt: &mut StmtKind) -> (Option<Box<Call>>, Vec<&mut Expr>) {
    let (first, values) = match stmt {
        StmtKind::Call(Call { receiver, args, .. }) => (receiver.as_mut(), args),
        StmtKind::Println(values)
        | StmtKind::Print(values, _)
        | StmtKind::Assign(_, values)
        | StmtKind::Panic(values) => (None, values),
        StmtKind::PanicPlain(value) | StmtKind::Fault(value) => return (None, vec![value]),
        _ => return (None, Vec::new()),
    };
    (values.call.take(), first.into_iter().chain(&mut values.exprs).collect())
}
