//! Ctrl-C in the middle of a class, and what the next run may take over.

use std::fs;

use pretty_assertions::assert_eq;

use crate::common::assert_has;
use crate::{Course, RIGHT};

const GRADE: &str = "grade ch05 ada bob cy --compiler 'sh ugo.sh' --csv a.csv --cases secret";

/// A class whose grading was stopped during the second of its three students.
fn interrupted(options: &str) -> Course {
    let course = Course::new();
    course.write("secret/more.ugo", "more\n// exit: 5\n");
    let (log, gate) = (course.path("log"), course.path("gate"));
    let stop = format!("[ -e {gate:?} ] && kill -INT $PPID && exec sleep 100");
    for (student, first) in [("ada", ""), ("bob", &stop), ("cy", "")] {
        let script = format!("echo {student} >> {log:?}\n{first}\n{RIGHT}");
        course.write(&format!("{student}/ugo.sh"), &script);
    }
    course.write("gate", "");
    let outcome = course.run(&format!("{GRADE} {options}"), 2);
    assert_has(&outcome.stderr, "stopped with 1 of 3 graded");
    fs::remove_file(gate).unwrap();
    course
}

/// Whose compilers a run starts.
fn started_by(course: &Course, options: &str) -> Vec<String> {
    course.write("log", "");
    course.run(&format!("{GRADE} {options}"), 1);
    let mut students: Vec<String> = course.read("log").lines().map(String::from).collect();
    students.dedup();
    students
}

#[test]
fn every_report_has_those_who_were_graded_and_says_who_was_not() {
    let reports = "--json a.json --junit junit.xml --feedback notes";
    let course = interrupted("");
    // Marks from a whole run, which the next one must not leave standing.
    course.run(&format!("{GRADE} {reports}"), 1);
    course.write("gate", "");
    course.run(&format!("{GRADE} {reports}"), 2);

    let csv = course.read("a.csv");
    let rows: Vec<&str> = csv.lines().skip(1).collect();
    assert_has(rows[0], "\"ada\",\"ch05\",1,3,4,");
    let blanks = "\"\",".repeat(18);
    let waiting = |name| format!(r#""{name}","ch05",1,{blanks}"not graded yet","","","""#);
    assert_eq!(rows[1..], ["bob", "cy"].map(waiting));

    let json: serde_json::Value = serde_json::from_str(&course.read("a.json")).unwrap();
    assert_eq!(json["submissions"].as_array().unwrap().len(), 1);
    assert_eq!(json["not_graded"], serde_json::json!(["bob", "cy"]));
    assert_eq!(course.verdicts()[4..], ["not graded yet"; 2]);
    assert_has(&course.read("notes/ada.txt"), "Score: 66.6 of 100");
    assert_eq!(course.read("notes/cy.txt"), "ch05: cy\n\nnot graded yet\n");
}

#[test]
fn the_same_command_goes_on_and_then_starts_afresh() {
    let course = interrupted("--feedback notes");
    assert_eq!(started_by(&course, "--feedback notes"), ["bob", "cy"]);
    let resumed = ["a.csv", "notes/ada.txt"].map(|name| course.read(name));
    assert_eq!(
        started_by(&course, "--feedback notes"),
        ["ada", "bob", "cy"]
    );
    assert_eq!(
        resumed,
        ["a.csv", "notes/ada.txt"].map(|name| course.read(name))
    );
}

#[test]
fn looking_at_one_case_in_between_loses_nothing() {
    let course = interrupted("");
    assert_eq!(started_by(&course, "--only hidden"), ["ada", "bob", "cy"]);
    assert_eq!(started_by(&course, ""), ["bob", "cy"]);
}

#[test]
fn nothing_is_taken_over_after_a_change() {
    for options in [
        "--fresh",
        "--timeout 20",
        "--total-timeout 500",
        "--new-only",
    ] {
        let started = started_by(&interrupted(""), options);
        assert_eq!(started, ["ada", "bob", "cy"], "{options}");
    }
    for (file, text) in [
        ("ada/library", ""),
        ("secret/more.ugo", "more\n// exit: 6\n"),
        ("tests/cases/ch04/fail.ugo", "fail again\n// exit: 1\n"),
        (
            "classroom/assignments/ch05/assignment.toml",
            "summary = \"\"\nstart = \"ch04\"\ngoal = \"ch05\"\nhidden_points = 1\n",
        ),
    ] {
        let course = interrupted("");
        course.write(file, text);
        assert_eq!(started_by(&course, ""), ["ada", "bob", "cy"], "{file}");
    }
}

#[test]
fn saved_results_that_are_damaged_are_made_again() {
    let course = interrupted("");
    for entry in course
        .path("target/classroom/unfinished")
        .read_dir()
        .unwrap()
    {
        fs::write(entry.unwrap().path(), "{\"source\":").unwrap();
    }
    assert_eq!(started_by(&course, ""), ["ada", "bob", "cy"]);
}
