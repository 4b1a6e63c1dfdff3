//! A temporary folder that stands in for the repository's root while a page's commands run.
//!
//! A folder of the repository is copied in when a command first names something inside it, so
//! paths read as the reader types them, and no example can write to the real files.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use tempfile::{NamedTempFile, TempDir};

use crate::paths;
use crate::repo::{Crate, Repo, read, walk};

const TIME_LIMIT: Duration = Duration::from_secs(20);
/// A tool may be a build of its own, such as the grader's.
const TOOL_TIME_LIMIT: Duration = Duration::from_secs(600);
const OUTPUT_LIMIT: u64 = 16 << 20;

pub struct Sandbox<'a> {
    pub repo: &'a Repo,
    dir: TempDir,
    /// Whether commands see the real `PATH`, and so LLVM and Node.
    pub has_tools: bool,
    /// A crate, and the binary of a draft that runs in its place.
    pub draft: Option<(&'a Crate, PathBuf)>,
}

/// A program to run, and its surroundings.
#[derive(Default)]
pub struct Process<'a> {
    pub program: PathBuf,
    pub args: &'a [String],
    pub env: &'a [(String, String)],
    pub stdin: &'a str,
    /// Whether standard error joins standard output, in the order in which they were written.
    pub merged: bool,
}

#[derive(Default)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub status: i32,
}

impl<'a> Sandbox<'a> {
    pub fn new(repo: &'a Repo, has_tools: bool) -> Result<Sandbox<'a>> {
        let dir = TempDir::new().context("cannot make a temporary folder")?;
        Ok(Sandbox {
            repo,
            dir,
            has_tools,
            draft: None,
        })
    }

    pub fn binary(&self, krate: &Crate) -> Result<PathBuf> {
        match &self.draft {
            Some((drafted, binary)) if drafted.folder == krate.folder => Ok(binary.clone()),
            _ => self.repo.binary(krate).cloned(),
        }
    }

    /// Where `name` is, after fetching it from the repository if need be.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        let top = top(name)?;
        if top != "target" && !self.dir.path().join(top).exists() {
            copy(&self.repo.root.join(top), &self.dir.path().join(top))?;
        }
        Ok(self.dir.path().join(name))
    }

    pub fn read(&self, name: &str) -> Result<String> {
        let path = self.path(name)?;
        ensure!(path.is_file(), "there is no file `{name}`");
        read(&path)
    }

    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        // Any other folder of that name is one that a reader made, and must not leak in.
        let path = match self.repo.root.join(top(name)?).join("Cargo.toml").exists() {
            true => self.path(name)?,
            false => self.dir.path().join(name),
        };
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(path, text).with_context(|| format!("cannot write `{name}`"))
    }

    pub fn copy_from(&self, other: &Sandbox) -> Result<()> {
        copy(other.dir.path(), self.dir.path())
    }

    /// What one of a compiler's commands, which must succeed, prints for a file.
    pub fn compile(
        &self,
        krate: &Crate,
        command: &[&str],
        file: &str,
        stdin: &str,
    ) -> Result<String> {
        let args: Vec<String> = command
            .iter()
            .chain([&file])
            .map(|word| word.to_string())
            .collect();
        let program = self.binary(krate)?;
        let outcome = self.run(&Process {
            program,
            args: &args,
            stdin,
            ..Process::default()
        })?;
        ensure!(
            outcome.status == 0,
            "`{} {}` failed:\n{}",
            krate.package,
            args.join(" "),
            outcome.stderr
        );
        Ok(outcome.stdout)
    }

    pub fn run(&self, process: &Process) -> Result<Outcome> {
        let values = process.env.iter().map(|(_, value)| value);
        for word in process
            .args
            .iter()
            .chain(values)
            .flat_map(|word| word.split(['=', ':']))
        {
            // Most words are not paths at all.
            let _ = self.path(word);
        }
        // Files rather than pipes, so that a child that lingers cannot keep us waiting.
        let (stdout, stderr) = (NamedTempFile::new()?, NamedTempFile::new()?);
        let append = |file: &NamedTempFile| File::options().append(true).open(file);
        let mut command = duct::cmd(&process.program, process.args)
            .dir(self.dir.path())
            .stdin_bytes(process.stdin)
            .stdout_file(append(&stdout)?)
            .stderr_file(append(if process.merged { &stdout } else { &stderr })?)
            .unchecked();
        // In duct the first setting of a variable wins.
        for (name, value) in process.env {
            command = command.env(name, value);
        }
        command = command.env("NO_COLOR", "1").env_remove("UGOPATH");
        // `--debug` keeps its files. The name is like that of the folders that would have been there.
        let scratch = TempDir::with_prefix("ugo-")?;
        for name in ["TMPDIR", "TMP"] {
            command = command.env(name, scratch.path());
        }
        if !self.has_tools {
            command = command.env("PATH", self.dir.path().join("no-tools"));
        }

        let limit = if self.has_tools {
            TOOL_TIME_LIMIT
        } else {
            TIME_LIMIT
        };
        let deadline = Instant::now() + limit;
        let child = command
            .start()
            .with_context(|| format!("cannot run {}", process.program.display()))?;
        let status = loop {
            if let Some(output) = child.wait_timeout(Duration::from_millis(50))? {
                break output.status;
            }
            let written = stdout.as_file().metadata()?.len() + stderr.as_file().metadata()?.len();
            if written > OUTPUT_LIMIT {
                child.kill()?;
                bail!("it printed more than {} MiB", OUTPUT_LIMIT >> 20);
            } else if Instant::now() > deadline {
                child.kill()?;
                bail!("it ran for more than {} seconds", limit.as_secs());
            }
        };
        Ok(Outcome {
            stdout: self.printed(stdout.path())?,
            stderr: self.printed(stderr.path())?,
            status: status
                .code()
                .with_context(|| format!("it ended with {status}"))?,
        })
    }

    /// What a program wrote to `file`, as it would be on any system.
    fn printed(&self, file: &Path) -> Result<String> {
        let text = String::from_utf8_lossy(&fs::read(file)?).replace("\r\n", "\n");
        if cfg!(windows) {
            return Ok(paths::with_slashes(&text, self.dir.path()));
        }
        Ok(text)
    }
}

/// The first step of a path that stays inside the repository.
fn top(name: &str) -> Result<&OsStr> {
    let steps = Path::new(name).components();
    let mut steps = steps.filter(|step| *step != Component::CurDir);
    let inside = steps
        .clone()
        .all(|step| matches!(step, Component::Normal(_)));
    ensure!(inside, "`{name}` is outside the repository");
    Ok(steps.next().map_or(OsStr::new("."), Component::as_os_str))
}

/// Copies a file or a folder, if it exists.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    for file in walk(from) {
        let target = match file.depth() {
            0 => to.to_owned(),
            _ => to.join(file.path().strip_prefix(from)?),
        };
        fs::create_dir_all(target.parent().unwrap_or(to))?;
        fs::copy(file.path(), target)?;
    }
    Ok(())
}
