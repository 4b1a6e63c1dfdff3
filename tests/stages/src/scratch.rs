//! A temporary folder to run stages in.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, thread};

use duct::Expression;
use tempfile::TempDir;
use ugo_corpus::process::{self, Outcome};
use ugo_corpus::{MAIN, Stage};

/// Unix looks for its temporary folder in the first of these, and Windows in the others.
const TEMPORARY_FOLDER: [&str; 3] = ["TMPDIR", "TMP", "TEMP"];

/// A user's working folder. It is removed when dropped.
pub struct Scratch {
    /// Holds the working folder, and beside it a `TMPDIR` and a `PATH` of its own.
    root: TempDir,
    variables: Vec<(&'static str, OsString)>,
    last_command: Mutex<Vec<OsString>>,
}

impl Scratch {
    /// An empty folder.
    pub fn empty() -> Scratch {
        let root = tempfile::tempdir().unwrap();
        for folder in ["work", "tmp", "bin"] {
            fs::create_dir(root.path().join(folder)).unwrap();
        }
        Scratch {
            root,
            variables: Vec::new(),
            last_command: Mutex::default(),
        }
    }

    /// A folder that holds only `main.ugo`.
    pub fn with_main(contents: impl AsRef<[u8]>) -> Scratch {
        let scratch = Scratch::empty();
        scratch.write(MAIN, contents);
        scratch
    }

    /// Sets an environment variable for every command that is run here.
    pub fn with_variable(mut self, name: &'static str, value: impl Into<OsString>) -> Scratch {
        self.variables.push((name, value.into()));
        self
    }

    /// Gives every command that is run here another temporary folder.
    pub fn with_temporary_folder(self, folder: &str) -> Scratch {
        let set = |scratch: Scratch, name| scratch.with_variable(name, folder);
        TEMPORARY_FOLDER.into_iter().fold(self, set)
    }

    /// The working folder.
    pub fn folder(&self) -> PathBuf {
        self.root.path().join("work")
    }

    /// The full path of a file in the working folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder().join(name)
    }

    /// Writes a file, making folders as needed.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Reads a text file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in the working folder, sorted, then any left in `TMPDIR`.
    pub fn listing(&self) -> Vec<String> {
        let names = |folder: &str, prefix: &str| {
            let entries = fs::read_dir(self.root.path().join(folder)).unwrap();
            let name = |entry: fs::DirEntry| format!("{prefix}{}", entry.file_name().display());
            let mut names: Vec<String> = entries.map(|entry| name(entry.unwrap())).collect();
            // Apple's compilers keep a cache there.
            names.retain(|name| !name.starts_with("$TMPDIR/xcrun_db"));
            names.sort();
            names
        };
        [names("work", ""), names("tmp", "$TMPDIR/")].concat()
    }

    /// Runs a stage here. The arguments are split at spaces.
    pub fn run(&self, stage: Stage, args: &str) -> Outcome {
        self.command(stage, args.split_whitespace()).outcome()
    }

    /// A stage's command, for a test that must set more than arguments.
    pub fn command<A>(&self, stage: Stage, args: impl IntoIterator<Item = A>) -> Expression
    where
        A: AsRef<OsStr>,
    {
        let mut all = vec![stage.name().into()];
        all.extend(args.into_iter().map(|arg| arg.as_ref().to_owned()));
        self.last_command.lock().unwrap().clone_from(&all);
        self.inside(&duct::cmd(Scratch::binary(), all))
    }

    /// Runs a stage here on `stdin`.
    pub fn run_on(&self, stage: Stage, args: &str, stdin: impl Into<Vec<u8>>) -> Outcome {
        let command = self.command(stage, args.split_whitespace());
        command.stdin_bytes(stdin).outcome()
    }

    /// Runs a file of the working folder, such as `a.out`.
    pub fn execute(&self, name: &str) -> Outcome {
        self.inside(&duct::cmd!(self.path(name))).outcome()
    }

    /// Moves a command here, away from the settings of whoever runs the tests.
    pub fn inside(&self, command: &Expression) -> Expression {
        let mut command = command.dir(self.folder());
        // In duct, the first setting of a variable is the one that counts.
        for (name, value) in &self.variables {
            command = command.env(name, value);
        }
        for name in TEMPORARY_FOLDER {
            command = command.env(name, self.root.path().join("tmp"));
        }
        // Node takes longer to read extra certificates than to run a case.
        let unwanted = ["UGOPATH", "NO_COLOR", "NODE_EXTRA_CA_CERTS"];
        unwanted
            .iter()
            .fold(command, |command, name| command.env_remove(name))
    }

    /// A value for `PATH` on which only `tools` are found. If one of them is not
    /// installed, the test is skipped and this is `None`.
    pub fn only_tools(&self, tools: &[&str]) -> Option<PathBuf> {
        let bin = self.root.path().join("bin");
        for name in tools {
            let tool = ugo_corpus::tool::require(name)?;
            link(&tool, &bin.join(name))?;
        }
        Some(bin)
    }

    /// The binary that holds every stage.
    pub fn binary() -> PathBuf {
        let path = env::var_os("CARGO_BIN_EXE_stage");
        path.expect("these tests are run through Cargo").into()
    }
}

/// Most tests loop over stages and commands, so a failure must say which it was.
impl Drop for Scratch {
    fn drop(&mut self) {
        if thread::panicking() {
            let words = self.last_command.get_mut().unwrap();
            eprintln!("last command: {}", words.join(" ".as_ref()).display());
        }
    }
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> Option<()> {
    std::os::unix::fs::symlink(original, link).unwrap();
    Some(())
}

#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> Option<()> {
    ugo_corpus::tool::skip("hiding tools needs symbolic links");
    None
}

/// Lets a chain of duct's settings end in the result.
pub trait Run {
    /// Runs the command to its end.
    fn outcome(&self) -> Outcome;
}

impl Run for Expression {
    #[track_caller]
    fn outcome(&self) -> Outcome {
        process::run(self).unwrap()
    }
}
