//! Sorts the paths on the command line: the main package, the files to link
//! with it, and the folders to find its imports under.

use std::env;
use std::path::{Path, PathBuf};

use super::args::Cli;
use crate::backend::native::is_linkable;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::source::{Source, Sources};
use crate::syntax::packages::folder;

pub struct Inputs {
    pub roots: Vec<PathBuf>,
    pub linked: Vec<PathBuf>,
}

impl Inputs {
    /// Also reads the main package's files into `sources`.
    pub fn read(cli: &Cli, sources: &mut Sources) -> Result<Inputs> {
        let (linked, named): (Vec<_>, Vec<_>) = cli
            .command
            .paths()
            .iter()
            .cloned()
            .partition(|path| is_linkable(path) && !path.is_dir());
        let (home, files) = main_package(named)?;
        if let ([], [first, ..]) = (&files[..], &linked[..]) {
            return Err(Diagnostic::new(format!(
                "there is no µGo source to link {} with",
                first.display()
            )));
        }
        for file in files {
            sources.add(file);
        }
        let lists = if cli.ugopath.is_empty() {
            Vec::from_iter(env::var_os("UGOPATH"))
        } else {
            cli.ugopath.clone()
        };
        let others =
            lists.iter().flat_map(env::split_paths).filter(|folder| folder != Path::new(""));
        Ok(Inputs { roots: [home].into_iter().chain(others).collect(), linked })
    }

    pub fn refuse_linking(&self, linker: &str, help: &str) -> Result<()> {
        match self.linked.first() {
            Some(file) => {
                Err(Diagnostic::new(format!("{linker} cannot link {}", file.display())).help(help))
            }
            None => Ok(()),
        }
    }
}

/// The main package's folder, and its files.
fn main_package(named: Vec<PathBuf>) -> Result<(PathBuf, Vec<Source>)> {
    let Some(folder) = named.iter().find(|path| *path != Path::new("-") && path.is_dir()) else {
        let parent = named.first().and_then(|first| first.parent()).filter(|parent| *parent != "");
        let files = named.iter().map(|path| named_file(path)).collect::<Result<_>>()?;
        return Ok((parent.unwrap_or(".".as_ref()).to_owned(), files));
    };
    if named.len() > 1 {
        let error = Diagnostic::new(format!(
            "the folder {} must be the only package named",
            folder.display()
        ));
        return Err(error.help("name one folder, or a list of files"));
    }
    let files = folder::read(folder)?;
    if files.is_empty() {
        let message =
            format!("the folder {} has no .ugo or .go files to compile", folder.display());
        let help =
            "tests and files for other systems are left out; to compile any other file, name it";
        return Err(Diagnostic::new(message).help(help));
    }
    Ok((folder.clone(), files))
}

/// As in Go, a file that is named is compiled whatever its build constraints say.
fn named_file(path: &Path) -> Result<Source> {
    if folder::is_test(path) {
        let error =
            Diagnostic::new(format!("{} is a test file, and µGo has no tests", path.display()));
        return Err(error.help("name the folder instead, which leaves its tests out"));
    }
    Source::read(path)
}
