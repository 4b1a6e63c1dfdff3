//! Which files of a folder make up its package: the `.ugo` ones, or if there are
//! none, those that Go would compile.

use std::fs;
use std::path::{Path, PathBuf};

use super::constraint;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::source::Source;

pub fn read(folder: &Path) -> Result<Vec<Source>> {
    let mut sources = read_ugo(folder)?;
    if !sources.is_empty() {
        return Ok(sources);
    }
    for path in files(folder, "go")? {
        if !is_test(&path) && constraint::name_allows(&path) {
            let source = Source::read(&path)?;
            if constraint::lines_allow(&source) {
                sources.push(source);
            }
        }
    }
    Ok(sources)
}

pub fn read_ugo(folder: &Path) -> Result<Vec<Source>> {
    files(folder, "ugo")?.iter().map(|path| Source::read(path)).collect()
}

pub fn is_test(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b"_test.go")
}

/// A folder's files of one kind, by name. As in Go, those that start with `.` or
/// `_` are left out, which keeps editors' and archivers' leavings away.
pub fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let unreadable = |error| Diagnostic::io(format!("read the folder {}", folder.display()), error);
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let name = entry.map_err(unreadable)?.file_name();
        let hidden = matches!(name.as_encoded_bytes(), [b'.' | b'_', ..]);
        let path = folder.join(name);
        if !hidden && path.extension().is_some_and(|found| found == extension) && path.is_file() {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
