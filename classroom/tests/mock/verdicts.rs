//! Deliberately wrong compilers, each of which must get the right verdict.

use pretty_assertions::assert_eq;

use crate::Course;
use crate::common::assert_has;

const PASSED: &str = "passed";

/// The verdicts are for an invalid program, one that echoes, and one that exits with 1.
#[track_caller]
fn check(fault: &str, expected: [&str; 3]) {
    let course = Course::new();
    course.grade(fault, "", i32::from(expected != [PASSED; 3]));
    assert_eq!(course.verdicts(), expected, "{fault}");
}

#[test]
fn a_right_compiler_passes_in_its_own_words() {
    check("", [PASSED; 3]);
    check("echo 'warning: something' >&2", [PASSED; 3]);
    let coloured = r"printf '\033[1mmain.ugo\033[0m:2: nope' >&2";
    check(
        &format!("grep -q bad $2 && {coloured} && exit 1"),
        [PASSED; 3],
    );
}

#[test]
fn one_that_accepts_everything() {
    check(
        "exit 0",
        [
            "accepted an invalid program",
            "wrong output",
            "wrong status",
        ],
    );
}

#[test]
fn one_that_refuses_everything() {
    let refused = "refused a valid program";
    check(
        "echo $2:1: no >&2; exit 1",
        ["wrong error line", refused, refused],
    );
    check(
        "[ $1 = run ] && echo $2:1: no >&2 && exit 1",
        [PASSED, refused, PASSED],
    );
}

#[test]
fn a_crash_is_never_a_right_refusal() {
    for crash in [
        "kill -SEGV $$",
        "sh -c 'kill -ABRT $$'; exit $?",
        "echo \"thread 'main' panicked at src/main.rs:1:1:\" >&2; exit 101",
        "echo 'Traceback (most recent call last):' >&2; exit 1",
        r"printf 'panic: oops\n\ngoroutine 1 [running]:\n\tmain.go:3\n' >&2; exit 2",
    ] {
        check(
            &format!("echo $2:2:1: no good >&2; {crash}"),
            ["crashed"; 3],
        );
    }
}

#[test]
fn a_crash_does_not_pass_for_a_program_that_exits_with_1() {
    let traceback = "echo 'Traceback (most recent call last):' >&2";
    check(
        &format!("[ $1 = run ] && {traceback} && exit 1"),
        [PASSED, "crashed", "crashed"],
    );
}

#[test]
fn a_refusal_needs_the_right_line_and_status() {
    for (refusal, verdict) in [
        ("echo $2:1: no >&2; exit 1", "wrong error line"),
        ("echo $2:20: no >&2; exit 1", "wrong error line"),
        ("echo other.ugo:2: no >&2; exit 1", "wrong error line"),
        ("echo no >&2; exit 1", "wrong error line"),
        (
            "for n in 1 2 3; do echo $2:$n: no >&2; done; exit 1",
            "wrong error line",
        ),
        ("echo $2:2: no >&2; exit 3", "wrong status"),
    ] {
        check(
            &format!("if grep -q bad $2; then {refusal}; fi"),
            [verdict, PASSED, PASSED],
        );
    }
}

#[test]
fn a_refusal_without_a_marked_line_still_needs_a_message() {
    let course = Course::new();
    course.write("tests/cases/ch05/bad.ugo", "bad\n// rejected\n");
    course.grade("", "", 0);
    course.grade("grep -q bad $2 && exit 1", "", 1);
    assert_eq!(course.verdicts()[0], "wrong output");
}

#[test]
fn a_compiler_cannot_read_the_answers() {
    let course = Course::new();
    course.grade("echo $2 >> seen; cat $2 >> seen", "", 0);
    let seen = course.read("seen");
    assert_has(&seen, "main.ugo\ngood\nbad\n");
    assert!(
        !seen.contains("ERROR") && !seen.contains("stdout"),
        "{seen}"
    );
}

#[test]
fn a_program_of_several_files_is_passed_as_its_folder() {
    let course = Course::new();
    course.write("secret/two/main.ugo", "main\n");
    course.write("secret/two/lib/lib.ugo", "lib // ERROR\n");
    let options = "--cases secret --only hidden";
    course.grade(
        "ls $2/lib/lib.ugo && echo $2/lib/lib.ugo:1 >&2; exit 1",
        options,
        0,
    );
    course.grade("echo $2/main.ugo:1 >&2; exit 1", options, 1);
    assert_eq!(course.verdicts(), ["wrong error line"]);
}
