//! Which files of a folder make up its package.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::diagnostic::{Diagnostic, Result};

/// The `.ugo` files in a folder, by name. As in Go, those that start with `.` or
/// `_` are left out, which keeps editors' and archivers' leavings away.
pub fn source_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let unreadable = |error| Diagnostic::io(format!("read the folder {}", folder.display()), error);
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let name = entry.map_err(unreadable)?.file_name();
        let hidden = matches!(name.as_encoded_bytes(), [b'.' | b'_', ..]);
        let path = folder.join(name);
        if !hidden && path.extension().is_some_and(|extension| extension == "ugo") && path.is_file()
        {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
