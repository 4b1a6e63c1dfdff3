//! Finds the mistakes that the grammar lets through, and turns the syntax tree
//! into a checked program. It knows nothing of LLVM.
//!
//! A function here returns `None` for something whose error is already
//! reported. Its caller checks what else it can and passes the `None` up in
//! silence, so each mistake draws one message.

mod assertion;
mod assign;
mod assignable;
mod call;
mod capture;
pub mod checked;
mod closure;
mod compare;
mod composite;
mod const_decl;
mod constant;
mod control;
mod conversion;
mod defer;
mod dispatch;
mod escape;
mod expr;
mod fmt;
mod func;
mod implements;
mod imports;
mod interface;
mod intrinsic;
mod labels;
mod library;
mod list;
mod map;
mod method;
mod named_results;
mod names;
mod operator;
mod package;
mod panic;
mod place;
mod promoted;
mod range;
mod range_over;
mod represent;
mod returns;
mod runtime;
mod scope;
mod selector;
mod shapes;
mod shift;
mod slice;
mod slice_builtin;
mod standard;
mod startup;
mod stmt;
mod string;
mod suggest;
mod switch;
mod type_switch;
mod types;
mod unsafe_package;
mod untyped;
mod variadic;
mod wrapper;

use rustc_hash::FxHashMap;

use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::support::target::Target;
use crate::syntax::packages::Packages;
use checked::{Program, Type, Types};

/// Checks a program for this machine, and gives its warnings with it.
///
/// # Errors
///
/// Every error, in source order.
pub fn check(packages: &Packages) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    check_for(packages, Target::Native)
}

/// The same for any target, which decides how wide a `uintptr` is.
///
/// # Errors
///
/// Every error, in source order.
pub fn check_for(
    packages: &Packages,
    target: Target,
) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut checker = Checker::new(target);
    checker.diagnostics.clone_from(&packages.warnings);
    checker.packages(packages);
    if let (0, Some(span)) = (checker.errors, checker.gave_up) {
        checker.error(span, "this needs a declaration that cannot be checked without it");
    }
    if checker.errors == 0 {
        checker.choose_slots();
        checker.find_escapes();
        checker.start_library();
    }

    let mut diagnostics = checker.diagnostics;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    // Beside an error, warnings mislead: the broken line may be what uses a name.
    let (warnings, errors): (Vec<_>, Vec<_>) =
        diagnostics.into_iter().partition(|diagnostic| diagnostic.is_warning);
    if errors.is_empty() { Ok((checker.program, warnings)) } else { Err(errors) }
}

struct Checker {
    diagnostics: Vec<Diagnostic>,
    /// How many of them are errors.
    errors: usize,
    program: Program,
    scopes: scope::Scopes,
    package: package::State,
    body: func::Body,
    /// The functions around the literal being checked, outermost first.
    enclosing: Vec<func::Body>,
    wrappers: wrapper::State,
    dispatch: dispatch::State,
    imports: imports::State,
    constants: const_decl::State,
    library: library::State,
    methods: method::Methods,
    global_bytes: u64,
    /// How many variables the function literals have captured.
    captures: usize,
    /// The arrays and structs that cannot be laid out until some declared type is known.
    unfinished: Vec<(Type, Span)>,
    /// The embedded fields whose types are not yet known.
    embedded: Vec<(Type, Span)>,
    /// The keys of map types, which must turn out to be comparable.
    map_keys: Vec<(Type, Span)>,
    /// Where checking first gave up in silence, on meeting something that was not known.
    gave_up: Option<Span>,
}

impl Checker {
    fn new(target: Target) -> Checker {
        let types = Types::new(target);
        Checker {
            diagnostics: Vec::new(),
            errors: 0,
            program: Program {
                types,
                globals: Vec::new(),
                functions: Vec::new(),
                start: Vec::new(),
                runtime: FxHashMap::default(),
                dispatch: Default::default(),
            },
            scopes: scope::Scopes::default(),
            package: package::State::default(),
            body: func::Body::default(),
            enclosing: Vec::new(),
            wrappers: wrapper::State::default(),
            dispatch: dispatch::State::default(),
            imports: imports::State::default(),
            constants: const_decl::State::default(),
            library: library::State::default(),
            methods: method::Methods::default(),
            global_bytes: 0,
            captures: 0,
            unfinished: Vec::new(),
            embedded: Vec::new(),
            map_keys: Vec::new(),
            gave_up: None,
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(!diagnostic.is_warning);
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::at(span, message));
    }

    /// Reports an error that leaves the caller with nothing to return.
    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.refuse(Diagnostic::at(span, message))
    }

    /// Gives up on meeting a type or a member that is not known. Its declaration had an
    /// error, or is on a cycle. If nobody reports either, this place is blamed at the end.
    fn give_up<T>(&mut self, span: Span) -> Option<T> {
        self.gave_up.get_or_insert(span);
        None
    }

    /// Checks every item, even after one has failed.
    fn each<I: IntoIterator, T>(
        &mut self,
        items: I,
        mut check: impl FnMut(&mut Self, I::Item) -> Option<T>,
    ) -> Option<Vec<T>> {
        let results: Vec<_> = items.into_iter().map(|item| check(self, item)).collect();
        results.into_iter().collect()
    }
}
