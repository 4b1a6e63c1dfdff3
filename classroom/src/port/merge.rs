//! Decides what a change to a file in one stage makes of that file in another.

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::git;
use crate::course::Stage;

/// The bytes of a file, or `None` where there is no such file.
pub type Contents = Option<Vec<u8>>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// Relative to the stage's folder.
    pub path: String,
    pub before: Contents,
    pub after: Contents,
}

pub struct Merged {
    /// After a conflict, this still holds every line that the later stage had.
    pub contents: Contents,
    pub conflict: Option<&'static str>,
}

pub fn merge(change: &Change, from: &Stage, to: &Stage, ours: &Contents) -> Result<Merged> {
    let base = rename_library(&change.before, from, to);
    let theirs = rename_library(&change.after, from, to);
    let keep_ours = |reason| Merged {
        contents: ours.clone(),
        conflict: Some(reason),
    };
    if *ours == base || *ours == theirs {
        return Ok(Merged {
            contents: theirs,
            conflict: None,
        });
    }
    if has_markers(ours) {
        return Ok(keep_ours("it still has conflict markers"));
    }
    let Some(ours) = ours else {
        return Ok(keep_ours("this stage has no such file"));
    };
    let Some(theirs) = theirs else {
        return Ok(keep_ours("not removed, because this stage has changed it"));
    };
    let base = base.unwrap_or_default();
    if [ours, &base, &theirs]
        .iter()
        .any(|bytes| bytes.contains(&0))
    {
        return Ok(keep_ours("a binary file cannot be merged"));
    }
    let (text, clean) = git::merge_texts([
        (to.name, ours),
        (&format!("{}, before the fix", from.name), &base),
        (from.name, &theirs),
    ])?;
    Ok(Merged {
        contents: Some(text),
        conflict: (!clean).then_some("both versions are marked in the file"),
    })
}

/// A stage's tests and `main.rs` import it by name, which a later stage must not inherit.
fn rename_library(contents: &Contents, from: &Stage, to: &Stage) -> Contents {
    let bytes = contents.as_ref()?;
    Some(match std::str::from_utf8(bytes) {
        Ok(text) => (text.replace(&from.library_name(), &to.library_name())).into_bytes(),
        Err(_) => bytes.clone(),
    })
}

pub fn has_markers(contents: &Contents) -> bool {
    let mut lines = contents
        .as_deref()
        .unwrap_or_default()
        .split(|&b| b == b'\n');
    lines.any(|line| line.starts_with(b"<<<<<<< "))
}
