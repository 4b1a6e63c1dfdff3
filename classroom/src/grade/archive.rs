//! Unpacks a student's zip, which may be damaged, enormous or hostile.
//!
//! Only plain files are written, so there is never a link to lead a later one astray. The
//! sizes that a zip declares are not believed: bytes are counted as they come out.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ugo_judge::process;
use zip::ZipArchive;

use crate::files;

const MAX_MEBIBYTES: u64 = 128;
const MAX_FILES: usize = 20_000;
const MAX_FOLDER_DEPTH: usize = 32;

/// The folder in which the Finder's zips keep a shadow of every file.
pub const MACOS_LITTER: &str = "__MACOSX";

pub fn is_zip(path: &Path) -> bool {
    files::has_extension(path, &["zip"]) && !path.is_dir()
}

/// Whether it is an archive of some other kind.
pub fn is_foreign(path: &Path) -> bool {
    files::has_extension(path, &["7z", "bz2", "gz", "rar", "tar", "tgz", "xz", "zst"])
}

/// Counts what has come out of one submission's zips, which share the limits.
#[derive(Default)]
pub struct Unpacker {
    bytes: u64,
    files: usize,
}

impl Unpacker {
    /// Unpacks `zip` into a new folder, without what Cargo, git and the Finder left in it.
    pub fn unpack(&mut self, zip: &Path, into: &Path) -> Result<()> {
        let mut archive = ZipArchive::new(BufReader::new(File::open(zip)?))?;
        let mut entries = Vec::new();
        for (index, name) in archive.file_names().enumerate() {
            // Some tools on Windows write backslashes.
            let name = name?.replace('\\', "/");
            if !name.ends_with('/') {
                entries.push((index, inside(&name)?));
            }
        }
        let built = build_folders(entries.iter().map(|(_, path)| path));
        entries.retain(|(_, path)| {
            let is_litter = path
                .iter()
                .any(|part| part == MACOS_LITTER || part == ".git");
            !is_litter && !path.ancestors().any(|dir| built.contains(dir))
        });
        self.files += entries.len();
        ensure!(
            self.files <= MAX_FILES,
            "it holds more than the limit of {MAX_FILES} files"
        );

        fs::create_dir_all(into)?;
        for (index, path) in entries {
            process::check_interrupt()?;
            let entry = archive.by_index(index)?;
            if entry.is_symlink() {
                continue;
            }
            let is_executable = entry.unix_mode().is_some_and(|mode| mode & 0o100 != 0);
            let written = self.write(entry, &into.join(&path), is_executable);
            written.with_context(|| files::slashed(&path))?;
            ensure!(
                self.bytes <= MAX_MEBIBYTES << 20,
                "it holds more than the limit of {MAX_MEBIBYTES} MiB"
            );
        }
        Ok(())
    }

    /// Stops one byte past the limit.
    fn write(&mut self, entry: impl Read, path: &Path, is_executable: bool) -> io::Result<()> {
        let room = ((MAX_MEBIBYTES << 20) + 1).saturating_sub(self.bytes);
        fs::create_dir_all(files::parent(path))?;
        let mut entry = entry.take(room);
        let copied = io::copy(&mut entry, &mut File::create(path)?);
        self.bytes += room - entry.limit();
        copied?;
        if is_executable {
            files::make_executable(path)?;
        }
        Ok(())
    }
}

/// An entry's name as a path that stays inside the folder that it is joined to.
fn inside(name: &str) -> Result<PathBuf> {
    let parts = Path::new(name).components();
    let parts: Vec<_> = parts.filter(|part| *part != Component::CurDir).collect();
    let is_plain = |part: &Component| matches!(part, Component::Normal(_));
    // On Windows, a colon names a drive or a hidden stream, wherever it stands.
    ensure!(
        parts.iter().all(is_plain) && !(cfg!(windows) && name.contains(':')),
        "{name} would lie outside its folder"
    );
    ensure!(
        parts.len() <= MAX_FOLDER_DEPTH,
        "its folders nest beyond the limit of {MAX_FOLDER_DEPTH}"
    );
    Ok(parts.iter().collect())
}

/// Cargo's `target` folders. The name alone is not enough: a compiler may have `src/target`.
fn build_folders<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> BTreeSet<PathBuf> {
    let folder_shown_by = |path: &PathBuf| {
        if path.ends_with("Cargo.toml") {
            Some(path.with_file_name("target"))
        } else if path.ends_with("target/CACHEDIR.TAG") {
            path.parent().map(Path::to_owned)
        } else {
            None
        }
    };
    paths.filter_map(folder_shown_by).collect()
}
