//! Finds the student's project in what was handed in, however it is wrapped.
//!
//! Folders are searched first, and zips are opened only while nothing has been found. Every
//! error here is a reason that a student may read, so none holds a path of the teacher's.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use walkdir::{DirEntry, WalkDir};

use super::archive::{self, Unpacker};
use crate::files;

/// How often a zip may be found inside another.
const MAX_NESTING: usize = 3;

/// Folders that hold no project of the student's, though they may hold another's.
const NOT_SEARCHED: [&str; 4] = [archive::MACOS_LITTER, "grader", "node_modules", "target"];

/// What a folder is to the search.
pub enum Sighting {
    Nothing,
    Project,
    /// A project, but not the one that was asked for.
    Unfit(String),
}

/// A file or folder, and its path as the student knows it: `week5.zip/ugo`.
struct Place {
    path: PathBuf,
    shown: PathBuf,
}

struct Search<'a> {
    look_at: &'a dyn Fn(&Path) -> Sighting,
    projects: Vec<Place>,
    zips: Vec<Place>,
    /// What came near to being the project, and why it is not.
    near_misses: Vec<String>,
}

/// The one folder in `submission` that `look_at` takes for a project. Zips are unpacked
/// into `scratch`. `wanted` is what to say is missing.
pub fn find(
    submission: &Path,
    scratch: &Path,
    wanted: &str,
    look_at: &dyn Fn(&Path) -> Sighting,
) -> Result<PathBuf> {
    let mut search = Search {
        look_at,
        projects: Vec::new(),
        zips: Vec::new(),
        near_misses: Vec::new(),
    };
    if submission.is_dir() {
        search.walk(submission, Path::new(""));
    } else {
        search.note_file(Place {
            path: submission.to_owned(),
            shown: submission.file_name().unwrap_or_default().into(),
        });
    }
    let mut unpacker = Unpacker::default();
    for level in 0..MAX_NESTING {
        if search.projects.is_empty() {
            search.open_zips(&mut unpacker, &scratch.join(format!("zips-{level}")));
        }
    }
    search.conclude(wanted)
}

impl Search<'_> {
    /// Of several projects under `root`, the outermost count: the rest are spare copies.
    fn walk(&mut self, root: &Path, root_shown: &Path) {
        let mut projects = Vec::new();
        let walk = WalkDir::new(root).sort_by_file_name().into_iter();
        let mut walk = walk.filter_entry(is_searched);
        while let Some(entry) = walk.next() {
            let Ok(entry) = entry else {
                let why = "a folder of the submission cannot be read";
                self.near_misses.push(why.to_owned());
                continue;
            };
            let mut shown = root_shown.to_owned();
            shown.extend(entry.path().iter().skip(root.iter().count()));
            let path = entry.path().to_owned();
            let place = Place { path, shown };
            if entry.file_type().is_file() {
                self.note_file(place);
            } else if entry.file_type().is_dir() || entry.depth() == 0 {
                match (self.look_at)(&place.path) {
                    Sighting::Nothing => continue,
                    Sighting::Project => projects.push((entry.depth(), place)),
                    Sighting::Unfit(why) => self.near_misses.insert(0, why),
                }
                walk.skip_current_dir();
            }
        }
        let least = projects.iter().map(|&(depth, _)| depth).min();
        projects.retain(|&(depth, _)| Some(depth) == least);
        (self.projects).extend(projects.into_iter().map(|(_, place)| place));
    }

    fn note_file(&mut self, file: Place) {
        if archive::is_zip(&file.path) {
            self.zips.push(file);
        } else if archive::is_foreign(&file.path) {
            let name = files::slashed(&file.shown);
            (self.near_misses).push(format!("cannot unpack {name}: only zips are read"));
        }
    }

    fn open_zips(&mut self, unpacker: &mut Unpacker, scratch: &Path) {
        for (number, zip) in std::mem::take(&mut self.zips).into_iter().enumerate() {
            let into = scratch.join(number.to_string());
            match unpacker.unpack(&zip.path, &into) {
                Ok(()) => self.walk(&into, &zip.shown),
                Err(why) => {
                    let name = files::slashed(&zip.shown);
                    (self.near_misses).push(format!("cannot unpack {name}: {why:#}"));
                }
            }
        }
    }

    fn conclude(mut self, wanted: &str) -> Result<PathBuf> {
        if self.projects.len() > 1 {
            let shown = |place: &Place| files::slashed(&place.shown);
            let names: Vec<String> = self.projects.iter().map(shown).collect();
            bail!("there are several projects: {}", names.join(", "));
        }
        if let Some(project) = self.projects.pop() {
            return Ok(project.path);
        }
        Err(match self.near_misses.into_iter().next() {
            Some(why) => anyhow!(why),
            None if self.zips.is_empty() => anyhow!("there is no {wanted} in the submission"),
            None => anyhow!("zips lie inside each other beyond the limit of {MAX_NESTING}"),
        })
    }
}

fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() == 0 || !(name.starts_with('.') || NOT_SEARCHED.contains(&&*name))
}
