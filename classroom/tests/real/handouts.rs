//! What a student finds in a handout, and sees on running its tests.

use std::fs;

use ugo_corpus::{repository, tool};

use crate::bench::Bench;
use crate::common::{assert_has, expect_status};
use crate::edit::{apply, edit, submit};
use crate::{Assignment, run, solutions};

#[test]
fn every_assignment_hands_out_in_each_of_its_forms() {
    let dir = tempfile::tempdir().unwrap();
    for assignment in Assignment::all() {
        let name = &assignment.name;
        submit(dir.path(), name, name, solutions::of(name).unwrap_or(&[]));
        let task = fs::read_to_string(dir.path().join(name).join("TASK.md")).unwrap();
        for scaffolding in ["Cranelift", "JavaScript", "runtime.c", " in C"] {
            assert!(
                !task.contains(scaffolding),
                "{name} speaks of {scaffolding}"
            );
        }
        if assignment.has("goal") {
            run(
                dir.path(),
                &["assign", name, &format!("guided-{name}"), "--guided"],
                0,
            );
        }
    }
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
fn a_starter_has_its_goals_back_end() {
    let dir = tempfile::tempdir().unwrap();
    for assignment in Assignment::all() {
        let (name, Some(goal)) = (&assignment.name, assignment.stage("goal")) else {
            continue;
        };
        submit(dir.path(), name, name, &[]);
        let [ours, theirs] = [goal.folder(), dir.path().join(name)].map(|dir| {
            let backend = dir.join("src/backend");
            let paths = crate::files::list(&backend).unwrap().into_iter();
            paths
                .map(|path| (fs::read(backend.join(&path)).unwrap(), path))
                .collect::<Vec<_>>()
        });
        assert!(ours == theirs, "{name}");
    }
}

#[test]
#[ignore = "builds a handout's tests"]
fn cargo_test_shows_a_checklist_and_one_failure_until_all_is_done() {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take());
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
