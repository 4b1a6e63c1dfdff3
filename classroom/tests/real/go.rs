//! The assignments' own cases, judged by real Go.

use std::collections::BTreeSet;
use std::fs;

use pretty_assertions::assert_eq;
use ugo_corpus::go::{Go, Verdict};
use ugo_corpus::{Case, InGo, MAIN, Mark, Stage, tool};

use crate::{Assignment, folder};

/// An assignment's own cases. A bare expression becomes a program.
fn own_cases(assignment: &Assignment) -> Vec<Case> {
    let cases = folder(&assignment.name).join("cases");
    if !cases.is_dir() {
        return Vec::new();
    }
    let stage = assignment.stage("goal").or(assignment.stage("start"));
    let mut cases = ugo_corpus::load_folder(&cases, stage.unwrap()).unwrap();
    for case in cases.iter_mut().filter(|case| case.stage < Stage::CH03) {
        // It starts on the first line, so that an error keeps its line number.
        let expr = case.files[MAIN].trim();
        let program = format!("package main; func main() {{ exit({expr}) }}\n");
        case.files.insert(MAIN.to_owned(), program);
        case.go = InGo::Agrees;
    }
    cases
}

#[test]
#[ignore = "has Go build every case"]
fn go_agrees_with_every_case() {
    let Some(go) = Go::require() else { return };
    let mut judged = 0;
    for assignment in Assignment::all() {
        for case in own_cases(&assignment) {
            if case.go == InGo::Agrees {
                compare(&go, &case, &format!("{}/{}", assignment.name, case.name));
                judged += 1;
            }
        }
    }
    assert!(judged > 0);
}

#[test]
fn gos_own_lexer_and_parser_show_what_the_steps_expect() {
    let Some(go) = tool::require("go") else {
        return;
    };
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("shows.go"), include_str!("shows.go")).unwrap();
    let shows = dir.path().join("shows.exe");
    let build = duct::cmd!(go, "build", "-o", &shows, "shows.go");
    build.dir(dir.path()).run().unwrap();

    let mut judged = 0;
    for assignment in Assignment::all() {
        let cases = own_cases(&assignment);
        for step in assignment.steps().filter(|step| step.contains_key("shows")) {
            for (name, expected) in step["shows"].as_table().unwrap() {
                let case = cases.iter().find(|case| case.name == name).unwrap();
                let command = duct::cmd!(&shows, step["checks"].as_str().unwrap());
                let found = command.stdin_bytes(&*case.files[MAIN]).read().unwrap();
                let is_word = |at: Option<char>| at.is_none_or(|c| " ()".contains(c));
                let has = found
                    .match_indices(expected.as_str().unwrap())
                    .any(|(at, text)| {
                        let after = found[at + text.len()..].chars().next();
                        is_word(found[..at].chars().last()) && is_word(after)
                    });
                assert!(has, "{}/{name}: Go shows {found}", assignment.name);
                judged += 1;
            }
        }
    }
    assert!(judged > 0);
}

fn compare(go: &Go, case: &Case, name: &str) {
    let places = |marks: &[Mark]| marks.iter().map(Mark::place).collect::<BTreeSet<_>>();
    match go.judge(&case.files, &case.stdin).unwrap() {
        Verdict::Rejected(errors) => {
            assert_eq!(places(&errors), places(&case.errors), "{name}: {errors:?}");
        }
        Verdict::Ran { outcome, .. } => {
            assert!(!case.rejected, "Go accepts {name}");
            assert_eq!(outcome.stdout, case.stdout, "{name}");
            assert_eq!(outcome.status, Some(case.status), "{name}");
        }
    }
}
