//! Follows imports: finds each package's folder, parses its files, and refuses
//! a cycle. This is the only pass that reads files.

mod constraint;
pub mod folder;
mod module;
mod path;
mod search;

use std::ops::Range;
use std::path::PathBuf;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::ast::{File, Import, Name};
use super::parser::parse;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_DEPTH;
use crate::support::source::Sources;
use search::Search;

/// The packages inside the compiler.
pub const STANDARD: [&str; 3] = ["builtin", "fmt", "os"];

/// The syntax of a whole program.
#[derive(Debug)]
pub struct Packages {
    /// Each package comes after all that it imports, so the main one is last.
    pub(crate) list: Vec<Package>,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub struct Package {
    pub path: SmolStr,
    /// There is always at least one.
    pub files: Vec<File>,
    /// The packages that it imports, standard ones apart, as indices into the list.
    pub imports: Vec<usize>,
}

impl Packages {
    pub(crate) fn main(&self) -> &Package {
        &self.list[self.list.len() - 1]
    }
}

impl Package {
    pub fn name(&self) -> &Name {
        &self.files[0].package
    }
}

/// Parses the main package, whose files are in `sources`, and all that it
/// imports. A package is a folder under one of `roots`, or in the Go module that
/// the first root belongs to.
///
/// # Errors
///
/// Syntax errors, and imports that cannot be followed.
pub fn load(sources: &mut Sources, roots: &[PathBuf]) -> Result<Packages, Vec<Diagnostic>> {
    let main_files = 0..sources.files.len();
    if main_files.is_empty() {
        return Err(Diagnostic::new("there are no source files").into());
    }
    let mut loader = Loader {
        sources,
        search: Search::new(roots),
        list: Vec::new(),
        visits: FxHashMap::default(),
        chain: Vec::new(),
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    loader.package("main".into(), main_files);
    loader.errors.sort_by_key(|error| error.span);
    if !loader.errors.is_empty() {
        return Err(loader.errors);
    }
    Ok(Packages { list: loader.list, warnings: loader.warnings })
}

struct Loader<'a> {
    sources: &'a mut Sources,
    search: Search<'a>,
    list: Vec<Package>,
    visits: FxHashMap<SmolStr, Visit>,
    /// The packages whose imports are being followed, from the main one down.
    chain: Vec<SmolStr>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
enum Visit {
    /// It stands at this place in the chain, so importing it again is a cycle.
    Open(usize),
    /// Its index in the list, unless it had errors or is the library's.
    Done(Option<usize>),
}

impl Loader<'_> {
    /// Loads the package that is made of these entries of `sources`.
    fn package(&mut self, path: SmolStr, files: Range<usize>) -> Option<usize> {
        let mut parsed = Vec::new();
        for source in &self.sources.files[files] {
            match constraint::review(source) {
                Ok(warning) => self.warnings.extend(warning),
                Err(error) => self.errors.push(error),
            }
            match parse(source) {
                Ok(file) => parsed.push(file),
                Err(errors) => self.errors.extend(errors),
            }
        }
        self.errors.extend(misnamed(&parsed));

        self.visits.insert(path.clone(), Visit::Open(self.chain.len()));
        self.chain.push(path.clone());
        let imports = parsed
            .iter()
            .flat_map(|file| &file.imports)
            .filter_map(|import| self.import(import))
            .collect();
        self.chain.pop();

        let index = (!parsed.is_empty()).then_some(self.list.len());
        self.visits.insert(path.clone(), Visit::Done(index));
        self.list.extend(index.map(|_| Package { path, files: parsed, imports }));
        index
    }

    fn import(&mut self, import: &Import) -> Option<usize> {
        if STANDARD.contains(&import.path.as_str()) {
            return None;
        }
        self.follow(import).map_err(|error| self.errors.push(error)).ok()?
    }

    /// Loads an imported package unless that is done, and refuses a cycle. It gives the index.
    fn follow(&mut self, import: &Import) -> Result<Option<usize>, Diagnostic> {
        let Import { path, span, .. } = import;
        let refuse =
            |reason: &str| Diagnostic::at(*span, format!("cannot import {path:?}: {reason}"));
        if let Some(reason) = path::malformed(path) {
            return Err(refuse(reason));
        }
        if !self.search.may_import(&self.chain[self.chain.len() - 1], path) {
            return Err(refuse("an internal package is only for the packages beside it"));
        }
        let index = match self.visits.get(path) {
            Some(&Visit::Open(start)) => {
                let cycle = self.chain[start..].join(" imports ");
                return Err(Diagnostic::at(
                    *span,
                    format!("import cycle not allowed: {cycle} imports {path}"),
                ));
            }
            Some(&Visit::Done(index)) => index,
            None if self.chain.len() > MAX_DEPTH as usize => {
                return Err(refuse(&format!(
                    "the chain of imports is longer than the limit of {MAX_DEPTH}"
                )));
            }
            None => {
                let first = self.sources.files.len();
                for source in self.search.read(import)? {
                    self.sources.add(source);
                }
                self.package(path.clone(), first..self.sources.files.len())
            }
        };
        match index {
            Some(index) if self.list[index].name().text == "main" => {
                Err(refuse("it is a program, not a package to import"))
            }
            _ => Ok(index),
        }
    }
}

/// All the files of a package must give it one name.
fn misnamed(files: &[File]) -> impl Iterator<Item = Diagnostic> {
    files.iter().filter_map(|File { package, .. }| {
        let first = &files[0].package.text;
        let message = match &package.text {
            _ if package.is_blank() => "a package cannot be named `_`".to_owned(),
            name if name != first => {
                format!("this file is in package `{name}`, but the one before it is in `{first}`")
            }
            _ => return None,
        };
        Some(Diagnostic::at(package.span, message))
    })
}
