//! `port`, in a git repository of three stages.

use std::fs;

use pretty_assertions::assert_eq;
use ugo_corpus::tool;

use crate::common::assert_has;
use crate::{Course, STAGES};

/// `src/a.rs` in each stage, with a line for each letter. Each stage adds one.
const COMMITTED: [&str; 3] = ["abc", "abcd", "abcde"];

fn lines(letters: &str) -> String {
    letters.chars().flat_map(|letter| [letter, '\n']).collect()
}

impl Course {
    fn committed() -> Option<Course> {
        tool::require("git")?;
        let course = Course::new();
        for (stage, letters) in COMMITTED.into_iter().enumerate() {
            course.set(stage, letters);
        }
        course.git(&["init"]);
        // The tool's own calls of git must not follow the user's setting either.
        course.git(&["config", "core.autocrlf", "false"]);
        course.commit();
        Some(course)
    }

    fn commit(&self) {
        self.git(&["add", "."]);
        self.git(&["commit", "--message", "Work"]);
    }

    fn set(&self, stage: usize, letters: &str) {
        self.write(&format!("{}/src/a.rs", STAGES[stage]), &lines(letters));
    }

    #[track_caller]
    fn assert_files(&self, expected: [&str; 3]) {
        let actual = STAGES.map(|stage| self.read(&format!("{stage}/src/a.rs")));
        assert_eq!(actual, expected.map(lines));
    }
}

#[test]
fn a_fix_to_the_library_is_carried_too() {
    let Some(course) = Course::committed() else {
        return;
    };
    let files = STAGES.map(|stage| format!("{stage}/lib/runtime/map.ugo"));
    course.write(&files[1], &lines("abc"));
    course.write(&files[2], &lines("abcd"));
    course.commit();
    course.write(&files[1], &lines("Abc"));
    course.run("port ch05", 0);
    assert_eq!(course.read(&files[2]), lines("Abcd"));
}

#[test]
fn a_fix_reaches_every_later_stage_and_no_earlier_one() {
    let Some(course) = Course::committed() else {
        return;
    };
    assert_has(&course.run("port ch05", 0).stdout, "no changes to carry");
    course.set(1, "Abcd");
    assert_has(
        &course.run("port ch05 --dry-run", 0).stdout,
        "ch06-functions  merged",
    );
    course.assert_files(["abc", "Abcd", "abcde"]);
    course.run("port ch05", 0);
    course.assert_files(["abc", "Abcd", "Abcde"]);
    assert_eq!(course.git(&["diff", "--cached"]), "");
}

#[test]
fn staged_changes_are_carried_and_a_later_stages_own_are_kept() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(0, "Abc");
    course.git(&["add", "."]);
    course.set(1, "abcD");
    course.run("port ch04", 0);
    course.assert_files(["Abc", "AbcD", "Abcde"]);
}

#[test]
fn a_fix_can_be_revised_and_ported_again() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(0, "1bc");
    course.run("port ch04", 0);
    assert_eq!(
        course
            .run("port ch04", 0)
            .stdout
            .matches("up to date")
            .count(),
        2
    );
    course.set(0, "2bc");
    course.run("port ch04", 0);
    course.assert_files(["2bc", "2bcd", "2bcde"]);

    // Once committed, it is no longer taken back out.
    course.commit();
    course.set(0, "02bc");
    course.run("port ch04", 0);
    course.assert_files(["02bc", "02bcd", "02bcde"]);
}

#[test]
fn a_committed_fix_is_carried_without_what_came_after_it() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(0, "Abc");
    course.write("ch04-scope/short-lived", "new\n");
    course.commit();
    assert_has(&course.run("port ch04", 0).stdout, "add --commit HEAD");
    course.set(0, "0Abc");
    fs::remove_file(course.path("ch04-scope/short-lived")).unwrap();
    course.commit();
    course.set(0, "-0Abc");

    for _ in 0..2 {
        course.run("port ch04 --commit HEAD~", 0);
        course.assert_files(["-0Abc", "Abcd", "Abcde"]);
    }
    assert_eq!(course.read("ch06-functions/short-lived"), "new\n");
    course.run("port ch04 --commit HEAD", 0);
    course.assert_files(["-0Abc", "0Abcd", "0Abcde"]);
    assert!(!course.path("ch06-functions/short-lived").exists());

    course.refuses(
        "port ch04 --commit absent",
        "cannot find the commit `absent`",
    );
    course.refuses("port ch04 --commit HEAD~2", "no commit comes before HEAD~2");
}

#[test]
fn a_range_of_commits_is_one_fix_and_its_conflict_is_resolved_once() {
    let Some(course) = Course::committed() else {
        return;
    };
    for letters in ["Abc", "AbC"] {
        course.set(0, letters);
        course.commit();
    }
    course.run("port ch04 --commit HEAD~2..", 1);
    course.set(1, "AbCd");
    course.run("port ch04 --commit HEAD~2..HEAD", 0);
    course.assert_files(["AbC", "AbCd", "AbCde"]);
}

#[test]
fn an_edit_made_after_porting_survives_the_next_port() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(0, "1bc");
    course.run("port ch04", 0);
    course.set(2, "1bcdE");
    course.run("port ch04", 0);
    course.assert_files(["1bc", "1bcd", "1bcdE"]);
}

#[test]
fn a_conflict_keeps_both_sides_and_is_resolved_once() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(0, "abC");
    course.write("ch04-scope/src/b.rs", "fine\n");
    let report = "\
src/a.rs
  ch05-control-flow  conflict: both versions are marked in the file
  ch06-functions     held back
src/b.rs
  ch05-control-flow  added
  ch06-functions     added

1 conflict to resolve by hand; then run this command again.
";
    assert_eq!(course.run("port ch04", 1).stdout, report);
    course.run("port ch04", 1);
    let marked = "a\nb\n<<<<<<< ch05-control-flow\nc\nd\n||||||| ch04-scope, before the fix\nc\n\
        =======\nC\n>>>>>>> ch04-scope\n";
    assert_eq!(course.read("ch05-control-flow/src/a.rs"), marked);
    course.refuses(
        "port ch05",
        "ch05-control-flow/src/a.rs still has conflict markers",
    );

    course.set(1, "abCd");
    for _ in 0..2 {
        course.run("port ch04", 0);
        course.assert_files(["abC", "abCd", "abCde"]);
    }
}

#[test]
fn new_files_are_copied_under_each_stages_library_name() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.write(
        "ch04-scope/tests/µ new.rs",
        "use ch04_scope::run; // arrives in ch04-scope\n",
    );
    course.set(0, "Abc");
    course.run("port ch04 tests/", 0);
    let copy = course.read("ch06-functions/tests/µ new.rs");
    assert_eq!(copy, "use ch06_functions::run; // arrives in ch04-scope\n");
    course.assert_files(["Abc", "abcd", "abcde"]);
}

#[test]
fn a_file_is_removed_only_where_it_is_the_same() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.set(1, "abc");
    fs::remove_file(course.path("ch04-scope/src/a.rs")).unwrap();
    assert_has(
        &course.run("port ch04", 1).stdout,
        "not removed, because this stage has changed it",
    );
    assert!(!course.path("ch05-control-flow/src/a.rs").exists());
    assert_eq!(course.read("ch06-functions/src/a.rs"), lines("abcde"));
}

#[test]
fn what_cannot_be_merged_is_left_as_it_is() {
    let Some(course) = Course::committed() else {
        return;
    };
    course.write("ch04-scope/only-here", "1");
    course.commit();
    course.write("ch04-scope/only-here", "2");
    course.write("ch04-scope/data", "\0one");
    course.write("ch05-control-flow/data", "\0two");
    let report = course.run("port ch04", 1).stdout;
    assert_has(&report, "conflict: a binary file cannot be merged");
    assert_has(&report, "conflict: this stage has no such file");
    assert_eq!(course.read("ch05-control-flow/data"), "\0two");
}

#[test]
fn mistakes_are_named() {
    let course = Course::new();
    course.refuses("port ch06", "no stage comes after ch06-functions");
    course.refuses("port ch04", "port needs a git repository");
}
