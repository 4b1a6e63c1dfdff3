//! What Go does with a file. Finding out takes most of a comparison's time, so the answer can be
//! kept for the next one.

use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use tempfile::NamedTempFile;
use ugo_corpus::process;

use super::transcript::{Ending, Transcript};
use crate::stages::Saved;

pub enum InGo {
    /// With these errors.
    Refused(String),
    Ran(Transcript),
}

impl InGo {
    /// Builds and runs the program, unless the `cache` folder knows the answer.
    pub fn of(program: &Saved, patience: Duration, cache: Option<&Path>) -> Result<InGo> {
        let Some(cache) = cache else { return build_and_run(program, patience) };
        let entry = cache.join(entry_name(program)?);
        if let Some(known) = fs::read_to_string(&entry).ok().and_then(|text| InGo::read(&text)) {
            return Ok(known);
        }
        let answer = build_and_run(program, patience)?;
        if let Some(text) = answer.written() {
            keep(&text, cache, &entry)
                .with_context(|| format!("cannot write to the cache {}", cache.display()))?;
        }
        Ok(answer)
    }

    /// A program that was cut off is not kept, since it may end another time.
    fn written(&self) -> Option<String> {
        match self {
            InGo::Refused(errors) => Some(format!("refused\n{errors}")),
            InGo::Ran(Transcript { ending: Ending::Status(status), output }) => {
                Some(format!("{status}\n{output}"))
            }
            InGo::Ran(_) => None,
        }
    }

    fn read(text: &str) -> Option<InGo> {
        Some(match text.split_once('\n')? {
            ("refused", errors) => InGo::Refused(errors.into()),
            (status, output) => {
                let ending = Ending::Status(status.parse().ok()?);
                InGo::Ran(Transcript { ending, output: output.into() })
            }
        })
    }
}

/// Another text, or another Go, gives another name.
fn entry_name(program: &Saved) -> Result<String> {
    static VERSION: LazyLock<Option<String>> =
        LazyLock::new(|| duct::cmd!("go", "version").read().ok());
    let mut hasher = DefaultHasher::new();
    VERSION.as_ref().context("cannot run `go`")?.hash(&mut hasher);
    fs::read(program.folder().join("main.go"))?.hash(&mut hasher);
    Ok(format!("{:016x}", hasher.finish()))
}

/// The entry appears whole or not at all, so an interrupted run leaves no half answer.
fn keep(text: &str, cache: &Path, entry: &Path) -> Result<()> {
    fs::create_dir_all(cache)?;
    let mut file = NamedTempFile::new_in(cache)?;
    file.write_all(text.as_bytes())?;
    file.persist(entry)?;
    Ok(())
}

fn build_and_run(program: &Saved, patience: Duration) -> Result<InGo> {
    Ok(match build(program)? {
        Ok(executable) => InGo::Ran(Transcript::record(&vec![executable.into()], patience)?),
        Err(errors) => InGo::Refused(errors),
    })
}

/// The executable, or Go's errors. The program is built as it stands, with Go's own `println`.
fn build(program: &Saved) -> Result<Result<PathBuf, String>> {
    let executable = program.folder().join("from-go");
    // `-e` lifts the limit of ten errors; `-s -w` makes linking quicker.
    let mut args = ["build", "-gcflags=-e", "-ldflags=-s -w", "-o"].map(OsString::from).to_vec();
    args.extend([executable.clone().into(), "main.go".into()]);
    let build = duct::cmd("go", args)
        .dir(program.folder())
        .env("GOARCH", "386")
        .env("GO111MODULE", "on")
        .env("GOPROXY", "off")
        .env("GOTOOLCHAIN", "local")
        .env_remove("GOFLAGS");
    let outcome = process::run(&build).context("cannot run `go`")?;
    match outcome.status {
        Some(0) => Ok(Ok(executable)),
        // Go names the file or its package, unless the trouble is Go's own.
        Some(1)
            if ["main.go", "command-line-arguments"].iter().any(|s| outcome.stderr.contains(s)) =>
        {
            Ok(Err(outcome.stderr))
        }
        _ => bail!("`go build` failed:\n{}", outcome.stderr),
    }
}
