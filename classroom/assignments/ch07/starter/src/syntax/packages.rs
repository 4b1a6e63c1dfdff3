//! Gathers the syntax of a whole program. It follows no imports.

mod constraint;
pub mod folder;

use std::path::PathBuf;

use smol_str::SmolStr;

use super::ast::File;
use super::parser::parse;
use crate::support::diagnostic::Diagnostic;
use crate::support::source::Sources;

/// The syntax of a whole program.
#[derive(Debug)]
pub struct Packages {
    /// Each package comes after all that it imports, so the main one is last.
    pub(crate) list: Vec<Package>,
}

#[derive(Debug)]
pub struct Package {
    pub path: SmolStr,
    /// There is always at least one.
    pub files: Vec<File>,
    /// The packages that it imports, standard ones apart, as indices into the list.
    pub imports: Vec<usize>,
}

/// Parses the main package, whose files are in `sources`. An imported package is a
/// folder under one of the roots, and [`folder::read`] reads its files.
///
/// # Errors
///
/// A syntax error, or more than one file.
pub fn load(sources: &mut Sources, _roots: &[PathBuf]) -> Result<Packages, Vec<Diagnostic>> {
    let [source] = &sources.files[..] else {
        return Err(Diagnostic::new("a program must be a single file").into());
    };
    let main = Package { path: "main".into(), files: vec![parse(source)?], imports: Vec::new() };
    Ok(Packages { list: vec![main] })
}
