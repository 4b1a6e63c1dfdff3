//! What the command line asks to have graded, and the name that each is reported under.

use std::path::{self, Path, PathBuf};
use std::{fs, iter};

use anyhow::{Context, Result, ensure};

use super::{Args, archive};
use crate::files;

pub struct Submission {
    pub name: String,
    /// A folder or a zip. Without one, `--compiler` is graded where the teacher stands.
    pub path: Option<PathBuf>,
}

/// The submissions, and the names of the stray files that a `*` has swept up with them.
pub fn list(args: &Args) -> Result<(Vec<Submission>, Vec<String>)> {
    if let (Some(command), []) = (&args.compiler, args.paths.as_slice()) {
        let name = command.text.clone();
        return Ok((vec![Submission { name, path: None }], Vec::new()));
    }
    let mut paths: Vec<(&Path, PathBuf)> = Vec::new();
    for path in &args.paths {
        let shown = path.display();
        // A path that is not there is the teacher's slip, and must not become someone's zero.
        let full = in_full(path).with_context(|| format!("cannot find {shown}"))?;
        let is_new = paths.iter().all(|(_, other)| *other != full);
        ensure!(is_new, "{shown} is named twice");
        paths.push((path, full));
    }
    let feedback = args.feedback.as_deref().and_then(|dir| in_full(dir).ok());
    let is_stray = |full: &Path| {
        let is_litter = full.ends_with(archive::MACOS_LITTER) || Some(full) == feedback.as_deref();
        is_litter || (full.is_file() && !archive::is_zip(full) && !archive::is_foreign(full))
    };
    let mut strays = Vec::new();
    if !paths.iter().all(|(_, full)| is_stray(full)) {
        let taken = paths.extract_if(.., |(_, full)| is_stray(full));
        strays.extend(taken.map(|(path, _)| path.display().to_string()));
    }

    let choices: Vec<Vec<String>> = paths.iter().map(|(_, full)| names_for(full)).collect();
    let submission = |(at, (path, _)): (usize, &(&Path, PathBuf))| Submission {
        name: first_of_its_own(&choices, at).clone(),
        path: Some(path.components().collect()),
    };
    Ok((paths.iter().enumerate().map(submission).collect(), strays))
}

impl Submission {
    /// The argument that names it to `grade`.
    pub fn argument(&self) -> Option<String> {
        let path = self.path.as_ref()?.display().to_string();
        let prefix = if path.starts_with('-') { "./" } else { "" };
        Some(format!("{prefix}{path}"))
    }
}

/// A link keeps its own name, but `..` has none until it is followed.
fn in_full(path: &Path) -> std::io::Result<PathBuf> {
    fs::symlink_metadata(path)?;
    match path.file_name() {
        Some(_) => path::absolute(path),
        None => fs::canonicalize(path),
    }
}

/// `ada`, `ada.zip`, `monday/ada.zip`, and so on up to the whole path.
fn names_for(full: &Path) -> Vec<String> {
    let parts: Vec<_> = full.iter().collect();
    let own = if archive::is_zip(full) {
        full.file_stem()
    } else {
        full.file_name()
    };
    let own = own.unwrap_or(full.as_os_str()).to_string_lossy();
    let tail = |from: usize| files::slashed(&PathBuf::from_iter(&parts[from..]));
    let tails = (0..parts.len()).rev().map(tail);
    iter::once(own.into_owned()).chain(tails).collect()
}

/// The shortest of one submission's names that tells it from all the others.
fn first_of_its_own(choices: &[Vec<String>], at: usize) -> &String {
    let names = &choices[at];
    let is_unique = |&level: &usize| {
        let same = |other: &&Vec<String>| other.get(level) == names.get(level);
        choices.iter().filter(same).count() == 1
    };
    &names[(0..names.len()).find(is_unique).unwrap_or(names.len() - 1)]
}
