//! How a starter differs from the stage that it starts from.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::course::Course;

/// The `[starter]` of `assignment.toml`. Paths are relative to a stage's folder.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Starter {
    /// Files and folders that are the goal's.
    pub given: Vec<PathBuf>,
    /// Those among them that stay as they are at the start.
    pub except: Vec<PathBuf>,
    /// Files and folders of the goal that the start cannot compile yet. They wait under `aside/`.
    pub aside: Vec<PathBuf>,
    /// What makes the two halves fit.
    pub edit: Vec<Edit>,
    /// Another assignment, whose starter this one shares.
    like: Option<String>,
    /// A folder of files to lay over the rest. It need not exist.
    #[serde(skip)]
    pub overlay: PathBuf,
}

impl Starter {
    /// The paths that it names, all of which the goal must have.
    pub fn of_the_goal(&self) -> impl Iterator<Item = &PathBuf> {
        self.given.iter().chain(&self.except).chain(&self.aside)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Edit {
    /// A file or a folder, which must hold `old` just once.
    #[serde(rename = "in")]
    pub place: PathBuf,
    pub old: String,
    pub new: String,
}

/// The starter that the assignment `name` describes, or refers to.
pub fn resolve(course: &Course, name: &str, starter: Option<Starter>) -> Result<Starter> {
    let (mut starter, mut owner) = (starter.unwrap_or_default(), name.to_owned());
    if let Some(other) = starter.like.take() {
        ensure!(
            starter.of_the_goal().count() + starter.edit.len() == 0,
            "a starter that is `like` another says nothing more"
        );
        starter = super::describe(course, &other)?.starter.unwrap_or_default();
        ensure!(starter.like.is_none(), "{other} has no starter of its own");
        owner = other;
    }
    let places = starter.edit.iter().map(|edit| &edit.place);
    for path in starter.of_the_goal().chain(places) {
        ensure!(is_inside(path), "{} is not inside a stage", path.display());
    }
    starter.overlay = super::folder(course).join(owner).join("starter");
    Ok(starter)
}

fn is_inside(path: &Path) -> bool {
    (path.components()).all(|part| matches!(part, Component::Normal(_)))
}
