//! The library is µGo, and is checked like any program, but lazily. A package's
//! declarations are checked when something first needs it, and a function's body only
//! once something calls it. So a program pays for no more than it can reach.
//!
//! Nothing starts a library package: its globals have no values, and it has no `init`.

use std::mem;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::checked::{Callee, Origin};
use super::imports::{Import, Interface};
use super::names::Entity;
use super::package::members::{Definition, members};
use super::scope::Scopes;
use super::{Checker, package, standard};
use crate::syntax::ast::Func;
use crate::syntax::library;

#[derive(Default)]
pub struct State {
    interfaces: FxHashMap<SmolStr, Rc<Interface>>,
    /// For each package, what the checker must know to go on with it.
    paused: FxHashMap<SmolStr, Paused>,
    /// The declaration of each function that has a body, by its index in the program.
    declarations: FxHashMap<usize, &'static Func>,
    /// The functions that have been called, and whose bodies are still to be checked.
    waiting: Vec<usize>,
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
        }
        let mut members = self.members();
        members.extend(standard::members(path));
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
            function.origin = Origin::Library;
            self.library.waiting.push(index);
        }
    }

    /// Checks the body of each function that was reached, which may reach more.
    pub(super) fn check_reached(&mut self) {
        while let Some(index) = self.library.waiting.pop() {
            let path = self.program.functions[index].package.clone();
            let mut paused = self.library.paused.remove(&path).expect("its package is loaded");
            self.swap(&mut paused);
            self.function(
                self.library.declarations[&index],
                Entity::Function(Callee::Declared(index)),
            );
            self.swap(&mut paused);
            self.library.paused.insert(path, paused);
        }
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
                        assert!(specs.iter().all(|spec| spec.values.is_empty()), "{path}")
                    }
                    Decl::Func(func) => assert_ne!(func.name.text, "init", "{path}"),
                    _ => {}
                }
            }
        }
    }
}
