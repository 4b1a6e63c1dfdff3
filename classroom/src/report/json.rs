//! A class as JSON, with all that the grader knows.

use anyhow::Result;
use serde_json::{Value, json};
use ugo_judge::StepScore;

use super::{Class, FORMAT, Grade, Graded, hundredths};
use crate::assignment::Origin;

pub fn render(class: &Class) -> Result<String> {
    let submissions = class.grades.iter().map(|grade| submission(class, grade));
    let report = json!({
        "format": FORMAT,
        "assignment": class.assignment.name,
        "submissions": Vec::from_iter(submissions),
        "not_graded": class.waiting(),
        "passed_over": class.strays,
    });
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}

fn submission(class: &Class, grade: &Grade) -> Value {
    let cases = grade.results.iter().map(|result| case(class, result));
    json!({
        "name": grade.name,
        "path": grade.path.as_ref().map(|path| path.to_string_lossy()),
        "score": grade.score.total,
        "penalty": hundredths(grade.score.penalty),
        "passed": grade.passes().passed,
        "total": grade.passes().total,
        "reason": grade.build_error,
        "steps": Vec::from_iter(grade.score.steps.iter().map(step)),
        "cases": Vec::from_iter(cases),
    })
}

fn step(step: &StepScore) -> Value {
    json!({
        "name": step.name,
        "earned": hundredths(step.earned),
        "worth": hundredths(step.worth),
        "passed": step.cases.passed,
        "total": step.cases.total,
    })
}

fn case(class: &Class, result: &Graded) -> Value {
    let failure = result.failure.as_ref();
    json!({
        "name": result.test.name(),
        "origin": match result.test.origin {
            Origin::New => "new",
            Origin::Hidden => "hidden",
            Origin::Earlier => "earlier",
        },
        "step": result.test.step.map(|step| &class.assignment.steps[step].name),
        "verdict": failure.map_or("passed".to_owned(), |failure| failure.verdict.to_string()),
        "detail": failure.map(|failure| &failure.detail),
    })
}
