//! Compares the files of two stages.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Result, ensure};
use ugo_diff::colour::Language;
use ugo_diff::{Diff, SOURCE_FOLDERS};

use super::file::FileDiff;
use crate::course::Stage;
use crate::files;
use crate::filter::Filter;

/// Each file with its path from the stage's folder.
pub fn compare(
    old: &Stage,
    new: &Stage,
    patterns: &[String],
    all: bool,
) -> Result<Vec<(String, FileDiff)>> {
    let filter = Filter::new(patterns)?;
    let paths = [files::list(&old.dir)?, files::list(&new.dir)?].concat();
    let names: BTreeSet<String> = (paths.iter().map(|path| files::slashed(path)))
        .filter(|name| all || is_source(name))
        .filter(|name| filter.matches(name))
        .collect();
    let hint = if all {
        ""
    } else {
        "; --all looks beyond src/ and lib/"
    };
    let patterns = patterns.join("` or `");
    ensure!(!names.is_empty(), "no file matches `{patterns}`{hint}");

    let mut diffs = Vec::new();
    for name in names {
        let ((old_path, old), (new_path, new)) = (side(old, &name)?, side(new, &name)?);
        let diff = FileDiff {
            old_path,
            new_path,
            language: Language::of_file(&name),
            lines: Diff::of_text(&old, &new),
        };
        diffs.push((name, diff));
    }
    Ok(diffs)
}

fn is_source(name: &str) -> bool {
    match name.split_once('/') {
        Some((folder, _)) => SOURCE_FOLDERS.contains(&folder),
        None => name == "Cargo.toml",
    }
}

/// The file's path, if the stage has it, and its text.
fn side(stage: &Stage, name: &str) -> Result<(Option<String>, String)> {
    let Some(bytes) = files::read_if_present(&stage.dir.join(name))? else {
        return Ok((None, String::new()));
    };
    let text = match std::str::from_utf8(&bytes) {
        Ok(text) if !text.contains('\0') => text.to_owned(),
        _ => describe_binary(&bytes),
    };
    Ok((Some(format!("{}/{name}", stage.name)), text))
}

/// One line that stands for a binary file, and changes when the file does.
fn describe_binary(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let (size, hash) = (bytes.len(), hasher.finish());
    format!("(binary data: {size} bytes, hash {hash:016x})\n")
}
