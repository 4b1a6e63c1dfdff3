//! Closure conversion. A function literal becomes a function like any other, with one more
//! parameter: its *environment*, an array with the address of each variable that it captures.
//! Its value is the pair of that function and such an array.
//!
//! So a closure is no more than some `&x`, and escape analysis decides where each variable lives.

use std::mem;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use smol_str::format_smolstr;

use super::Checker;
use super::checked::{ENVIRONMENT, Expr, ExprKind, Place, PlaceKind, Shape, Signature, Type};
use super::expr::Operand;
use super::func::Body;
use crate::support::span::Span;
use crate::syntax::ast::{Field, Func};

/// A literal outside all functions, whose body waits until the package's members are known.
pub struct Postponed {
    func: Arc<Func>,
    function: usize,
    iota: Option<usize>,
}

impl Checker {
    pub(super) fn func_type(
        &mut self,
        params: &[Field],
        results: &[Field],
        span: Span,
    ) -> Option<Type> {
        let signature = self.written_signature(params, results)?;
        self.shaped(Shape::Func(signature), span)
    }

    pub(super) fn written_signature(
        &mut self,
        params: &[Field],
        results: &[Field],
    ) -> Option<Signature> {
        let mut seen = FxHashSet::default();
        for name in params.iter().chain(results).filter_map(|field| field.name.as_ref()) {
            if !name.is_blank() && !seen.insert(&name.text) {
                self.error(name.span, format!("`{}` redeclared in this block", name.text));
            }
        }
        let is_variadic = params.last().is_some_and(Field::is_variadic);
        let [params, results] = [params, results]
            .map(|fields| self.each(fields, |checker, field| checker.any_type(&field.ty)));
        Some(Signature { params: params?, results: results?, is_variadic })
    }

    pub(super) fn func_literal(&mut self, func: &Arc<Func>, span: Span) -> Option<Operand> {
        let ty = self.func_type(&func.params, &func.results, span)?;
        self.body.literals += 1;
        let outer = if self.body.name.is_empty() { "init" } else { &self.body.name };
        let function = self.new_code(format_smolstr!("{outer}.func{}", self.body.literals), ty);
        let captured = if self.scopes.depth() == 0 {
            self.package.literals.push(Postponed {
                func: func.clone(),
                function,
                iota: self.constants.iota,
            });
            Vec::new()
        } else {
            self.literal_body(func, function)
        };
        let environment = self.environment(captured, span)?;
        Some(Operand::computed(closure(function, environment, ty), span))
    }

    pub(super) fn postponed_literal(&mut self, literal: Postponed) {
        self.constants.iota = literal.iota;
        self.literal_body(&literal.func, literal.function);
        self.constants.iota = None;
    }

    /// Checks the body, and gives the locals of the function around it that it has captured.
    fn literal_body(&mut self, func: &Func, function: usize) -> Vec<usize> {
        self.enclosing.push(mem::take(&mut self.body));
        let Body { captures, unused, .. } = self.function_body(func, Some(function), true);
        self.body = self.enclosing.pop().expect("it was just pushed");
        // The locals that stand for them were made in the order of the environment.
        let mut pairs = Vec::from_iter(captures);
        pairs.sort_by_key(|&(_, inner)| inner);
        for &(outer, inner) in &pairs {
            if unused[inner].is_none() {
                self.body.unused[outer] = None;
            }
        }
        pairs.into_iter().map(|(outer, _)| outer).collect()
    }

    /// A closure that captures nothing needs none, and so allocates nothing.
    fn environment(&mut self, captured: Vec<usize>, span: Span) -> Option<Expr> {
        if captured.is_empty() {
            return Some(no_environment());
        }
        let ty = self.shaped(Shape::Array(captured.len() as u32, Type::UnsafePointer), span)?;
        let mut addresses = Vec::new();
        for (position, index) in captured.into_iter().enumerate() {
            let variable = Place { kind: PlaceKind::Local(index), ty: self.body.locals[index].ty };
            addresses.push((position, Expr::new(ExprKind::Address(variable), Type::UnsafePointer)));
        }
        Some(self.hidden_variable(ENVIRONMENT, Expr::new(ExprKind::Composite(addresses), ty), span))
    }

    /// The address of a new variable that the program cannot name.
    pub(super) fn hidden_variable(&mut self, name: &str, value: Expr, span: Span) -> Expr {
        self.new_local(name, value.ty, span);
        Expr::new(ExprKind::New(self.body.locals.len() - 1, value.into()), Type::UnsafePointer)
    }
}

pub fn closure(function: usize, environment: Expr, ty: Type) -> Expr {
    Expr::new(ExprKind::Closure(function, environment.into()), ty)
}

pub fn no_environment() -> Expr {
    Expr::new(ExprKind::Zero, Type::UnsafePointer)
}
