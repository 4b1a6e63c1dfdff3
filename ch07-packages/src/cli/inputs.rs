//! Sorts the paths on the command line: the main package, the files to link
//! with it, and the folders to find its imports under.

use std::env;
use std::path::{Path, PathBuf};

use super::args::Cli;
use crate::backend::native::is_linkable;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::source::{Source, Sources};
use crate::syntax::packages::folder::source_files;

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
            sources.add(Source::read(&file)?);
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
fn main_package(named: Vec<PathBuf>) -> Result<(PathBuf, Vec<PathBuf>)> {
    let Some(folder) = named.iter().find(|path| *path != Path::new("-") && path.is_dir()) else {
        let parent = named.first().and_then(|first| first.parent()).filter(|parent| *parent != "");
        return Ok((parent.unwrap_or(".".as_ref()).to_owned(), named));
    };
    if named.len() > 1 {
        let error = Diagnostic::new(format!(
            "the folder {} must be the only package named",
            folder.display()
        ));
        return Err(error.help("name one folder, or a list of files"));
    }
    let files = source_files(folder)?;
    if files.is_empty() {
        let error = Diagnostic::new(format!("the folder {} has no .ugo files", folder.display()));
        return Err(error.help("to compile other files, such as .go ones, name them"));
    }
    Ok((folder.clone(), files))
}
