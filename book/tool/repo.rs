//! The repository as the book sees it: its crates, their Rust items and their binaries.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::WalkDir;

use crate::args::suggestion;
use crate::cargo::{self, Like};
use crate::items::Index;

/// Holds what it has read and built, so each build of the book needs a new one.
pub struct Repo {
    pub root: PathBuf,
    crates: Vec<Crate>,
    pub binaries: Binaries,
    /// Cargo builds one thing at a time, and would say so for each thread that waits.
    cargo: Mutex<()>,
}

// Where the compilers come from. As a doc comment, this would replace the tool's own in `--help`.
#[derive(Clone, clap::Args)]
pub struct Binaries {
    /// Take ready-built compilers from this folder instead of asking Cargo for them
    #[arg(long, global = true, value_name = "DIR", env = "UGO_BOOK_BIN")]
    bin_dir: Option<PathBuf>,
    /// Build compilers and drafts as this Cargo command does, to reuse what it has built
    #[arg(
        long,
        global = true,
        value_name = "COMMAND",
        env = "UGO_BOOK_LIKE",
        default_value = "run"
    )]
    pub like: Like,
}

pub struct Crate {
    pub package: String,
    /// From the repository's root, with forward slashes.
    pub folder: String,
    pub dir: PathBuf,
    index: OnceLock<Result<Index>>,
    binary: OnceLock<Result<PathBuf>>,
}

impl Repo {
    pub fn open(root: &Path, binaries: Binaries) -> Result<Repo> {
        let mut crates = Vec::new();
        for entry in walk(root).filter(|entry| entry.file_name() == "Cargo.toml") {
            let manifest = read(entry.path())?;
            let name = manifest
                .lines()
                .find_map(|line| line.strip_prefix("name = "));
            let (Some(name), Some(dir)) = (name, entry.path().parent()) else {
                continue;
            };
            crates.push(Crate {
                package: name.trim_matches('"').to_owned(),
                folder: relative(dir, root),
                dir: dir.to_owned(),
                index: OnceLock::new(),
                binary: OnceLock::new(),
            });
        }
        // A reader's copy of a stage must not stand in for the stage.
        crates.sort_by_key(|krate| (krate.stage().is_none(), krate.folder.matches('/').count()));
        Ok(Repo {
            root: root.to_owned(),
            crates,
            binaries,
            cargo: Mutex::new(()),
        })
    }

    pub fn stages(&self) -> impl Iterator<Item = &Crate> {
        self.crates.iter().filter(|krate| krate.stage().is_some())
    }

    /// The crate with this package name, folder or stage number.
    pub fn krate(&self, name: &str) -> Result<&Crate> {
        let found = self.crates.iter().find(|krate| {
            let last = krate.folder.rsplit('/').next();
            krate.package == name
                || krate.folder == name
                || [last, krate.stage()].contains(&Some(name))
        });
        found.with_context(|| {
            let hint = suggestion(name, self.crates.iter().map(|krate| &krate.package));
            format!("there is no crate `{name}`{hint}")
        })
    }

    /// Spells out a path that starts with a stage's number, as in `ch05/examples`.
    pub fn full_path(&self, path: &str) -> String {
        let expanded = path.split_once('/').and_then(|(first, rest)| {
            let stage = self.stages().find(|krate| krate.stage() == Some(first))?;
            Some(format!("{}/{rest}", stage.folder))
        });
        expanded.unwrap_or_else(|| path.to_owned())
    }

    pub fn binary<'a>(&self, krate: &'a Crate) -> Result<&'a PathBuf> {
        shared(krate.binary.get_or_init(|| match &self.binaries.bin_dir {
            Some(dir) => {
                let file = format!("{}{}", krate.package, std::env::consts::EXE_SUFFIX);
                let path = std::path::absolute(dir.join(file))?;
                ensure!(path.is_file(), "{} does not exist", path.display());
                Ok(path)
            }
            None => self.cargo_build(&krate.package),
        }))
    }

    fn cargo_build(&self, package: &str) -> Result<PathBuf> {
        let _turn = self.cargo.lock();
        eprintln!("Building {package}");
        let messages = self.binaries.like.build(&self.root, package).read();
        let messages = messages.with_context(|| format!("cannot build {package}"))?;
        cargo::executable(&messages, package).with_context(|| format!("{package} has no binary"))
    }
}

impl Crate {
    /// `ch05` for ch05-control-flow; nothing for a crate that is not a stage.
    pub fn stage(&self) -> Option<&str> {
        let (number, _) = self.folder.split_once('-')?;
        let is_stage = number.strip_prefix("ch")?.parse::<u8>().is_ok();
        (is_stage && self.folder == self.package).then_some(number)
    }

    /// A stage's number, or another crate's name.
    pub fn short_name(&self) -> &str {
        self.stage().unwrap_or(&self.package)
    }

    /// The `asm` command that prints a program's own code, without the bodies of a library.
    pub fn brief_asm(&self) -> &'static [&'static str] {
        match self.dir.join("lib").is_dir() {
            true => &["asm", "--brief"],
            false => &["asm"],
        }
    }

    /// The files of `src`, in order, as paths from there.
    pub fn sources(&self) -> Vec<String> {
        let src = self.dir.join("src");
        walk(&src).map(|file| relative(file.path(), &src)).collect()
    }

    pub fn source(&self, file: &str) -> Result<String> {
        read(&self.dir.join("src").join(file))
    }

    pub fn index(&self) -> Result<&Index> {
        shared(self.index.get_or_init(|| {
            let mut index = Index::default();
            for file in self.sources().iter().filter(|file| file.ends_with(".rs")) {
                index
                    .add(file, self.source(file)?)
                    .with_context(|| format!("cannot parse {}/src/{file}", self.folder))?;
            }
            Ok(index)
        }))
    }
}

/// A result that several pages use: each gets its own copy of the error.
fn shared<T>(result: &Result<T>) -> Result<&T> {
    result.as_ref().map_err(|error| anyhow!("{error:#}"))
}

/// The files under `dir` in order, without hidden ones and what builds leave behind.
pub fn walk(dir: &Path) -> impl Iterator<Item = walkdir::DirEntry> + use<> {
    let wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "target" || name == "html")
    };
    let entries = WalkDir::new(dir).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(wanted).flatten();
    entries.filter(|entry| entry.file_type().is_file())
}

/// A text file, with the same line ends whatever Git made of them.
pub fn read(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()));
    Ok(text?.replace("\r\n", "\n"))
}

pub fn relative(path: &Path, base: &Path) -> String {
    let path = path.strip_prefix(base).unwrap_or(path);
    path.to_string_lossy().replace('\\', "/")
}
