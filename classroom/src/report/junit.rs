//! JUnit XML, as in the `junit-10.xsd` of Jenkins's xUnit plugin: a suite for each submission.

use super::{Class, FORMAT, Grade, Graded, NOT_GRADED, hundredths};
use crate::style::escape_markup as escape;

pub fn render(class: &Class) -> String {
    let (assignment, grades) = (escape(&class.assignment.name), &class.grades);
    let errors = class.waiting().len();
    let tests = errors + grades.len() * class.tests.len();
    let failures: usize = grades.iter().map(|grade| grade.failures().count()).sum();
    let graded = grades.iter().map(|grade| suite(&assignment, grade));
    let suites: String = graded
        .chain(class.waiting().iter().map(|name| waiting(name)))
        .collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="{assignment}" tests="{tests}" failures="{failures}" errors="{errors}">
{suites}</testsuites>
"#
    )
}

/// An error, so that a run which was stopped cannot look like one in which all passed.
fn waiting(name: &str) -> String {
    let name = escape(name);
    format!(
        r#"  <testsuite name="{name}" tests="1" failures="0" errors="1">
    <testcase classname="{name}" name="grading"><error type="{NOT_GRADED}"/></testcase>
  </testsuite>
"#
    )
}

fn suite(assignment: &str, grade: &Grade) -> String {
    let name = escape(&grade.name);
    let (tests, failures) = (grade.results.len(), grade.failures().count());
    let time = grade.time.as_secs_f64();
    let cases: String = grade
        .results
        .iter()
        .map(|result| case(grade, result))
        .collect();
    let points = points(grade);
    let build_error = escape(grade.build_error.as_deref().unwrap_or_default());
    format!(
        r#"  <testsuite name="{name}" tests="{tests}" failures="{failures}" errors="0" time="{time:.3}">
    <properties>
      <property name="format" value="{FORMAT}"/>
      <property name="assignment" value="{assignment}"/>
{points}    </properties>
{cases}    <system-err>{build_error}</system-err>
  </testsuite>
"#
    )
}

fn points(grade: &Grade) -> String {
    let property = |name: &str, points: f64| {
        let (name, value) = (escape(name), hundredths(points));
        format!("      <property name=\"{name}\" value=\"{value}\"/>\n")
    };
    let mut out = property("score", grade.score.total) + &property("penalty", grade.score.penalty);
    for step in &grade.score.steps {
        out += &property(&format!("step {}", step.name), step.earned);
    }
    out
}

fn case(grade: &Grade, result: &Graded) -> String {
    // Viewers tell tests apart by class and name, whatever their suite.
    let (class, name) = (escape(&grade.name), escape(&result.test.name()));
    let time = result.time.as_secs_f64();
    let start = format!(r#"    <testcase classname="{class}" name="{name}" time="{time:.3}""#);
    let Some(failure) = &result.failure else {
        return format!("{start}/>\n");
    };
    let (verdict, text) = (
        failure.verdict,
        escape(&grade.explain(result.test, failure)),
    );
    format!(
        r#"{start}>
      <failure type="{verdict}" message="{verdict}">{text}</failure>
    </testcase>
"#
    )
}
