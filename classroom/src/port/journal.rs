//! Remembers what `port` wrote, so that it can be run again and again on one fix.
//!
//! Without this, a revised fix would conflict with its own first version, and a resolved
//! conflict would come back. The journal lives inside `.git` and may be deleted at will.

use std::path::PathBuf;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::git::{self, Fix};
use super::merge::{Change, Contents, has_markers};
use crate::course::Stage;
use crate::files;

pub struct Journal {
    dir: PathBuf,
}

/// One file that was written in one later stage.
#[derive(Serialize, Deserialize)]
pub struct Entry {
    pub change: Change,
    /// The file before and after the change was carried into it.
    pub original: Contents,
    pub written: Contents,
}

/// What has become of a file since the last `port` wrote it.
pub enum Since {
    /// Nothing. Before that, it held this.
    Untouched(Contents),
    /// Its conflict was resolved by hand. Before the conflict, it held this.
    Resolved(Contents),
    Unknown,
}

impl Journal {
    /// The journal of what was carried out of `from`. A committed fix has one to itself, for
    /// no other fix is a revision of it.
    pub fn open(from: &Stage, fix: &Fix) -> Result<Journal> {
        let mut dir = git::private_dir(&from.dir)?.join("classroom-port");
        if let Some(commit) = &fix.after {
            dir.push(commit);
        }
        dir.push(from.name);
        Ok(Journal { dir })
    }

    pub fn recall(&self, to: &Stage, change: &Change, current: &Contents) -> Result<Since> {
        let stored = files::read_if_present(&self.path(to, change))?;
        let entry = stored.and_then(|json| serde_json::from_slice::<Entry>(&json).ok());
        // Once a fix is committed it is history, and must not be taken back out.
        let Some(entry) = entry.filter(|entry| entry.change.before == change.before) else {
            return Ok(Since::Unknown);
        };
        let resolved = has_markers(&entry.written) && !has_markers(current);
        Ok(if entry.written == *current {
            Since::Untouched(entry.original)
        } else if resolved && entry.change == *change && entry.original != *current {
            Since::Resolved(entry.original)
        } else {
            Since::Unknown
        })
    }

    pub fn record(&self, to: &Stage, entry: &Entry) -> Result<()> {
        files::replace(&self.path(to, &entry.change), serde_json::to_vec(entry)?)
    }

    fn path(&self, to: &Stage, change: &Change) -> PathBuf {
        let name = format!("{}.json", change.path);
        self.dir.join(to.name).join(name)
    }
}
