//! The options of `grade` that choose cases and back ends, and slips in any of them.

use pretty_assertions::assert_eq;
use ugo_corpus::tool;

use crate::Course;
use crate::common::assert_has;

#[test]
fn grading_is_cumulative_unless_told_otherwise() {
    let course = Course::new();
    course.write("secret/louder.ugo", "echo\n// stdin: 8\n// stdout: 8\n");
    for (options, summary) in [
        ("", "3/3 passed (new 2/2, earlier 1/1)"),
        ("--new-only", "2/2 passed (new 2/2)"),
        (
            "--cases secret",
            "4/4 passed (new 2/2, hidden 1/1, earlier 1/1)",
        ),
        (
            "--only ch04 --only ch05/bad -j 2",
            "2/2 passed (new 1/1, earlier 1/1)",
        ),
    ] {
        let report = course.grade("", options, 0).stdout;
        let first_line = report.lines().next().unwrap();
        assert_eq!(first_line, format!("sh compiler.sh: {summary}"));
    }
}

#[test]
fn a_teachers_slip_stops_the_run_before_it_starts() {
    let course = Course::new();
    course.write("empty/notes.txt", "");
    course.write("typo/case.ugo", "echo\n// stdot: 1\n");
    for (line, reason) in [
        (
            "grade ch09 ch04-scope",
            "no assignment is called `ch09`; there are ch05",
        ),
        ("grade ch05", "required"),
        ("grade ch05 nobody", "cannot find nobody"),
        ("grade ch05 ch04-scope ch04-scope/", "is named twice"),
        (
            "grade ch05 ch04-scope ch06-functions --gradescope r.json",
            "one submission",
        ),
        ("grade ch05 --compiler \"'sh\"", "quotes"),
        ("grade ch05 --compiler true --cases absent", "absent"),
        (
            "grade ch05 --compiler true --cases empty",
            "empty holds no .ugo cases",
        ),
        (
            "grade ch05 --compiler true --cases typo",
            "`stdot` is not an expectation",
        ),
        (
            "grade ch05 --compiler true --only ch05/ech",
            "no case, step or group called `ch05/ech`",
        ),
        (
            "grade ch05 --json ada.zip ch04-scope",
            "over ada.zip, which may be a submission",
        ),
        (
            "grade ch05 --compiler true --feedback Cargo.toml",
            "cannot write Cargo.toml/true.txt",
        ),
        ("grade ch05 --compiler true --timeout 0", "above 0"),
        (
            "grade ch05 --compiler true --csv tests",
            "cannot write tests: it is a folder",
        ),
        (
            "grade ch05 --compiler true --csv Cargo.toml/a.csv",
            "cannot write Cargo.toml/a.csv",
        ),
    ] {
        course.refuses(line, reason);
    }
}

#[test]
fn a_comment_that_resembles_an_expectation_draws_a_warning() {
    let course = Course::new();
    course.write("secret/slip.ugo", "good\nbad //ERROR\n");
    course.write("secret/prose.ugo", "fail // error handling\n// exit: 1\n");
    let stderr = course.grade("", "--cases secret", 0).stderr;
    assert_has(
        &stderr,
        "warning: secret/slip.ugo:2: `//ERROR` is read as `// ERROR`",
    );
    assert_has(
        &stderr,
        "secret/prose.ugo:1: `// error handling` is only a comment",
    );
}

#[test]
fn with_llvm_the_printed_ir_must_run_too() {
    let course = Course::new();
    let without_clang = course
        .command("grade ch05 --compiler /bin/sh --llvm")
        .env("PATH", "");
    let outcome = crate::expect_status(&without_clang, 2);
    assert_has(&outcome.stderr, "--llvm needs clang");

    let Some(_) = tool::require("clang") else {
        return;
    };
    course.write("secret/fail.ugo", "fail\n// exit: 1\n");
    let options = "--cases secret --only hidden --llvm";
    let prints = |status| {
        format!("[ $1 = asm ] && echo 'define i32 @main() {{ ret i32 {status} }}' && exit")
    };
    course.grade(&prints(1), options, 0);
    let outcome = course.grade(&prints(2), options, 1);
    assert_eq!(course.verdicts(), ["wrong status"]);
    assert_has(&outcome.stdout, " --llvm --only hidden/fail\n");
}
