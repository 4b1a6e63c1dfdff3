//! The library is µGo, and is checked like any program, but lazily. A package's
//! declarations are checked when something first needs it, and a function's body only
//! once something calls it. So a program pays for no more than it can reach.
//!
//! So it is with a global: its value is worked out only if something names it. For that its
//! type must be written out. A library package has no `init`.

use std::mem;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::checked::{Callee, Function, Origin, Place, PlaceKind, Stmt, StmtKind};
use super::func::Body;
use super::imports::{Import, Interface};
use super::names::Entity;
use super::package::members::{Definition, members};
use super::scope::Scopes;
use super::{Checker, package, standard};
use crate::syntax::ast::{self, Func};
use crate::syntax::library;
use crate::syntax::parser::with_body;

#[derive(Default)]
pub struct State {
    interfaces: FxHashMap<SmolStr, Rc<Interface>>,
    /// For each package, what the checker must know to go on with it.
    paused: FxHashMap<SmolStr, Paused>,
    /// The declaration of each function that has a body, by its index in the program.
    declarations: FxHashMap<usize, &'static Func>,
    /// The functions that have been called, and whose bodies are still to be checked.
    waiting: Vec<usize>,
    /// The value of each global that has one and is not yet named, by its index in the program.
    values: FxHashMap<usize, &'static ast::Expr>,
    waiting_globals: Vec<(usize, &'static ast::Expr)>,
    /// Each global that has been named, and the function that sets it.
    starts: Vec<(usize, usize)>,
}

struct Paused {
    scopes: Scopes,
    package: package::State,
    imports: Vec<Import>,
}

impl Checker {
    /// A package of the library, with its declarations checked.
    pub(super) fn library_package(&mut self, path: &str) -> Rc<Interface> {
        if let Some(interface) = self.library.interfaces.get(path) {
            return interface.clone();
        }
        let files = library::files(path);
        let mut package = package::State::new(path.into(), files[0].package.text.clone());
        package.in_library = true;
        let mut paused = Paused { scopes: Scopes::default(), package, imports: Vec::new() };
        self.swap(&mut paused);

        let members = members(self, files.iter().flat_map(|file| &file.decls));
        self.declare_members(&members);
        self.import_all(files);
        self.check_members(&members);
        for (member, meaning) in members.iter().zip(&self.package.meanings) {
            if let (Definition::Func(func), Entity::Function(Callee::Declared(index))) =
                (&member.definition, meaning)
            {
                self.program.functions[*index].origin =
                    if func.body.is_some() { Origin::Unreached } else { Origin::Host };
                self.library.declarations.insert(*index, func);
            }
            if let (
                Definition::Var { values: [value], .. },
                Entity::Variable(Place { kind: PlaceKind::Global(index), .. }),
            ) = (&member.definition, meaning)
            {
                self.library.values.insert(*index, value);
            }
        }
        let mut members = self.members();
        for (name, entity) in standard::members(path) {
            members.entry(name).or_insert(entity);
        }
        let interface = Interface::standard(path, self.package.name.clone(), members);

        self.swap(&mut paused);
        self.library.paused.insert(path.into(), paused);
        self.library.interfaces.insert(path.into(), interface.clone());
        interface
    }

    /// A function of the library that the compiler's own code will call.
    pub(super) fn library_function(&mut self, package: &str, name: &str) -> usize {
        let Entity::Function(Callee::Declared(index)) = self.library_package(package).members[name]
        else {
            unreachable!("the library has this function");
        };
        self.reach(index);
        index
    }

    /// Notes that the code may call this function of the runtime.
    pub(super) fn need_runtime(&mut self, name: &'static str) {
        if !self.program.runtime.contains_key(name) {
            let index = self.library_function("runtime", name);
            self.program.runtime.insert(name, index);
        }
    }

    /// Notes that a function is called.
    pub(super) fn reach(&mut self, index: usize) {
        let function = &mut self.program.functions[index];
        if function.origin == Origin::Unreached {
            self.dispatch.makes_pointers |=
                function.package == "reflect" && function.name == "pointerTo";
            function.origin = Origin::Library;
            self.library.waiting.push(index);
        }
    }

    /// Notes that a global is named.
    pub(super) fn reach_global(&mut self, index: usize) {
        self.library.waiting_globals.extend(self.library.values.remove_entry(&index));
    }

    /// Checks all that was reached, which may reach more.
    pub(super) fn check_reached(&mut self) {
        loop {
            if let Some(index) = self.library.waiting.pop() {
                let (path, func) = (
                    self.program.functions[index].package.clone(),
                    self.library.declarations[&index],
                );
                self.inside(path, |checker| {
                    checker.function(&with_body(func), Entity::Function(Callee::Declared(index)))
                });
            } else if let Some((index, value)) = self.library.waiting_globals.pop() {
                self.inside(self.program.globals[index].package.clone(), |checker| {
                    checker.global_start(index, value)
                });
            } else if self.errors > 0 || !self.extend_tables() {
                return;
            }
        }
    }

    /// Adds the function that gives a global its value.
    fn global_start(&mut self, index: usize, value: &ast::Expr) {
        let global = &self.program.globals[index];
        let (place, name) = (
            Place { kind: PlaceKind::Global(index), ty: global.ty },
            format_smolstr!("{}.init", global.name),
        );
        self.body = Body { name: name.clone(), ..Body::default() };
        let code = self.scoped(|checker| {
            let operand = checker.operand(value)?;
            checker.convert(operand, place.ty, "an assignment")
        });
        let body = Vec::from_iter(code.map(|code| Stmt {
            kind: StmtKind::Assign(vec![Some(place)], [code].into()),
            span: value.span,
        }));
        let (package, locals) = (self.package.path.clone(), mem::take(&mut self.body).locals);
        self.library.starts.push((index, self.program.functions.len()));
        self.program.functions.push(Function {
            package,
            name,
            locals,
            body,
            origin: Origin::Library,
            ..Function::default()
        });
    }

    /// Has the program start with those functions. A global comes after all that its value names.
    pub(super) fn start_library(&mut self) {
        self.library.starts.sort_unstable();
        self.program.start.splice(..0, self.library.starts.iter().map(|&(_, function)| function));
    }

    fn inside(&mut self, path: SmolStr, check: impl FnOnce(&mut Self)) {
        let mut paused = self.library.paused.remove(&path).expect("its package is loaded");
        self.swap(&mut paused);
        check(self);
        self.swap(&mut paused);
        self.library.paused.insert(path, paused);
    }

    /// Sets the package being checked aside, and takes up another.
    fn swap(&mut self, other: &mut Paused) {
        mem::swap(&mut self.scopes, &mut other.scopes);
        mem::swap(&mut self.package, &mut other.package);
        mem::swap(&mut self.imports.imports, &mut other.imports);
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;
    use crate::support::source::Sources;
    use crate::support::target::Target;
    use crate::syntax::ast::Decl;

    /// No program reaches all of it, so a mistake could otherwise lie hidden.
    #[test]
    fn the_whole_library_is_free_of_errors_and_warnings() {
        for target in [Target::Native, Target::Wasm] {
            let mut checker = Checker::new(target);
            for path in library::PUBLIC.into_iter().chain(library::PRIVATE) {
                checker.library_package(path);
            }
            for index in 0..checker.program.functions.len() {
                checker.reach(index);
            }
            (0..checker.program.globals.len()).for_each(|index| checker.reach_global(index));
            checker.check_reached();
            let shown = checker.diagnostics.iter().map(|one| one.render(&Sources::default()));
            assert_eq!(shown.collect::<Vec<_>>().join("\n"), "");
            assert!(checker.program.functions.iter().any(|function| !function.body.is_empty()));
        }
    }

    #[test]
    fn no_package_needs_starting() {
        for path in library::PUBLIC.into_iter().chain(library::PRIVATE) {
            for decl in library::files(path).iter().flat_map(|file| &file.decls) {
                match decl {
                    Decl::Var(specs) => {
                        let is_lazy = |spec: &ast::Spec| {
                            spec.ty.is_some() && spec.values.len() == spec.names.len()
                        };
                        assert!(
                            specs.iter().all(|spec| spec.values.is_empty() || is_lazy(spec)),
                            "{path}"
                        )
                    }
                    Decl::Func(func) => assert_ne!(func.name.text, "init", "{path}"),
                    _ => {}
                }
            }
        }
    }
}
