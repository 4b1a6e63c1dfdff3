//! `results.json`, as in Gradescope's "Autograder Specifications".
//!
//! The steps carry the points, and a passed or failed entry for each case follows them.

use anyhow::Result;
use serde_json::{Value, json};
use ugo_judge::{StepScore, Verdict};

use super::{Class, Grade, Graded, feedback, hundredths};
use crate::assignment::Origin;

/// In format 1, `score` is the number of cases passed.
const FORMAT: u32 = 2;

/// Gradescope means its own `hidden` for tests that are never to be seen.
const LATER: &str = "after_published";

pub fn render(class: &Class) -> Result<String> {
    let mut results = json!({
        "score": 0,
        "output": "The grader was stopped before it could finish.",
        // A compiler's output must never be taken for HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "extra_data": { "format": FORMAT, "assignment": class.assignment.name },
    });
    if let Some(grade) = class.grades.first() {
        let steps = grade.score.steps.iter().map(|score| step(class, score));
        let cases = grade.results.iter().map(|result| case(grade, result));
        results["score"] = json!(grade.score.total);
        results["execution_time"] = json!(grade.time.as_secs());
        results["output"] = json!(summary(grade));
        results["extra_data"]["passed"] = json!(grade.passes().passed);
        results["tests"] = steps.chain(penalty(grade)).chain(cases).collect();
    }
    Ok(serde_json::to_string_pretty(&results)? + "\n")
}

/// Students see this at once, so it must say nothing of the hidden cases.
fn summary(grade: &Grade) -> String {
    match &grade.build_error {
        Some(error) => format!("{}\n{error}", Verdict::DoesNotBuild),
        None => {
            let [new, earlier] = [Origin::New, Origin::Earlier].map(|o| grade.passes_of(o));
            format!("Passed {new} new cases and {earlier} earlier ones.")
        }
    }
}

fn step(class: &Class, score: &StepScore) -> Value {
    let mut steps = class.assignment.steps.iter();
    let visible = steps.find(|step| step.name == score.name);
    json!({
        "name": match visible {
            Some(step) => format!("Step {}: {}", step.name, step.title),
            None => "Hidden cases".to_owned(),
        },
        "score": hundredths(score.earned),
        "max_score": hundredths(score.worth),
        "status": status(score.cases.is_full()),
        "visibility": if visible.is_some() { "visible" } else { LATER },
    })
}

/// It is a share of all that was earned, and so would give the hidden cases' part away.
fn penalty(grade: &Grade) -> Option<Value> {
    let has_hidden = grade.passes_of(Origin::Hidden).total > 0;
    (grade.score.penalty > 0.0).then(|| {
        json!({
            "name": "Earlier cases that no longer pass",
            "score": -hundredths(grade.score.penalty),
            "max_score": 0,
            "status": status(false),
            "visibility": if has_hidden { LATER } else { "visible" },
        })
    })
}

fn case(grade: &Grade, result: &Graded) -> Value {
    let mut test = json!({
        "name": result.test.name(),
        "status": status(result.failure.is_none()),
        "visibility": if result.test.origin == Origin::Hidden { LATER } else { "visible" },
    });
    if let Some(failure) = &result.failure {
        let verdict = failure.verdict.to_string();
        let evidence = feedback::explain(grade, result.test, failure);
        test["output"] = json!(format!("{verdict}\n{evidence}"));
        test["extra_data"] = json!({ "verdict": verdict });
    }
    test
}

fn status(passed: bool) -> &'static str {
    if passed { "passed" } else { "failed" }
}
