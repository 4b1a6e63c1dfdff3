//! Sorts changed files into what to read first, what to read next and what to skip.
//!
//! Each file comes with its path from the stage's folder, and with whatever the caller keeps for it.

use anyhow::Result;

use crate::lessons::Lessons;
use crate::order::{is_scaffolding, position};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Lesson,
    /// Other lessons of the stage change these files too, and their diffs hold those changes.
    Shared,
    Scaffolding,
}

/// Never empty, and in reading order.
pub struct Group<T> {
    pub role: Role,
    pub entries: Vec<Entry<T>>,
}

pub struct Entry<T> {
    pub path: String,
    pub file: T,
    /// The names of the other lessons that change it.
    pub shared_with: Vec<String>,
}

impl Role {
    pub fn title(self) -> &'static str {
        match self {
            Role::Lesson => "The lesson",
            Role::Shared => "Shared with other lessons",
            Role::Scaffolding => "Scaffolding",
        }
    }
}

impl<T> Entry<T> {
    /// `also fmt, errors`, if it is shared.
    pub fn note(&self) -> Option<String> {
        (!self.shared_with.is_empty()).then(|| format!("also {}", self.shared_with.join(", ")))
    }
}

/// All of the files: the lesson's, and then the scaffolding.
pub fn by_room<T>(files: Vec<(String, T)>) -> Vec<Group<T>> {
    let entry = |(path, file)| Entry {
        path,
        file,
        shared_with: Vec::new(),
    };
    group(files.into_iter().map(entry).collect(), true)
}

/// The files of one of a stage's lessons: its own, those that it shares, and its scaffolding.
pub fn by_lesson<T>(
    files: Vec<(String, T)>,
    lessons: &Lessons,
    stage: &str,
    name: &str,
) -> Result<Vec<Group<T>>> {
    let lesson = lessons.find(stage, name)?;
    let mut entries = Vec::new();
    for (path, file) in files.into_iter().filter(|(path, _)| lesson.has(path)) {
        let others = lessons.of(stage).iter();
        let others = others.filter(|other| other.name != name && other.has(&path));
        let shared_with = others.map(|other| other.name.clone()).collect();
        entries.push(Entry {
            path,
            file,
            shared_with,
        });
    }
    // A lesson that has nothing but scaffolding is about the scaffolding.
    let set_apart = entries.iter().any(|entry| !is_scaffolding(&entry.path));
    Ok(group(entries, set_apart))
}

fn group<T>(mut entries: Vec<Entry<T>>, set_scaffolding_apart: bool) -> Vec<Group<T>> {
    let role_of = |entry: &Entry<T>| {
        if set_scaffolding_apart && is_scaffolding(&entry.path) {
            Role::Scaffolding
        } else if entry.shared_with.is_empty() {
            Role::Lesson
        } else {
            Role::Shared
        }
    };
    entries.sort_by(|a, b| position(&a.path).cmp(&position(&b.path)));
    let mut groups = Vec::new();
    for role in [Role::Lesson, Role::Shared, Role::Scaffolding] {
        let entries: Vec<_> = entries.extract_if(.., |it| role_of(it) == role).collect();
        if !entries.is_empty() {
            groups.push(Group { role, entries });
        }
    }
    groups
}
