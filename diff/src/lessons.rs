//! Reads `lessons.toml`, which divides the files that a stage changes among its lessons.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// From the repository's root.
const FILE: &str = "diff/lessons.toml";

/// The lessons of each stage that has several, under its short name: `ch07`.
#[derive(Default)]
pub struct Lessons(BTreeMap<String, Vec<Lesson>>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// The word that a directive or a flag calls it by.
    pub name: String,
    pub title: String,
    /// From the stage's `src`, unless they start with `lib/`. One that ends in `/` stands for
    /// all that the folder holds.
    pub files: Vec<String>,
}

impl Lessons {
    /// A repository without the file has no stage of several lessons.
    pub fn read(root: &Path) -> Result<Lessons> {
        let path = root.join(FILE);
        let parse = || match fs::read_to_string(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Lessons::default()),
            text => anyhow::Ok(Lessons(toml_edit::de::from_str(&text?)?)),
        };
        parse().with_context(|| format!("cannot read {}", path.display()))
    }

    pub fn stages(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// None, for a stage that is one lesson.
    pub fn of(&self, stage: &str) -> &[Lesson] {
        self.0.get(stage).map_or(&[], Vec::as_slice)
    }

    pub fn names(&self, stage: &str) -> Vec<&str> {
        self.of(stage).iter().map(|it| it.name.as_str()).collect()
    }

    pub fn find(&self, stage: &str, name: &str) -> Result<&Lesson> {
        let all = self.of(stage);
        ensure!(
            !all.is_empty(),
            "{FILE} does not divide {stage} into lessons"
        );
        let found = all.iter().find(|lesson| lesson.name == name);
        found.with_context(|| {
            let names = self.names(stage).join(", ");
            format!("{stage} has no lesson `{name}`, only {names}")
        })
    }

    /// What is wrong with a stage's lists, given the paths of the files that it changes.
    pub fn mistakes(&self, stage: &str, changed: &[&str]) -> Vec<String> {
        let mut mistakes = Vec::new();
        for path in changed {
            if !self.of(stage).iter().any(|lesson| lesson.has(path)) {
                mistakes.push(format!("{stage} changes {path}, which is in no lesson"));
            }
        }
        for Lesson { name, files, .. } in self.of(stage) {
            for file in files {
                if !changed.iter().any(|path| stands_for(file, path)) {
                    mistakes.push(format!(
                        "`{name}` lists {file}, which {stage} does not change"
                    ));
                }
            }
        }
        mistakes
    }
}

impl Lesson {
    /// `path` is from the stage's folder.
    pub fn has(&self, path: &str) -> bool {
        self.files.iter().any(|file| stands_for(file, path))
    }
}

fn stands_for(listed: &str, path: &str) -> bool {
    let path = path.strip_prefix("src/").unwrap_or(path);
    path == listed || listed.ends_with('/') && path.starts_with(listed)
}
