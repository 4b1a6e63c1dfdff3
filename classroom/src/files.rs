//! Reading, writing and copying files, with errors that name the path.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::{DirEntry, WalkDir};

pub fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The bytes of a file, or `None` if there is no such file.
pub fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error).with_context(|| format!("cannot read {}", path.display())),
    }
}

/// Writes a file, making its folder if need be.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(parent(path))
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Like [`write()`], but a failure half way leaves an existing file as it was.
pub fn replace(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let Some(old) = fs::symlink_metadata(path).ok().filter(|old| old.is_file()) else {
        return write(path, contents);
    };
    let swap = || -> Result<()> {
        let mut new = tempfile::NamedTempFile::new_in(parent(path))?;
        new.write_all(contents.as_ref())?;
        new.as_file().set_permissions(old.permissions())?;
        new.persist(path)?;
        Ok(())
    };
    swap().with_context(|| format!("cannot write {}", path.display()))
}

/// Fails now if writing `path` is bound to fail later, when the work would be lost.
pub fn check_writable(path: &Path) -> Result<()> {
    let name = path.display();
    ensure!(!path.is_dir(), "cannot write {name}: it is a folder");
    if !path.exists() {
        fs::create_dir_all(parent(path))
            .and_then(|()| tempfile::tempfile_in(parent(path)))
            .with_context(|| format!("cannot write {name}"))?;
    }
    Ok(())
}

pub fn remove_if_present(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot remove {}", path.display())),
    }
}

#[cfg(unix)]
pub fn make_executable(path: &Path) -> std::io::Result<()> {
    use std::os::unix::fs::PermissionsExt;
    fs::set_permissions(path, fs::Permissions::from_mode(0o755))
}

/// Here it is a file's name that says whether it can run.
#[cfg(not(unix))]
pub fn make_executable(_path: &Path) -> std::io::Result<()> {
    Ok(())
}

/// Whether its extension is one of these, in either case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    extensions.iter().any(|one| own.eq_ignore_ascii_case(one))
}

pub fn parent(path: &Path) -> &Path {
    let named = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    named.unwrap_or(Path::new("."))
}

/// The plain files under `dir`, sorted and relative to it. Links are not followed, and
/// what Cargo and git keep for themselves is left out.
pub fn list(dir: &Path) -> Result<Vec<PathBuf>> {
    let wanted = |entry: &DirEntry| {
        entry.depth() != 1 || !matches!(entry.file_name().to_str(), Some("target" | ".git"))
    };
    let mut paths = Vec::new();
    let walk = WalkDir::new(dir).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(wanted) {
        let entry = entry.with_context(|| format!("cannot read {}", dir.display()))?;
        if entry.file_type().is_file() {
            paths.push(entry.path().strip_prefix(dir)?.to_owned());
        }
    }
    Ok(paths)
}

/// Copies a file with its modification time, by which Cargo tells whether it is fresh.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    let copy = || -> std::io::Result<()> {
        fs::create_dir_all(parent(to))?;
        let mut original = fs::File::open(from)?;
        let mut copy = fs::File::create(to)?;
        std::io::copy(&mut original, &mut copy)?;
        let metadata = original.metadata()?;
        copy.set_modified(metadata.modified()?)?;
        copy.set_permissions(metadata.permissions())
    };
    copy().with_context(|| format!("cannot copy {}", from.display()))
}

/// Copies the files that [`list`] finds.
pub fn copy_tree(from: &Path, to: &Path) -> Result<()> {
    let paths = list(from)?;
    (paths.iter()).try_for_each(|path| copy(&from.join(path), &to.join(path)))
}

/// A relative path as it is shown on every system: `src/main.rs`.
pub fn slashed(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}
