//! What packages see of each other.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::names::Entity;
use super::scope::{Scope, Scopes};
use super::{Checker, package, standard};
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::support::unsupported;
use crate::syntax::ast::{self, File, Name};
use crate::syntax::library;
use crate::syntax::packages::{Packages, STANDARD};

#[derive(Default)]
pub struct State {
    /// The packages checked so far, but for the library's, by import path.
    checked: FxHashMap<SmolStr, Rc<Interface>>,
    /// The imports of the package being checked.
    pub imports: Vec<Import>,
}

/// A package as its importers see it.
pub struct Interface {
    name: SmolStr,
    pub members: Scope,
    /// The import path, if it is a standard package.
    standard: Option<SmolStr>,
    /// `builtin` has Go's own names and `libc` has C's, which start with small letters.
    exports_all: bool,
}

pub struct Import {
    path: SmolStr,
    interface: Rc<Interface>,
    span: Span,
    used: bool,
}

impl State {
    pub fn knows(&self, path: &str) -> bool {
        self.checked.contains_key(path) || library::PUBLIC.contains(&path)
    }
}

impl Interface {
    pub fn standard(path: &str, name: SmolStr, members: Scope) -> Rc<Interface> {
        let exports_all = path == "builtin" || path.starts_with("libc");
        Rc::new(Interface { name, members, standard: Some(path.into()), exports_all })
    }

    fn exports(&self, name: &str) -> bool {
        is_capitalised(name) || (self.exports_all && !name.starts_with('_'))
    }

    fn exported(&self) -> impl Iterator<Item = &str> {
        self.members.keys().map(SmolStr::as_str).filter(|name| self.exports(name))
    }
}

/// Whether a name starts with an upper-case letter, of any alphabet.
pub fn is_capitalised(name: &str) -> bool {
    name.starts_with(|c: char| c.general_category() == GeneralCategory::UppercaseLetter)
}

impl Checker {
    /// Checks each package after those that it imports, and works out how the program starts.
    pub(super) fn packages(&mut self, packages: &Packages) {
        for path in STANDARD {
            let interface = Interface::standard(path, path.into(), standard::members(path));
            self.imports.checked.insert(path.into(), interface);
        }
        let mut inits = Vec::new();
        for package in &packages.list {
            self.scopes = Scopes::default();
            self.package = package::State::new(package.path.clone(), package.name().text.clone());
            inits.push(self.package(&package.files));
            self.publish(package.name());
        }
        self.program.start = self.start_order(packages, &inits);
        self.start_main(packages.main().name());
        self.check_reached();
    }

    /// Makes the package just checked available to those that import it.
    fn publish(&mut self, name: &Name) {
        for import in
            std::mem::take(&mut self.imports.imports).into_iter().filter(|import| !import.used)
        {
            self.report(Diagnostic::warning(
                import.span,
                format!("{:?} imported and not used", import.path),
            ));
        }
        let (name, members) = (name.text.clone(), self.members());
        let interface = Interface { name, members, standard: None, exports_all: false };
        self.imports.checked.insert(self.package.path.clone(), interface.into());
    }

    /// What each name of the package being checked has turned out to mean.
    pub(super) fn members(&self) -> Scope {
        let resolved = |(name, entity): (&SmolStr, &Entity)| match entity {
            Entity::Member(index) => Some((name.clone(), self.package.meanings[*index].clone())),
            _ => None,
        };
        self.scopes.package.iter().filter_map(resolved).collect()
    }

    /// Declares each file's imports, in a scope that only that file sees.
    pub(super) fn import_all(&mut self, files: &[File]) {
        files.iter().flat_map(|file| &file.imports).for_each(|import| self.import(import));
    }

    /// Declares the package's name in the importing file, or for `.` each name that it exports.
    fn import(&mut self, import: &ast::Import) {
        // A program's own package hides one of the library, but only from the program.
        let interface = match self.imports.checked.get(&import.path) {
            Some(interface) if !self.package.in_library => interface.clone(),
            _ if import.path == "runtime" && !self.package.in_library => self.public_runtime(),
            _ => self.library_package(&import.path),
        };
        let index = self.imports.imports.len();
        let (name, span) = match &import.name {
            Some(name) => (name.text.clone(), name.span),
            None => (interface.name.clone(), import.span),
        };
        let mut names: Vec<(SmolStr, Entity)> = match name.as_str() {
            "_" => return,
            "init" => {
                return self.error(
                    span,
                    "cannot import a package as `init`, which can only name a function",
                );
            }
            "." => {
                let interface = self.whole(interface.clone());
                // In Go it declares those that we lack, too.
                let lacked = interface.standard.iter().flat_map(|path| unsupported::members(path));
                let names = interface.exported().chain(lacked);
                names.map(|name| (name.into(), Entity::Imported(index))).collect()
            }
            _ => vec![(name, Entity::Package(index))],
        };
        names.sort_by(|a, b| a.0.cmp(&b.0));
        self.imports.imports.push(Import {
            path: import.path.clone(),
            interface,
            span: import.span,
            used: false,
        });
        for (name, entity) in names {
            if let Some(&Entity::Member(member)) = self.scopes.package.get(&name) {
                self.error(
                    self.package.spans[member],
                    format!("`{name}` is already declared by the import of {:?}", import.path),
                );
            }
            match self.scopes.files.entry(span.file).or_default().entry(name.clone()) {
                Entry::Vacant(place) => _ = place.insert(entity),
                Entry::Occupied(_) => {
                    self.error(span, format!("`{name}` redeclared in this block"))
                }
            }
        }
    }

    /// The compiler's own `fmt` and `os` have only what needs no library. For the rest it is
    /// loaded.
    fn whole(&mut self, interface: Rc<Interface>) -> Rc<Interface> {
        match interface.standard.as_deref() {
            Some(path @ ("fmt" | "os")) => self.library_package(path),
            _ => interface,
        }
    }

    fn public_runtime(&mut self) -> Rc<Interface> {
        let mut members = self.library_package("runtime").members.clone();
        members.retain(|name, _| standard::IN_RUNTIME.contains(&name.as_str()));
        Interface::standard("runtime", "runtime".into(), members)
    }

    /// What `package.name` means.
    pub(super) fn qualified(&mut self, package: &Name, name: &Name) -> Option<Entity> {
        // Only an import makes a package, so there is no need to know what a member is.
        match self.lookup(package)? {
            Entity::Invalid => None,
            Entity::Package(import) => {
                self.imported(import, name).filter(|entity| !matches!(entity, Entity::Invalid))
            }
            _ => self.fail(package.span, format!("`{}` is not a package", package.text)),
        }
    }

    /// A member of an imported package, which must be one that it exports.
    pub(super) fn imported(&mut self, import: usize, name: &Name) -> Option<Entity> {
        self.imports.imports[import].used = true;
        let mut interface = self.imports.imports[import].interface.clone();
        if !interface.members.contains_key(&name.text) {
            interface = self.whole(interface);
        }
        let (package, text) = (&interface.name, &name.text);
        let error = match interface.members.get(text) {
            Some(entity) if interface.exports(text) => return Some(entity.clone()),
            Some(_) => {
                Diagnostic::at(name.span, format!("`{text}` is not exported by package {package}"))
                    .help("only names that start with a capital letter are")
            }
            None if let Some(path) = &interface.standard
                && let Some(error) = unsupported::member(path, text, name.span) =>
            {
                return self.refuse(error);
            }
            None => Diagnostic::at(name.span, format!("undefined: {package}.{text}")),
        };
        self.refuse(self.suggest(error, name, interface.exported()))
    }
}
