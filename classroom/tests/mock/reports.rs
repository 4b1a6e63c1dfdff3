//! Each report, against what its format's documentation asks for.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::Course;
use crate::common::assert_has;

/// Prints what could break a report: markup, quotes, an escape, a NUL, and bad UTF-8.
const NOISY: &str = r#"[ $1 = run ] && grep -q echo $2 && printf '<a>&"]]>\033[2J\000\377\n'"#;

#[test]
fn a_failure_has_a_verdict_a_diff_and_a_command_that_repeats_it() {
    let course = Course::new();
    let fault = "[ $1 = run ] && grep -q echo $2 && printf '7 \\n8' && echo oh >&2 && exit";
    let outcome = course.grade(fault, "--timeout 20", 1);
    let repeat = "grade ch05 --compiler 'sh compiler.sh' --timeout 20 --only ch05/echo";
    let failure = format!(
        "FAIL ch05/echo: wrong output
    --- expected
    +++ actual
    -7
    +7 ⏎
    +8[no newline]
     [run exits with status 0]
    standard error:
      oh
    repeat: cargo classroom {repeat}

"
    );
    let summary = "\
sh compiler.sh: 2/3 passed (new 1/2, earlier 1/1)
    wrong output: 1
    ch05    1/2    0 of 100
    score 0 of 100
";
    assert_eq!(outcome.stdout, format!("{failure}{summary}"));
    assert_has(&outcome.stderr, "[1/1] sh compiler.sh\n");
    assert_has(&course.run(repeat, 1).stdout, &failure);
}

#[test]
fn the_terminal_gets_no_control_characters_and_no_endless_list() {
    let course = Course::new();
    assert_has(
        &course.grade(NOISY, "", 1).stdout,
        "+<a>&\"]]>\\u{1b}[2J\\u{0}\u{fffd}\n",
    );
    let outcome = course.grade("exit 0", "--show 1", 1);
    assert_eq!(outcome.stdout.matches("FAIL").count(), 1);
    assert_has(&outcome.stdout, "2 failures not shown");
}

/// RFC 4180: CRLF after each record, and a quote in a quoted field doubled.
#[test]
fn csv_has_a_row_for_each_submission_and_names_stay_text() {
    let course = Course::new();
    for name in ["=1+1", "007", "Zoë, \"Z\""] {
        course.write(&format!("{name}/notes.txt"), "");
    }
    course.run("grade ch05 =1+1 007/ 'Zoë, \"Z\"' --csv out/class.csv", 1);
    let header = "submission,assignment,format,passed,total,new passed,new total,hidden passed,\
        hidden total,earlier passed,earlier total,does not build,wrong output,wrong status,\
        accepted an invalid program,refused a valid program,wrong error line,crashed,\
        timed out,too much output,score,reason,penalty,step ch05";
    let header = header.replace(',', "\",\"");
    let rest = "\"ch05\",1,0,3,0,2,0,0,0,1,3,0,0,0,0,0,0,0,0,\
        0,\"there is no Cargo.toml in the submission\",0,0\r\n";
    assert_eq!(
        course.read("out/class.csv"),
        format!("\u{feff}\"{header}\"\r\n\"'=1+1\",{rest}\"'007\",{rest}\"Zoë, \"\"Z\"\"\",{rest}")
    );

    course.grade("exit 0", "--csv out/class.csv", 1);
    assert_has(
        &course.read("out/class.csv"),
        "\"ch05\",1,0,3,0,2,0,0,0,1,0,1,1,1,0,0,0,0,0,0,\"\",0,0\r\n",
    );
}

/// For each element that we write: its parent, and the attributes that `junit-10.xsd`
/// requires and allows.
const JUNIT: [(&str, &str, &[&str], &[&str]); 7] = [
    (
        "testsuites",
        "",
        &[],
        &["name", "time", "tests", "failures", "errors"],
    ),
    (
        "testsuite",
        "testsuites",
        &["tests"],
        &["name", "failures", "errors", "time"],
    ),
    ("properties", "testsuite", &[], &[]),
    ("property", "properties", &["name", "value"], &[]),
    ("testcase", "testsuite", &["name"], &["classname", "time"]),
    ("failure", "testcase", &[], &["type", "message"]),
    ("system-err", "testsuite", &[], &[]),
];

#[test]
fn junit_follows_its_schema_whatever_the_compiler_prints() {
    let course = Course::new();
    course.grade(NOISY, "", 1);
    let xml = course.read("junit.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    for element in document.descendants().filter(|node| node.is_element()) {
        let name = element.tag_name().name();
        let (_, parent, required, allowed) = JUNIT.iter().find(|rule| rule.0 == name).unwrap();
        assert_eq!(element.parent().unwrap().tag_name().name(), *parent);
        assert!(
            required.iter().all(|&key| element.has_attribute(key)),
            "{name}"
        );
        for key in element.attributes().map(|attribute| attribute.name()) {
            assert!(
                required.contains(&key) || allowed.contains(&key),
                "{name} {key}"
            );
        }
        if name.starts_with("testsuite") {
            let counts = ["tests", "failures"].map(|key| element.attribute(key).unwrap());
            assert_eq!(counts, ["3", "1"]);
        } else if name == "failure" {
            assert_has(element.text().unwrap(), "+<a>&\"]]>");
        }
    }
    assert_has(&xml, r#"<property name="format" value="1"/>"#);
    assert_eq!(course.verdicts(), ["passed", "wrong output", "passed"]);
}

#[test]
fn a_report_goes_into_a_pipe_only_once() {
    let course = Course::new();
    let stdout = course.grade("", "--csv /dev/stdout", 0).stdout;
    assert_eq!(stdout.matches("\"submission\"").count(), 1);
}

#[test]
fn gradescope_is_told_why_a_submission_does_not_build() {
    let course = Course::new();
    course.run("grade ch05 tests --gradescope results.json", 1);
    let results: Value = serde_json::from_str(&course.read("results.json")).unwrap();
    assert_eq!(results["score"], 0.0);
    assert_eq!(
        results["output"],
        "does not build\nthere is no Cargo.toml in the submission\n"
    );
}
