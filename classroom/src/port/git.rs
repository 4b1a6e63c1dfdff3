//! The questions that `port` asks git. None of them changes the repository.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Output;

use anyhow::{Context, Result, bail, ensure};

use super::merge::{Change, Contents};
use crate::files;

/// The two states of the repository between which a fix was made.
pub struct Fix {
    /// A commit.
    pub before: String,
    /// A commit, or else the working tree.
    pub after: Option<String>,
}

impl Fix {
    /// One commit, a range of them such as `main..mended`, or else what is not yet committed.
    pub fn find(dir: &Path, commits: Option<&str>) -> Result<Fix> {
        let head = resolve(dir, "HEAD").context("port needs a git repository with a commit")?;
        let Some(commits) = commits else {
            return Ok(Fix {
                before: head,
                after: None,
            });
        };
        let (before, after) = match commits.split_once("..") {
            Some((first, last)) => {
                let (first, last) = (resolve(dir, first)?, resolve(dir, last)?);
                // What `first` has gained since they parted is no part of the range.
                (ask_line(dir, &["merge-base", &first, &last])?, last)
            }
            None => {
                let commit = resolve(dir, commits)?;
                let parent = resolve(dir, &format!("{commit}^")).ok();
                let parent = parent.with_context(|| format!("no commit comes before {commits}"))?;
                (parent, commit)
            }
        };
        let after = Some(after);
        Ok(Fix { before, after })
    }

    /// The files under `dir` that it changes, adds or removes, staged or not.
    pub fn files(&self, dir: &Path) -> Result<BTreeSet<String>> {
        let mut diff = vec!["diff", "--name-only", "--no-renames", "--relative", "-z"];
        diff.push(&self.before);
        diff.extend(self.after.as_deref());
        let mut names = ask(dir, &diff)?;
        if self.after.is_none() {
            let untracked = ["ls-files", "--others", "--exclude-standard", "-z"];
            names.extend(ask(dir, &untracked)?);
        }
        let names = String::from_utf8(names).context("a changed file's name is not UTF-8")?;
        Ok(names.split_terminator('\0').map(String::from).collect())
    }

    /// What it does to one file under `dir`.
    pub fn change(&self, dir: &Path, path: String) -> Result<Change> {
        let before = committed(dir, &self.before, &path)?;
        let after = match &self.after {
            Some(commit) => committed(dir, commit, &path)?,
            None => files::read_if_present(&dir.join(&path))?,
        };
        Ok(Change {
            path,
            before,
            after,
        })
    }
}

/// The hash of a commit. As in git, an end of a range that is left out is `HEAD`.
fn resolve(dir: &Path, name: &str) -> Result<String> {
    let commit = format!("{}^{{commit}}", if name.is_empty() { "HEAD" } else { name });
    ask_line(dir, &["rev-parse", "--verify", "--end-of-options", &commit])
        .with_context(|| format!("cannot find the commit `{name}`"))
}

/// A file as it is in a commit, with the line endings that a checkout would give it.
fn committed(dir: &Path, commit: &str, path: &str) -> Result<Contents> {
    let object = format!("{commit}:./{path}");
    if !git(dir, &["cat-file", "-e", &object])?.status.success() {
        return Ok(None);
    }
    ask(dir, &["cat-file", "--filters", &object]).map(Some)
}

/// The folder in which git keeps its own files: `.git`, as a rule.
pub fn private_dir(dir: &Path) -> Result<PathBuf> {
    ask_line(dir, &["rev-parse", "--absolute-git-dir"]).map(PathBuf::from)
}

/// Merges three labelled texts: ours, the base and theirs. Says whether that went cleanly;
/// if not, the result holds all three versions of each conflict, between markers.
pub fn merge_texts(versions: [(&str, &[u8]); 3]) -> Result<(Vec<u8>, bool)> {
    const NAMES: [&str; 3] = ["ours", "base", "theirs"];
    let scratch = tempfile::tempdir()?;
    let mut args = vec!["merge-file", "--stdout", "--diff3"];
    for (name, (label, text)) in NAMES.into_iter().zip(versions) {
        files::write(&scratch.path().join(name), text)?;
        args.extend(["-L", label]);
    }
    args.extend(NAMES);
    let output = git(scratch.path(), &args)?;
    match output.status.code() {
        Some(conflicts @ 0..=127) => Ok((output.stdout, conflicts == 0)),
        _ => bail!("{}", complaint(&output)),
    }
}

fn ask_line(dir: &Path, args: &[&str]) -> Result<String> {
    let line = String::from_utf8(ask(dir, args)?)?;
    Ok(line.trim_end_matches(['\r', '\n']).to_owned())
}

fn ask(dir: &Path, args: &[&str]) -> Result<Vec<u8>> {
    let output = git(dir, args)?;
    ensure!(output.status.success(), "{}", complaint(&output));
    Ok(output.stdout)
}

fn git(dir: &Path, args: &[&str]) -> Result<Output> {
    let command = duct::cmd("git", args).dir(dir).unchecked();
    let output = command.stdout_capture().stderr_capture().run();
    output.context("cannot start git")
}

fn complaint(output: &Output) -> String {
    let said = String::from_utf8_lossy(&output.stderr);
    format!("git says: {}", said.lines().next().unwrap_or_default())
}
