//! Functions: first the signature, which is all that a caller needs, then the body.

use std::collections::BTreeSet;
use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::Checker;
use super::checked::{Callee, Class, Function, Local, Place, PlaceKind, Type};
use super::control::Breakable;
use super::defer::has_defer;
use super::labels::Labels;
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{Field, Func, Name};

/// What is known about the function being checked.
#[derive(Default)]
pub struct Body {
    /// The function's name, for those that it makes.
    pub name: SmolStr,
    pub literals: usize,
    /// The names on the left of the `:=` whose right side is being checked.
    pub defining: Vec<SmolStr>,
    /// How many blocks were open outside it.
    pub first_scope: usize,
    /// For each local that it captures of the function around it, its own that stands for that.
    pub captures: FxHashMap<usize, usize>,
    pub locals: Vec<Local>,
    /// For each local, its declaration, until something reads it.
    pub unused: Vec<Option<Span>>,
    /// The statements that a `break` could leave from here, outermost first.
    pub breakables: Vec<Breakable>,
    /// The statements that some `break` does leave.
    pub broken: FxHashSet<Span>,
    /// `None` stands for a type that had an error.
    pub results: Vec<Option<Type>>,
    /// The results that have names, and their places.
    pub named_results: Vec<(Name, Option<Place>)>,
    pub labels: Labels,
    /// The calls of the predeclared `panic`.
    pub panics: FxHashSet<Span>,
    /// The file and the end of each call that is made at run time.
    pub calls: BTreeSet<(u32, u32)>,
}

impl Checker {
    /// Adds the function to the program, as yet without a body, and gives what its name means.
    pub(super) fn signature(&mut self, func: &Func) -> Entity {
        let params = self.each(func.receiver.iter().chain(&func.params), |checker, field| {
            checker.any_type(&field.ty)
        });
        let results = self.each(&func.results, |checker, field| checker.any_type(&field.ty));
        let (Some(params), Some(results)) = (params, results) else { return Entity::Invalid };
        let Name { text, span } = &func.name;
        let called_for_us = func.receiver.is_none()
            && (text == "init" || (text == "main" && self.package.path == "main"));
        if called_for_us && params.len() + results.len() > 0 {
            self.error(*span, format!("`{text}` must have no parameters and no results"));
        }
        if func.body.is_none() && (called_for_us || func.name.is_blank() || func.receiver.is_some())
        {
            self.error(*span, format!("`{text}` must have a body"));
        } else if func.body.is_none() && results.len() > 1 {
            let error = Diagnostic::at(*span, "a function without a body can have only one result");
            self.report(error.help("C, where its body comes from, cannot return several"));
        } else if func.body.is_none()
            && !self.package.in_library
            && !params.iter().chain(&results).all(|&ty| is_known_to_c(self.class(ty)))
        {
            let error = Diagnostic::at(
                *span,
                "a function without a body can only take and return numbers, bools and pointers",
            );
            self.report(error.help(
                "pass a pointer to it; C's ways to pass the value itself differ between systems",
            ));
        }
        // Many functions may be named `_` or `init`, so a number keeps their symbols apart.
        let mut name = text.clone();
        if func.name.is_blank() || (text == "init" && called_for_us) {
            self.package.numbered += 1;
            name = format!("{text}.{}", self.package.numbered).into();
        }
        self.program.functions.push(Function {
            package: self.package.path.clone(),
            name,
            params,
            is_variadic: func.params.last().is_some_and(Field::is_variadic),
            results,
            external: func.body.is_none().then_some(*span),
            ..Function::default()
        });
        Entity::Function(Callee::Declared(self.program.functions.len() - 1))
    }

    /// Checks a body. `meaning` is what [`Self::signature`] made of the function.
    pub(super) fn function(&mut self, func: &Func, meaning: Entity) {
        let index = if let Entity::Function(Callee::Declared(index)) = meaning {
            Some(index)
        } else {
            None
        };
        self.function_body(func, index, false);
    }

    /// The same for a declaration or a literal. Unless its signature had an error, it has an
    /// `index`.
    pub(super) fn function_body(
        &mut self,
        func: &Func,
        index: Option<usize>,
        is_literal: bool,
    ) -> Body {
        let named_before = self.package.references.len();
        // Types first: in `func f(int int) int`, the parameter hides neither.
        let fields = func.receiver.iter().chain(&func.params);
        let params: Vec<_> = fields.map(|field| (field, self.any_type(&field.ty))).collect();
        let results = func.results.iter().map(|field| self.any_type(&field.ty)).collect();
        // What a signature names need not be initialised for a call.
        self.package.references.truncate(named_before);
        // The parameters are the first locals, whatever an array's length may have made.
        let name =
            index.map(|index| self.program.functions[index].name.clone()).unwrap_or_default();
        self.body = Body { name, results, first_scope: self.scopes.depth(), ..Body::default() };
        if is_literal {
            self.new_local("environment", Type::UnsafePointer, func.name.span);
        }
        let defers = func.body.as_ref().is_some_and(|block| has_defer(&block.stmts));
        // The parameters share a scope with the body's outermost statements.
        let stmts = self.scoped(|checker| {
            for (param, ty) in params {
                checker.param(param, ty);
            }
            let mut stmts = checker.declare_results(&func.results, defers);
            if let Some(block) = &func.body {
                checker.body.labels = checker.labels(block);
                stmts.extend(checker.stmts(&block.stmts));
                checker.require_return(block);
            }
            stmts
        });
        let deferring = if defers { self.deferring(func.name.span) } else { None };
        let mut body = self.finish_body();
        if let Some(index) = index {
            let function = &mut self.program.functions[index];
            (function.locals, function.body) = (mem::take(&mut body.locals), stmts);
            (function.labels, function.deferring) =
                (mem::take(&mut body.labels.targets), deferring);
        }
        body
    }

    /// Gives a parameter its local. It need not be used.
    fn param(&mut self, field: &Field, ty: Option<Type>) {
        let blank = Name { text: "_".into(), span: field.ty.span };
        let name = field.name.as_ref().unwrap_or(&blank);
        let entity = ty.map(|ty| Entity::Variable(self.new_local(&name.text, ty, name.span)));
        self.declare(name, entity.unwrap_or(Entity::Invalid));
    }

    /// Declares a variable in the innermost scope. `_` gets no storage.
    pub(super) fn declare_local(&mut self, name: &Name, ty: Option<Type>) -> Option<Place> {
        if name.is_blank() || ty.is_none() {
            self.declare(name, Entity::Invalid);
            return None;
        }
        let place = self.new_local(&name.text, ty?, name.span);
        self.body.unused[self.body.locals.len() - 1] = Some(name.span);
        self.declare(name, Entity::Variable(place.clone()));
        Some(place.declared())
    }

    pub(super) fn new_local(&mut self, name: &str, ty: Type, span: Span) -> Place {
        self.body.locals.push(Local { name: name.into(), ty, span, escape: None, capture: None });
        self.body.unused.push(None);
        Place { kind: PlaceKind::Local(self.body.locals.len() - 1), ty }
    }

    fn finish_body(&mut self) -> Body {
        let body = mem::take(&mut self.body);
        for (local, unused) in body.locals.iter().zip(&body.unused) {
            if let (Some(span), None) = (unused, local.capture) {
                self.report(Diagnostic::warning(
                    *span,
                    format!("declared and not used: {}", local.name),
                ));
            }
        }
        body
    }
}

fn is_known_to_c(class: Class) -> bool {
    class.is_number() || class.is_pointer() || class == Class::Bool
}
