//! The real course: its cases, its handouts, and its stages with faults planted in them.
//!
//! The tests that build compilers take minutes, so they run only with `--include-ignored`.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../src/files.rs"]
#[expect(dead_code, reason = "only its copying is needed")]
mod files;

mod bench;
mod edit;
mod faults;
mod go;
mod handouts;
mod proofs;
mod report;
mod solutions;
mod switches;

use std::path::{Path, PathBuf};
use std::{env, fs};

use toml_edit::{DocumentMut, Table};
use ugo_corpus::process::Outcome;
use ugo_corpus::{Stage, repository};

/// Kept between runs, so that the dependencies are built once.
const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/classroom");

/// An assignment, as its `assignment.toml` has it.
struct Assignment {
    name: String,
    description: DocumentMut,
}

impl Assignment {
    /// All of them, or those whose name starts as `UGO_ASSIGNMENT` says.
    fn all() -> Vec<Assignment> {
        let load = |entry: fs::DirEntry| {
            let text = fs::read_to_string(entry.path().join("assignment.toml")).ok()?;
            Some(Assignment {
                name: entry.file_name().into_string().unwrap(),
                description: text.parse().unwrap(),
            })
        };
        let entries = folder("").read_dir().unwrap();
        let mut all: Vec<Assignment> = entries.flatten().filter_map(load).collect();
        let wanted = env::var("UGO_ASSIGNMENT").unwrap_or_default();
        all.retain(|assignment| assignment.name.starts_with(&wanted));
        assert!(!all.is_empty(), "no assignment starts with `{wanted}`");
        all.sort_by(|a, b| a.name.cmp(&b.name));
        all
    }

    /// The stage that it names under `key`.
    fn stage(&self, key: &str) -> Option<Stage> {
        Some(self.description.get(key)?.as_str()?.parse().unwrap())
    }

    fn has(&self, key: &str) -> bool {
        self.description.contains_key(key)
    }

    /// Whether the guided form leaves a function of the library to this step.
    fn writes_library(&self, step: &str) -> bool {
        let steps = self
            .steps()
            .filter(|own| own["name"].as_str() == Some(step));
        let mut entries = steps.flat_map(|step| step["write"].as_array().unwrap());
        entries.any(|entry| {
            entry
                .as_str()
                .is_some_and(|name| name.contains('.') && !name.contains("=>"))
        })
    }

    /// Its own steps, without those of its parts.
    fn steps(&self) -> impl Iterator<Item = &Table> {
        self.description["step"]
            .as_array_of_tables()
            .unwrap()
            .iter()
    }
}

fn folder(assignment: &str) -> PathBuf {
    repository().join("classroom/assignments").join(assignment)
}

/// Runs the tool in `dir`, which is outside the repository.
#[track_caller]
fn run(dir: &Path, args: &[&str], status: i32) -> Outcome {
    let root = ["--root", repository().to_str().unwrap()];
    common::expect_status(&common::command(dir, &[&root, args].concat()), status)
}

/// Grades, and gives each case's name and verdict.
#[track_caller]
fn grade(dir: &Path, args: &[&str], status: i32) -> Vec<(String, String)> {
    let options = ["grade", "--cache", CACHE, "--junit", "junit.xml"];
    run(dir, &[&options, args].concat(), status);
    common::verdicts(&dir.join("junit.xml"))
}
