//! A class that writes in another language: `--build` and `--compiler` start in a copy of
//! each student's project.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ugo_judge::Compiler;
use ugo_judge::process::Limits;

use super::command::Command;
use super::search::{self, Sighting};
use super::submission::Submission;
use super::{archive, build};
use crate::files;

/// What students hand in beside a project.
const DOCUMENTS: [&str; 12] = [
    "db", "doc", "docx", "htm", "html", "ini", "jpg", "md", "odt", "pdf", "png", "txt",
];

pub struct Foreign<'a> {
    pub build: Option<&'a Command>,
    pub compiler: &'a Command,
    pub build_limits: Limits,
}

impl Foreign<'_> {
    /// Looks for the teacher's slips. A file that one student lacks is that student's
    /// trouble, but one that a whole class lacks has been misspelt.
    pub fn check(&self, class: &[Submission]) -> Result<()> {
        for command in self.commands() {
            command.check_teachers_part()?;
        }
        let Some(file) = self.required_file().filter(|_| class.len() > 1) else {
            return Ok(());
        };
        for path in class.iter().filter_map(|student| student.path.as_deref()) {
            if self.find(path, tempfile::tempdir()?.path()).is_ok() {
                return Ok(());
            }
        }
        let (file, text) = (file.display(), &self.compiler.text);
        bail!(
            "no submission holds {file}, which `{text}` needs; give a file of your own by its absolute path"
        )
    }

    /// The project is where the files are that the commands name. If they name none, or
    /// the build is yet to make them, it is the outermost folder that holds any code.
    pub fn find(&self, submission: &Path, scratch: &Path) -> Result<PathBuf> {
        let required = self.required_file();
        let look_at = |dir: &Path| {
            let mut named = self.commands().flat_map(Command::local_files);
            let is_named = named.any(|file| dir.join(file).is_file() || is_program(dir, file));
            if is_named || (required.is_none() && holds_code(dir)) {
                Sighting::Project
            } else {
                Sighting::Nothing
            }
        };
        let wanted = required.map_or("code".into(), Path::to_string_lossy);
        search::find(submission, scratch, &wanted, &look_at)
    }

    /// Builds the project in `source`, if it needs that.
    pub fn compiler(&self, source: &Path) -> Result<Compiler> {
        if let Some(command) = self.build {
            let build = duct::cmd(ready(command, source)?, &command.args).dir(source);
            // Not every language's tools keep their errors apart from their output.
            let log = |run: &ugo_judge::process::Run| {
                let stdout = String::from_utf8_lossy(&run.stdout);
                format!(
                    "the command `{}` failed\n{stdout}{}",
                    command.text, run.stderr
                )
            };
            build::run(&build, self.build_limits, log)?;
        }
        ready(self.compiler, source)?;
        in_folder(self.compiler, source)
    }

    fn commands(&self) -> impl Iterator<Item = &Command> {
        self.build.into_iter().chain([self.compiler])
    }

    /// A file without which no submission can run, since no build could make it.
    fn required_file(&self) -> Option<&Path> {
        let first = self.compiler.local_files().next();
        first.filter(|_| self.build.is_none())
    }
}

/// The compiler that is `command`, started in `dir`.
pub fn in_folder(command: &Command, dir: &Path) -> Result<Compiler> {
    Ok(Compiler {
        args: command.args.iter().map(Into::into).collect(),
        dir: Some(dir.to_owned()),
        ..Compiler::new(command.executable(dir)?)
    })
}

/// The executable of a command that is to start in a student's `source`.
fn ready(command: &Command, source: &Path) -> Result<PathBuf> {
    // A script that was zipped on Windows has lost its right to run.
    let own = source.join(&command.program);
    if own.starts_with(source) && own.is_file() {
        files::make_executable(&own)?;
    }
    command.check_in(source)?;
    command.executable(source)
}

/// On Windows, `./ugo` names `ugo.exe`.
fn is_program(dir: &Path, file: &Path) -> bool {
    cfg!(windows) && dir.join(file).with_extension("exe").is_file()
}

fn holds_code(dir: &Path) -> bool {
    let is_code = |entry: fs::DirEntry| {
        let path = entry.path();
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        let is_archive = archive::is_zip(&path) || archive::is_foreign(&path);
        let is_document =
            files::has_extension(&path, &DOCUMENTS) && !path.ends_with("CMakeLists.txt");
        path.is_file() && !is_hidden && !is_archive && !is_document
    };
    fs::read_dir(dir)
        .into_iter()
        .flatten()
        .flatten()
        .any(is_code)
}
