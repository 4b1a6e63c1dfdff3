//! Golden files for the step from each stage to the next: the diff is the lesson.
//!
//! `squares/` holds one computation, 1² + 2² + 3², written once for each stage.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use similar::{ChangeTag, TextDiff};
use ugo_corpus::process::Outcome;
use ugo_corpus::{Case, Files, Stage};
use ugo_tests::{Expect, Scratch};
use walkdir::WalkDir;

#[test]
fn every_version_of_the_computation_has_the_same_result() {
    for stage in Stage::all() {
        run(stage, "run", &squares(stage)).ended(14, "");
    }
}

/// The computation rewritten with the new feature, and the IR that this brings.
#[test]
fn the_ir_that_each_feature_brings() {
    for (old, new) in steps() {
        let (before, after) = (squares(old), squares(new));
        let source = diff("source", old, &text(&before), new, &text(&after));
        let (old_ir, new_ir) = (asm(old, &before), asm(new, &after));
        let ir = diff("IR", old, old_ir.succeeded(), new, new_ir.succeeded());
        snapshot(&name("feature", old, new), &format!("{source}\n{ir}"));
    }
}

/// One source through both stages: whatever differs, the compiler changed.
#[test]
fn the_ir_of_an_unchanged_program() {
    for (old, new) in steps() {
        let case = squares(old);
        let (before, after) = (asm(old, &case), asm(new, &case));
        let change = if case.runs_on(new) {
            diff("IR", old, before.succeeded(), new, after.succeeded())
        } else {
            let error = &after.refused("main.ugo").stderr;
            format!("{new} refuses it:\n\n{error}")
        };
        snapshot(
            &name("compiler", old, new),
            &format!("{}\n{change}", text(&case)),
        );
    }
}

/// A fix made in every stage leaves these counts alone. One made in only some does not.
#[test]
fn the_source_files_that_each_stage_touches() {
    for (old, new) in steps() {
        let (before, after) = (sources(old), sources(new));
        let mut table = String::new();
        for path in before.keys().chain(after.keys()).collect::<BTreeSet<_>>() {
            let change = match (before.get(path), after.get(path)) {
                (None, _) => "added".to_owned(),
                (_, None) => "removed".to_owned(),
                (Some(a), Some(b)) if a == b => continue,
                (Some(a), Some(b)) => count_changes(a, b),
            };
            table += &format!("{path:35} {change}\n");
        }
        snapshot(&name("files", old, new), &table);
    }
}

#[test]
fn the_readme_quotes_a_golden_file() {
    let readme = include_str!("../../../README.md");
    let (_, rest) = readme.split_once("```diff\n").unwrap();
    let (quoted, _) = rest.split_once("```").unwrap();
    assert!(include_str!("snapshots/feature-ch04-ch05.snap").contains(quoted));
}

fn steps() -> impl Iterator<Item = (Stage, Stage)> {
    Stage::all().zip(Stage::all().skip(1))
}

fn squares(stage: Stage) -> Case {
    let squares = Path::new(env!("CARGO_MANIFEST_DIR")).join("squares");
    let cases = ugo_corpus::load_folder(&squares, stage).unwrap();
    let case = cases.into_iter().find(|c| c.name == stage.short_name());
    case.expect("each stage has its version")
}

fn run(stage: Stage, command: &str, case: &Case) -> Outcome {
    let scratch = Scratch::empty();
    let target = case.lay_out(&scratch.folder()).unwrap();
    scratch.run(stage, &format!("{command} {target}"))
}

/// The IR without the bodies of the library, which are no part of the lesson.
fn asm(stage: Stage, case: &Case) -> Outcome {
    let flag = if stage < Stage::CH08 { "" } else { "--brief" };
    run(stage, &format!("asm {flag}"), case)
}

fn text(case: &Case) -> String {
    let files: Vec<&str> = case.files.values().map(String::as_str).collect();
    files.join("\n")
}

fn diff(what: &str, old: Stage, before: &str, new: Stage, after: &str) -> String {
    if before == after {
        return format!("{old} and {new} have the same {what}.\n");
    }
    TextDiff::from_lines(before, after)
        .unified_diff()
        .header(&format!("{old}: {what}"), &format!("{new}: {what}"))
        .to_string()
}

fn count_changes(before: &str, after: &str) -> String {
    let diff = TextDiff::from_lines(before, after);
    let count = |tag| diff.iter_all_changes().filter(|c| c.tag() == tag).count();
    format!(
        "+{} -{}",
        count(ChangeTag::Insert),
        count(ChangeTag::Delete)
    )
}

/// Everything under a stage's `src` and `lib`.
fn sources(stage: Stage) -> Files {
    let folder = stage.folder();
    let mut files = BTreeMap::new();
    let parts = ["src", "lib"].map(|part| folder.join(part));
    for entry in parts
        .iter()
        .filter(|part| part.exists())
        .flat_map(WalkDir::new)
    {
        let path = entry.unwrap().into_path();
        if path.is_file() {
            let name = path.strip_prefix(&folder).unwrap().display().to_string();
            files.insert(name.replace('\\', "/"), fs::read_to_string(path).unwrap());
        }
    }
    files
}

fn name(kind: &str, old: Stage, new: Stage) -> String {
    format!("{kind}-{}-{}", old.short_name(), new.short_name())
}

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}
