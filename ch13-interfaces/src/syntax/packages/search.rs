//! From an import path to the files of its package.

use std::path::PathBuf;

use super::module::Module;
use super::{STANDARD, folder, path};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::source::Source;
use crate::support::unsupported::lacks;
use crate::syntax::ast::Import;
use crate::syntax::library;

pub struct Search<'a> {
    /// The main package's folder comes first.
    roots: &'a [PathBuf],
    /// An error here matters only to an import that is found nowhere else.
    module: Result<Option<Module>>,
}

impl<'a> Search<'a> {
    pub fn new(roots: &'a [PathBuf]) -> Self {
        let module = match roots.first() {
            Some(home) => Module::around(home),
            None => Ok(None),
        };
        Search { roots, module }
    }

    pub fn may_import(&self, importer: &str, path: &str) -> bool {
        // In a module, the main package has a path like any other.
        let from_module = match &self.module {
            Ok(Some(module)) if importer == "main" => path::is_visible(path, &module.main_path),
            _ => false,
        };
        from_module || path::is_visible(path, importer)
    }

    /// The files of an import. A package of the library has none to read.
    pub fn read(&self, import: &Import) -> Result<Vec<Source>> {
        self.find(import).map_err(|error| Diagnostic { span: Some(import.span), ..error })
    }

    /// The first folder with `.ugo` files wins, even over a package of Go's library.
    /// After that come the module's folder and the others, read as Go reads them.
    fn find(&self, Import { path, span, .. }: &Import) -> Result<Vec<Source>> {
        let mut folders: Vec<PathBuf> = self.roots.iter().map(|root| root.join(path)).collect();
        for folder in folders.iter().filter(|folder| folder.is_dir()) {
            let sources = folder::read_ugo(folder)?;
            if !sources.is_empty() {
                return Ok(sources);
            }
        }
        if library::PUBLIC.contains(&path.as_str()) {
            return Ok(Vec::new());
        }
        let standard = [&STANDARD[..], &library::PUBLIC].concat();
        let help = format!("the standard packages are {}", standard.join(", "));
        if path == "C" {
            return Err(lacks("cgo", *span).help("declare a function without a body, and link it"));
        } else if path::is_in_go_library(path) {
            return Err(lacks(&format!("package {path:?}"), *span).help(help));
        }
        if let Ok(Some(module)) = &self.module
            && let Some(folder) = module.folder_of(path)
            && !folders.contains(&folder)
        {
            folders.insert(0, folder);
        }
        for folder in folders.iter().filter(|folder| folder.is_dir()) {
            let sources = folder::read(folder)?;
            if !sources.is_empty() {
                return Ok(sources);
            }
        }
        if let Err(error) = &self.module {
            return Err(error.clone());
        }
        let looked: String =
            folders.iter().map(|folder| format!("\n  {}", folder.display())).collect();
        let help = format!("{help}, and there is no .ugo or .go file to compile in{looked}");
        Err(Diagnostic::new(format!("cannot find package {path:?}")).help(help))
    }
}
