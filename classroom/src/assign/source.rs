//! The files of a handout's compiler, held in memory while they are put together.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::assignment::{Assignment, Edit};
use crate::files;

/// Each file's bytes, by its path inside the crate.
pub type Tree = BTreeMap<PathBuf, Vec<u8>>;

/// A crate without its integration tests, which pin what is about to change.
pub fn read(dir: &Path) -> Result<Tree> {
    let mut tree = Tree::new();
    for path in files::list(dir)? {
        if !path.starts_with("tests") {
            let file = dir.join(&path);
            let bytes = fs::read(&file).with_context(|| format!("cannot read {}", file.display()));
            tree.insert(path, bytes?);
        }
    }
    Ok(tree)
}

pub fn write(tree: &Tree, dir: &Path) -> Result<()> {
    (tree.iter()).try_for_each(|(path, bytes)| files::write(&dir.join(path), bytes))
}

/// The stage before, with the goal's scaffolding.
pub fn starter(assignment: &Assignment) -> Result<Tree> {
    let starter = &assignment.starter;
    let (mut tree, mut goal) = (read(&assignment.start.dir)?, read(&assignment.goal.dir)?);
    for place in starter.of_the_goal() {
        let is_there = goal.keys().any(|path| path.starts_with(place));
        ensure!(
            is_there,
            "{} has no {}",
            assignment.goal.name,
            place.display()
        );
    }
    let is_in = |places: &[PathBuf], path: &Path| places.iter().any(|p| path.starts_with(p));
    let is_given = |path: &Path| is_in(&starter.given, path) && !is_in(&starter.except, path);
    tree.retain(|path, _| !is_given(path));
    for (path, bytes) in goal.iter().filter(|(path, _)| is_in(&starter.aside, path)) {
        tree.insert(Path::new("aside").join(path), bytes.clone());
    }
    goal.retain(|path, _| is_given(path));
    tree.extend(goal);
    if starter.overlay.is_dir() {
        tree.extend(read(&starter.overlay)?);
    }
    for edit in &starter.edit {
        apply(edit, &mut tree)?;
    }
    Ok(tree)
}

fn apply(Edit { place, old, new }: &Edit, tree: &mut Tree) -> Result<()> {
    let mut found = Vec::new();
    for (path, bytes) in tree.iter().filter(|(path, _)| path.starts_with(place)) {
        found.extend(find(old, bytes).map(|range| (path.clone(), range)));
    }
    let [(path, range)] = found.as_slice() else {
        let (place, times) = (place.display(), found.len());
        bail!("an edit needs `{old}` once in {place}, and it is there {times} times");
    };
    let bytes = tree.entry(path.clone()).or_default();
    bytes.splice(range.clone(), new.trim().bytes());
    Ok(())
}

/// Where `text` stands, whatever the white space, so that formatting a stage breaks no edit.
fn find(text: &str, bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let wanted: Vec<u8> = text.bytes().filter(|b| !b.is_ascii_whitespace()).collect();
    let solid: Vec<usize> = (0..bytes.len())
        .filter(|&at| !bytes[at].is_ascii_whitespace())
        .collect();
    let mut found = Vec::new();
    for run in solid.windows(wanted.len().max(1)) {
        if run.iter().map(|&at| bytes[at]).eq(wanted.iter().copied()) {
            found.push(run[0]..run[run.len() - 1] + 1);
        }
    }
    found.into_iter()
}
