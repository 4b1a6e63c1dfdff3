//! One score with its steps, as the teacher and the student each see it.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::Course;
use crate::common::assert_has;

/// Has the steps `first`, worth 30, and `second`, worth 20, and a hidden case worth 50.
/// The compiler passes `first` and half of `second`, and breaks the earlier case. That
/// earns 30 + 10, less 2%.
fn graded(options: &str) -> (Course, String) {
    let course = Course::new();
    course.write(
        "classroom/assignments/ch05/assignment.toml",
        r#"summary = "Loops"
           start = "ch04"
           goal = "ch05"
           hidden_points = 5
           step = [
               { name = "first", title = "One", points = 3, cases = ["bad", "echo"] },
               { name = "second", title = "Two", points = 2 },
           ]"#,
    );
    course.write("tests/cases/ch05/quiet.ugo", "quiet\n");
    course.write(
        "tests/cases/ch05/sum.ugo",
        "sum\n// stdin: 1 2\n// stdout: 3\n",
    );
    course.write("secret/classified.ugo", "classified\n// exit: 5\n");
    let options = format!("--cases secret {options}");
    let terminal = course
        .grade("grep -q fail $2 && exit 0", &options, 1)
        .stdout;
    (course, terminal)
}

#[test]
fn the_terminal_shows_where_it_comes_from() {
    let expected = "\
3 failures not shown; --show N shows more.
sh compiler.sh: 3/6 passed (new 3/4, hidden 0/1, earlier 0/1)
    wrong output: 1, wrong status: 2
    first      2/2    30 of 30
    second     1/2    10 of 20
    hidden     0/1    0 of 50
    earlier    0/1    -0.8
    score 39.2 of 100
";
    assert_eq!(graded("--show 0").1, expected);
    let one_step = graded("--only second").1;
    assert!(one_step.ends_with("1/2 passed (new 1/2)\n    wrong output: 1\n"));
}

#[test]
fn csv_and_junit_have_it_and_each_step() {
    let (course, _) = graded("--csv a.csv");
    let csv = course.read("a.csv");
    let columns = r#""score","reason","penalty","step first","step second","step hidden""#;
    assert_has(&csv, &format!("\"too much output\",{columns}\r\n"));
    assert!(csv.ends_with(",39.2,\"\",0.8,30,10,0\r\n"), "{csv}");
    for (name, value) in [("score", 39.2), ("penalty", 0.8), ("step second", 10.0)] {
        let property = format!(r#"<property name="{name}" value="{value}"/>"#);
        assert_has(&course.read("junit.xml"), &property);
    }
}

#[test]
fn json_has_everything_in_a_file_or_alone_on_standard_output() {
    let (course, _) = graded("--json a.json");
    assert_eq!(graded("--json").1, course.read("a.json"));
    let mut report: Value = serde_json::from_str(&course.read("a.json")).unwrap();
    let cases = report["submissions"][0]["cases"].take();
    let step = |name, earned: f64, worth: f64, passed, total| json!({"name": name, "earned": earned, "worth": worth, "passed": passed, "total": total});
    let expected = json!({
        "format": 1, "assignment": "ch05", "not_graded": [], "passed_over": [],
        "submissions": [{
            "name": "sh compiler.sh", "path": null, "reason": null, "cases": null,
            "score": 39.2, "penalty": 0.8, "passed": 3, "total": 6,
            "steps": [
                step("first", 30.0, 30.0, 2, 2),
                step("second", 10.0, 20.0, 1, 2),
                step("hidden", 0.0, 50.0, 0, 1),
            ],
        }],
    });
    assert_eq!(report, expected);
    let first = json!({
        "name": "ch05/bad", "origin": "new", "step": "first", "verdict": "passed", "detail": null,
    });
    let last = json!({
        "name": "ch04/fail", "origin": "earlier", "step": null, "verdict": "wrong status",
        "detail": "--- expected\n+++ actual\n-[run exits with status 1]\n+[run exits with status 0]\n",
    });
    assert_eq!([&cases[0], &cases[5]], [&first, &last]);
}

#[test]
fn gradescope_has_the_points_on_the_steps_and_keeps_what_is_hidden_back() {
    let (course, _) = graded("--gradescope results.json");
    let mut results: Value = serde_json::from_str(&course.read("results.json")).unwrap();
    assert!(results["execution_time"].take().is_u64());
    let tests = results["tests"].take();
    let expected = json!({
        "score": 39.2,
        "execution_time": null,
        "output": "Passed 3/4 new cases and 0/1 earlier ones.",
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "extra_data": {"format": 2, "assignment": "ch05", "passed": 3},
        "tests": null,
    });
    assert_eq!(results, expected);

    let keys = ["name", "score", "max_score", "status", "visibility"];
    let row = |test: &Value| json!(keys.map(|key| &test[key]));
    let expected = json!([
        ["Step first: One", 30.0, 30.0, "passed", "visible"],
        ["Step second: Two", 10.0, 20.0, "failed", "visible"],
        ["Hidden cases", 0.0, 50.0, "failed", "after_published"],
        [
            "Earlier cases that no longer pass",
            -0.8,
            0,
            "failed",
            "after_published"
        ],
        ["ch05/bad", null, null, "passed", "visible"],
        ["ch05/echo", null, null, "passed", "visible"],
        ["ch05/quiet", null, null, "passed", "visible"],
        ["ch05/sum", null, null, "failed", "visible"],
        ["hidden/classified", null, null, "failed", "after_published"],
        ["ch04/fail", null, null, "failed", "visible"],
    ]);
    assert_eq!(
        Value::from_iter(tests.as_array().unwrap().iter().map(row)),
        expected
    );
    assert_eq!(tests[8]["extra_data"], json!({"verdict": "wrong status"}));
    assert_eq!(
        tests[8]["output"],
        "wrong status\n--- expected\n+++ actual\n\
         -[run exits with status 5]\n+[run exits with status 0]\n\
         main.ugo:\n  classified\nrepeat: sh compiler.sh run main.ugo\n"
    );
}

#[test]
fn feedback_has_commands_for_the_student_and_no_hidden_case() {
    let (course, _) = graded("--feedback notes");
    let expected = "\
ch05: sh compiler.sh

Score: 39.2 of 100

    first      2/2    30 of 30
    second     1/2    10 of 20
    hidden     0/1    0 of 50
    earlier    0/1    -0.8

== second: Two ==

ch05/sum: wrong output
    --- expected
    +++ actual
    -3
     [run exits with status 0]
    main.ugo:
      sum
    input.txt:
      1 2
    repeat: sh compiler.sh run main.ugo < input.txt

== earlier cases, which the starter passed ==

ch04/fail: wrong status
    --- expected
    +++ actual
    -[run exits with status 1]
    +[run exits with status 0]
    main.ugo:
      fail
    repeat: sh compiler.sh run main.ugo
";
    assert_eq!(course.read("notes/sh compiler.sh.txt"), expected);

    course.write_crate("in/ada", "ada", "fn main() {}");
    course.write_crate("in/bob", "bob", "fn main() { oops }");
    course.run("grade ch05 in/ada in/bob --feedback notes", 1);
    let repeat = "    repeat: cargo test --test cases -- --exact ch05/sum\n";
    assert_has(&course.read("notes/ada.txt"), repeat);
    assert_has(&course.read("notes/bob.txt"), "cannot find value `oops`");
}
