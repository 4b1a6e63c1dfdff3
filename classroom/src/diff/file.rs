//! One file on both sides of a comparison.

use ugo_diff::colour::Language;
use ugo_diff::{Diff, Entry};

use crate::style::count;

pub struct FileDiff {
    /// `None` if the file does not exist on that side.
    pub old_path: Option<String>,
    pub new_path: Option<String>,
    pub language: &'static Language,
    pub lines: Diff,
}

/// A file under the name that the reader knows it by, such as `src/lib.rs`.
pub type File = Entry<FileDiff>;
pub type Group = ugo_diff::Group<FileDiff>;

impl FileDiff {
    pub fn differs(&self) -> bool {
        self.old_path.is_some() != self.new_path.is_some() || !self.lines.is_empty()
    }
}

/// The file's name, marked if one side lacks it.
pub fn label(entry: &File) -> String {
    match (&entry.file.old_path, &entry.file.new_path) {
        (None, _) => format!("{} (new)", entry.path),
        (_, None) => format!("{} (gone)", entry.path),
        _ => entry.path.clone(),
    }
}

pub fn all_files(groups: &[Group]) -> impl Iterator<Item = &File> {
    groups.iter().flat_map(|group| &group.entries)
}

pub fn totals(groups: &[Group]) -> String {
    let diffs = || all_files(groups).map(|entry| &entry.file.lines);
    let files = count(diffs().count(), "file");
    let added = count(diffs().map(Diff::added).sum(), "line");
    let removed: usize = diffs().map(Diff::removed).sum();
    format!("{files} changed, {added} added, {removed} removed")
}
