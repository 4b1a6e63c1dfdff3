//! A case, and its way from the disk and back. `format` reads the text.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use crate::{Stage, format};

/// What a case's main file is called once it is laid out.
pub const MAIN: &str = "main.ugo";

/// A program: the text of each file by its relative path, written with `/`.
pub type Files = BTreeMap<String, String>;

/// A program and what a right compiler does with it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The name of its file without `.ugo`, or of its folder.
    pub name: String,
    /// The first stage that must pass it.
    pub stage: Stage,
    /// The last stage that must pass it.
    pub until: Stage,
    /// The program, with expectations and marks cut off. Lines keep their numbers.
    pub files: Files,
    /// What the program is given to read.
    pub stdin: String,
    /// All that it prints.
    pub stdout: String,
    /// Its exit status; 1 if it is rejected.
    pub status: i32,
    /// Phrases that standard error must hold.
    pub stderr: Vec<String>,
    /// Whether the compiler must refuse it.
    pub rejected: bool,
    /// The lines marked `// ERROR`.
    pub errors: Vec<Mark>,
    /// The lines marked `// WARNING`.
    pub warnings: Vec<Mark>,
    /// What real Go makes of it.
    pub go: InGo,
    /// Why it is not run with a collection at every allocation, if it is not.
    pub no_stress: Option<String>,
    /// Comments that may be expectations gone wrong, each with how it was read.
    pub doubts: Vec<Mark>,
}

/// A line of a program and words about it: a mark in a case, or a compiler's message.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Mark {
    /// A key of [`Files`].
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// May be empty.
    pub words: String,
}

/// How real Go's verdict on a case relates to ours.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InGo {
    /// The same output, status and rejected lines.
    Agrees,
    /// It is valid Go that this stage's language lacks.
    Accepts,
    /// Go cannot judge it, for the reason given.
    Differs(String),
}

impl Mark {
    /// Words about `line` of `file`.
    pub fn new(file: &str, line: usize, words: &str) -> Mark {
        let (file, words) = (file.to_owned(), words.to_owned());
        Mark { file, line, words }
    }

    /// `file:line`.
    pub fn place(&self) -> String {
        format!("{}:{}", self.file, self.line)
    }
}

impl Case {
    /// Reads a one-file case from its text.
    pub fn parse(name: &str, stage: Stage, text: &str) -> io::Result<Case> {
        let files = Files::from([(MAIN.to_owned(), text.to_owned())]);
        format::parse(name, stage, &files).map_err(io::Error::other)
    }

    /// Reads `name.ugo`, or a folder `name` that holds a `main.ugo`.
    pub fn load(path: &Path, stage: Stage) -> io::Result<Case> {
        let mut files = Files::new();
        let name = if path.is_dir() {
            read_tree(path, "", &mut files)?;
            path.file_name()
        } else {
            files.insert(MAIN.to_owned(), read(path)?);
            path.file_stem()
        };
        let name = name.unwrap_or_default().to_string_lossy();
        format::parse(&name, stage, &files).map_err(|why| about(path, why))
    }

    /// A name that is unique in a corpus: `ch05/short-circuit`.
    pub fn id(&self) -> String {
        format!("{}/{}", self.stage.short_name(), self.name)
    }

    /// Whether `stage` must pass this case.
    pub fn runs_on(&self, stage: Stage) -> bool {
        (self.stage..=self.until).contains(&stage)
    }

    /// The stages that must pass this case.
    pub fn stages(&self) -> impl Iterator<Item = Stage> {
        self.stage.onwards().filter(|&stage| self.runs_on(stage))
    }

    /// Writes the program into `folder`, and returns the argument that names it
    /// to a compiler started there: `main.ugo`, or `.` if it has several files.
    pub fn lay_out(&self, folder: &Path) -> io::Result<&'static str> {
        write_files(folder, &self.files)?;
        Ok(if self.files.len() == 1 { MAIN } else { "." })
    }
}

/// Reads the cases in `root/ch01`, `root/ch02` and so on, ordered by stage and name.
/// A stage may have no folder, but `root` must exist.
pub fn load_all(root: &Path) -> io::Result<Vec<Case>> {
    let mut cases = Vec::new();
    for folder in entries(root)?.iter().filter(|path| path.is_dir()) {
        let stage = name_of(folder).parse().map_err(|why| about(folder, why))?;
        cases.extend(load_folder(folder, stage)?);
    }
    Ok(cases)
}

/// Reads the cases in one folder, ordered by name, as cases of `stage`.
pub fn load_folder(folder: &Path, stage: Stage) -> io::Result<Vec<Case>> {
    entries(folder)?
        .iter()
        .filter(|path| path.is_dir() || is_source(path))
        .map(|path| Case::load(path, stage))
        .collect()
}

/// Writes `files` under `folder`, making folders as needed.
pub fn write_files(folder: &Path, files: &Files) -> io::Result<()> {
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text))
            .map_err(|why| about(&path, why))?;
    }
    Ok(())
}

fn read_tree(folder: &Path, prefix: &str, files: &mut Files) -> io::Result<()> {
    for path in entries(folder)? {
        let name = format!("{prefix}{}", name_of(&path));
        if path.is_dir() {
            read_tree(&path, &format!("{name}/"), files)?;
        } else if is_source(&path) {
            files.insert(name, read(&path)?);
        }
    }
    Ok(())
}

/// What a folder holds, sorted, without hidden files.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(|why| about(folder, why))? {
        paths.push(entry?.path());
    }
    paths.retain(|path| !name_of(path).starts_with('.'));
    paths.sort();
    Ok(paths)
}

fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ugo")
}

fn read(path: &Path) -> io::Result<String> {
    fs::read_to_string(path).map_err(|why| about(path, why))
}

fn about(path: &Path, why: impl fmt::Display) -> io::Error {
    io::Error::other(format!("{}: {why}", path.display()))
}
