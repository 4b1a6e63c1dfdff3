//! Holding what a stage or Go did against what the case expects.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use ugo_corpus::go::Verdict;
use ugo_corpus::process::Outcome;
use ugo_corpus::{Case, InGo, Mark, Stage};
use ugo_tests::{Expect, messages};

pub fn check_run(case: &Case, stage: Stage, outcome: &Outcome) {
    let stderr = &outcome.stderr;
    assert_eq!(outcome.status, Some(case.status), "{stage}:\n{stderr}");
    assert_eq!(outcome.stdout, case.stdout, "{stage}:\n{stderr}");
    assert_eq!(
        stderr.starts_with("error"),
        case.rejected,
        "{stage}:\n{stderr}"
    );
    for words in &case.stderr {
        assert!(stderr.contains(words), "{stage} lacks {words:?}:\n{stderr}");
    }
}

/// Messages of this level stand on the marked lines only, and hold the marks' words.
pub fn check_marks(marks: &[Mark], stage: Stage, outcome: &Outcome, level: &str) {
    let stderr = &outcome.stderr;
    let shown = messages(stderr, level);
    assert_eq!(places(&shown), places(marks), "{stage}:\n{stderr}");
    for mark in marks {
        let mut here = shown.iter().filter(|shown| shown.place() == mark.place());
        let found = here.any(|shown| shown.words.contains(&mark.words));
        assert!(found, "{stage} lacks {mark:?}:\n{stderr}");
    }
    let in_order = shown.is_sorted_by(|a, b| a.file != b.file || a.line <= b.line);
    assert!(in_order, "{stage} is out of source order:\n{stderr}");
}

pub fn check_verdict(case: &Case, verdict: Verdict) {
    match verdict {
        Verdict::Ran { .. } if case.go == InGo::Accepts => {}
        Verdict::Ran { outcome, warnings } => {
            assert!(!case.rejected, "Go accepts it");
            outcome.ended(case.status, &case.stdout);
            for words in &case.stderr {
                outcome.said(words);
            }
            assert_eq!(places(&warnings), places(&case.warnings), "{warnings:#?}");
        }
        Verdict::Rejected(mut errors) => {
            assert!(case.rejected && case.go == InGo::Agrees, "{errors:#?}");
            let Some(last_mark) = case.errors.last() else {
                return;
            };
            // Where Go's parser finds its feet again after an error is its own affair.
            errors.retain(|e| e.line <= last_mark.line || !e.words.starts_with("syntax error"));
            assert_eq!(places(&errors), places(&case.errors), "{errors:#?}");
        }
    }
}

fn places(marks: &[Mark]) -> BTreeSet<String> {
    marks.iter().map(Mark::place).collect()
}
