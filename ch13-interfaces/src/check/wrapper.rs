//! Declared functions and methods as values. The code of every function value takes an
//! environment first, so each of these gets a *wrapper*: a function that we write ourselves,
//! which takes one and passes the call on.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::Checker;
use super::checked::*;
use super::closure::{closure, no_environment};
use super::expr::{Meaning, Operand};
use super::func::Body;
use super::selector::Found;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, Name};

#[derive(Default)]
pub struct State {
    /// The wrapper that each function has, if it has needed one.
    of_callee: FxHashMap<Callee, usize>,
    names: FxHashSet<SmolStr>,
}

impl Checker {
    /// `f`, without a call.
    pub(super) fn function_value(&mut self, callee: Callee, span: Span) -> Option<Operand> {
        let ty = self.shaped(Shape::Func(self.signature_of(callee, None)), span)?;
        if !self.wrappers.of_callee.contains_key(&callee) {
            let name = format_smolstr!("{}$value", self.callee_name(callee));
            let wrapper = self.wrapper(name, ty, span, |checker, _, args| {
                Some(checker.forward(callee, None, args))
            })?;
            self.wrappers.of_callee.insert(callee, wrapper);
        }
        Some(Operand::computed(
            closure(self.wrappers.of_callee[&callee], no_environment(), ty),
            span,
        ))
    }

    /// `x.M`, without a call. The environment is a copy of the receiver, made now. If that is a
    /// pointer, it will do as it is, and so will the method.
    pub(super) fn method_value(
        &mut self,
        method: usize,
        receiver: Expr,
        span: Span,
    ) -> Option<Operand> {
        let (callee, owner) = (Callee::Declared(method), receiver.ty);
        let ty = self.shaped(Shape::Func(self.signature_of(callee, Some(&receiver))), span)?;
        if self.class(owner).is_pointer() {
            self.reach_as_value(method);
            return Some(Operand::computed(
                closure(method, receiver.converted(Type::UnsafePointer), ty),
                span,
            ));
        }
        if !self.wrappers.of_callee.contains_key(&callee) {
            let name = format_smolstr!("{}$bound", self.callee_name(callee));
            let wrapper = self.wrapper(name, ty, span, |checker, environment, args| {
                let receiver = checker.pointee(environment, owner, span)?;
                Some(checker.forward(callee, Some(receiver), args))
            })?;
            self.wrappers.of_callee.insert(callee, wrapper);
        }
        let environment = self.hidden_variable(ENVIRONMENT, receiver, span);
        Some(Operand::computed(closure(self.wrappers.of_callee[&callee], environment, ty), span))
    }

    /// `T.M` is a function that takes the receiver as its first argument.
    pub(super) fn method_expression(
        &mut self,
        owner: Type,
        name: &Name,
        span: Span,
    ) -> Option<Operand> {
        let (path, found) = self.find_member(owner, name)?;
        let shown = self.show(owner);
        match &found {
            Found::Field => return self.fail(span, format!("`{shown}` is a type, not a value")),
            Found::Method(method)
                if method.wants_pointer && !self.is_behind_pointer(owner, &path) =>
            {
                let message =
                    format!("{shown} has no method `{}`: only a pointer to it has", name.text);
                return self.refuse(
                    Diagnostic::at(span, message).help(format!("write `(*{shown}).{}`", name.text)),
                );
            }
            _ => {}
        }
        let mut signature = self.program.types.signature(found.method_type()?)?.clone();
        signature.params.insert(0, owner);
        let ty = self.shaped(Shape::Func(signature), span)?;
        let symbol = format_smolstr!(
            "{}.{}$value",
            self.program.types.declared_as(self.base_type(owner)).1,
            name.text
        );
        let wrapper = self.wrapper(symbol, ty, span, |checker, _, mut args| {
            let value = args.remove(0);
            let meaning = checker.selected(
                Operand::computed(value.clone(), span),
                (path, found),
                name,
                span,
            )?;
            checker.forward_from(value, meaning, args, span)
        })?;
        Some(Operand::computed(closure(wrapper, no_environment(), ty), span))
    }

    /// Adds the code for a function value of the type `ty`. `body` is given the environment and
    /// the other parameters.
    pub(super) fn wrapper(
        &mut self,
        name: SmolStr,
        ty: Type,
        span: Span,
        body: impl FnOnce(&mut Self, Expr, Vec<Expr>) -> Option<StmtKind>,
    ) -> Option<usize> {
        let (index, outer) = (self.new_code(name, ty), mem::take(&mut self.body));
        let mut params = Vec::new();
        for (position, ty) in self.program.functions[index].params.clone().into_iter().enumerate() {
            params.push(Expr::load(self.new_local(
                if position == 0 { "environment" } else { "given" },
                ty,
                span,
            )));
        }
        let kind = body(self, params.remove(0), params);
        let (Body { locals, .. }, function) =
            (mem::replace(&mut self.body, outer), &mut self.program.functions[index]);
        (function.locals, function.body) = (locals, vec![Stmt { kind: kind?, span }]);
        function.role = Role::Wrapper;
        Some(index)
    }

    /// Adds such a function, as yet without a body, under a name that no other has.
    pub(super) fn new_code(&mut self, mut name: SmolStr, ty: Type) -> usize {
        let index = self.program.functions.len();
        if !self.wrappers.names.insert(name.clone()) {
            name = format_smolstr!("{name}${index}");
        }
        let Signature { params, results, is_variadic } =
            self.program.types.signature(ty).cloned().unwrap_or_default();
        self.program.functions.push(Function {
            package: self.package.path.clone(),
            name,
            params: [vec![Type::UnsafePointer], params].concat(),
            is_variadic,
            results,
            role: Role::Deferrable,
            origin: if self.package.in_library { Origin::Library } else { Origin::Program },
            ..Function::default()
        });
        index
    }

    /// The statement that makes a call, and returns whatever that gives.
    pub(super) fn forward(
        &mut self,
        callee: Callee,
        receiver: Option<Expr>,
        args: Vec<Expr>,
    ) -> StmtKind {
        if let Callee::Declared(index) = callee {
            self.reach_as_value(index);
        }
        let results = self.signature_of(callee, receiver.as_ref()).results;
        let call = Call { callee, receiver, args: Values::from_iter(args) };
        match results[..] {
            [] => StmtKind::Call(call),
            [ty] => StmtKind::Return([Expr::new(ExprKind::Call(call.into()), ty)].into()),
            _ => {
                let exprs = results
                    .iter()
                    .enumerate()
                    .map(|(index, &ty)| Expr::new(ExprKind::Result(index), ty));
                StmtKind::Return(Values { call: Some(call.into()), exprs: exprs.collect() })
            }
        }
    }

    /// The same for a method, which has been selected from `value`. If that is a nil pointer
    /// to the receiver itself, Go has a panic of its own.
    pub(super) fn forward_from(
        &mut self,
        value: Expr,
        method: Meaning,
        args: Vec<Expr>,
        span: Span,
    ) -> Option<StmtKind> {
        let (callee, receiver) = match method {
            Meaning::Method(index, receiver) => (Callee::Declared(index), receiver),
            dynamic => {
                let function =
                    self.value(dynamic, span).and_then(|function| self.code(function))?;
                return Some(self.forward(Callee::Value, Some(function), args));
            }
        };
        let (owner, is_followed) =
            (receiver.ty, self.class(value.ty) == Class::Pointer(receiver.ty));
        let call = self.forward(callee, Some(receiver), args);
        if !is_followed {
            return Some(call);
        }
        let (owner, method) = (self.program.types.name(owner, ""), self.callee_name(callee));
        let [bare, method] =
            [owner.as_str(), method].map(|name| name.rsplit('.').next().unwrap_or(name));
        let message = format!("value method {owner}.{method} called using nil *{bare} pointer");
        let nil = Expr::zero(value.ty, &self.program.types);
        let cond = Expr::new(ExprKind::Binary(BinaryOp::Eq, value.into(), nil.into()), Type::Bool);
        let then = vec![Stmt { kind: StmtKind::Fault(Expr::string(message)), span }];
        Some(StmtKind::If(If { cond, then, otherwise: Some(Stmt { kind: call, span }) }.into()))
    }

    fn callee_name(&self, callee: Callee) -> &str {
        match callee {
            Callee::Declared(index) => &self.program.functions[index].name,
            Callee::Exit => "exit",
            _ => "input",
        }
    }
}
