//! What a student finds in a handout, and sees on running its tests.

use std::fs;
use std::path::{Path, PathBuf};

use ugo_corpus::{Case, Stage, repository, tool};
use ugo_judge::harness::{Plan, PlannedStep};
use ugo_judge::{Score, StepResult, Tally};

use crate::bench::Bench;
use crate::common::{assert_has, expect_status};
use crate::edit::{apply, edit, submit};
use crate::{Assignment, solutions};

#[test]
fn every_assignment_hands_out() {
    let dir = tempfile::tempdir().unwrap();
    for assignment in Assignment::all() {
        let (name, handout) = (&assignment.name, dir.path().join(&assignment.name));
        submit(dir.path(), name, name, &[]);
        let task = fs::read_to_string(handout.join("TASK.md")).unwrap();
        for scaffolding in ["Cranelift", "JavaScript", "runtime.c", " in C"] {
            assert!(
                !task.contains(scaffolding),
                "{name} speaks of {scaffolding}"
            );
        }
        if let Some(goal) = assignment.stage("goal") {
            assert!(
                back_end(&handout) == back_end(&goal.folder()),
                "{name} lacks its goal's back end"
            );
        }
        refusals_alone_score_0(name, &handout.join("cases"));
        apply(&handout, solutions::of(name).unwrap_or(&[]));
    }
}

fn back_end(stage: &Path) -> Vec<(Vec<u8>, PathBuf)> {
    let backend = stage.join("src/backend");
    let paths = crate::files::list(&backend).unwrap().into_iter();
    paths
        .map(|path| (fs::read(backend.join(&path)).unwrap(), path))
        .collect()
}

/// No script could get every refusal right, so this goes by the handout's plan.
fn refusals_alone_score_0(name: &str, cases: &Path) {
    let plan = fs::read(cases.join(Plan::FILE)).unwrap();
    let plan: Plan = serde_json::from_slice(&plan).unwrap();
    let result = |step: &PlannedStep| {
        let mut result = StepResult::new(&step.name, step.points);
        for name in &step.cases {
            let file = cases.join(format!("{name}.ugo"));
            let path = if file.exists() {
                file
            } else {
                cases.join(name)
            };
            let rejected = Case::load(&path, Stage::CH01).unwrap().rejected;
            result.add(rejected, rejected);
        }
        assert!(
            result.valid.total > 0,
            "{name}: {} has no valid case",
            step.name
        );
        result
    };
    let steps: Vec<_> = plan.steps.iter().map(result).collect();
    let score = Score::new(&steps, Tally::default());
    assert_eq!(score.total, 0.0, "{name}");
}

#[test]
fn every_step_has_a_task_hints_and_pages_that_exist() {
    for assignment in Assignment::all() {
        for step in assignment.steps() {
            let which = format!("{}, step {}", assignment.name, step["name"]);
            for key in ["title", "task", "hints", "pages"] {
                assert!(step.contains_key(key), "{which} has no {key}");
            }
            for page in step["pages"].as_array().unwrap() {
                let path = repository().join("book/src").join(page.as_str().unwrap());
                assert!(path.is_file(), "{which}: the book has no {page}");
            }
        }
    }
}

#[test]
#[ignore = "builds a handout's tests"]
fn cargo_test_shows_a_checklist_and_one_failure_until_all_is_done() {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take(Stage::CH02));
    let (name, handout) = ("ch02-remainder", dir.path().join("handout"));
    let cargo_test = |args: &[&str], status| {
        let args = [&["test", "--quiet"], args].concat();
        expect_status(&bench.cargo(&handout, &args), status)
    };
    submit(dir.path(), name, "handout", &[]);

    let report = cargo_test(&[], 101).stdout;
    assert!(report.lines().count() <= 30, "{report}");
    assert_eq!(report.matches("repeat:").count(), 1, "{report}");
    for part in [
        "[ ]  1 syntax ",
        "[ ]  2 values ",
        "[x]    earlier ",
        "Score: 0 of 100.",
        "ch02-remainder/tree-of-a-remainder: refused a valid program",
        "1 | 1 + 2 * 7 % 4\n",
        "-[ast --json accepts it]\n+[ast --json exits with status 1]\n",
        "repeat: cargo test --test cases -- --exact ch02-remainder/tree-of-a-remainder",
    ] {
        assert_has(&report, part);
    }
    for step in ["values", "2"] {
        let report = cargo_test(&[step], 101).stdout;
        assert_has(&report, "ch02-remainder/remainder: refused a valid program");
        assert!(!report.contains("1 syntax"), "{report}");
    }
    let one = ["--test", "cases", "--", "--exact", "ch02/add"];
    assert_has(&cargo_test(&one, 0).stdout, "earlier     1/1");
    let typo = cargo_test(&["valeus"], 101).stderr;
    assert_has(&typo, "the steps are syntax, values, earlier");

    apply(&handout, solutions::of(name).unwrap());
    assert_has(&cargo_test(&[], 0).stdout, "Score: 100 of 100.");

    // The JIT never reads the printed IR, so only LLVM can see this.
    if tool::require("clang").is_some() {
        apply(&handout, &[edit("ir", r#""srem""#, r#""sdiv""#)]);
        let report = cargo_test(&["values"], 101).stdout;
        assert_has(&report, "+[the IR that asm prints exits with status ");
    }
}
