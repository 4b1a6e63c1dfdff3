//! The report for a student, as plain text.
//!
//! A student has a handout and not this repository, so every command here is one that works
//! in a handout. Of the hidden cases it gives only how many passed.

use ugo_corpus::MAIN;
use ugo_judge::{Failure, excerpt};

use super::{Class, Grade, NOT_GRADED, printable, terminal};
use crate::assignment::{Origin, Test};
use crate::style::indent;

/// How many of a step's failures are shown in full. The rest mostly have the same cause.
const SHOWN: usize = 3;

pub fn waiting(class: &Class, name: &str) -> String {
    format!("{}\n{NOT_GRADED}\n", title(class, name))
}

pub fn render(class: &Class, grade: &Grade) -> String {
    let mut out = format!(
        "{}\nScore: {} of 100\n\n",
        title(class, &grade.name),
        grade.score.total
    );
    if let Some(error) = &grade.build_error {
        return out + "No case could be run:\n\n" + &indent(error, "    ");
    }
    out += &indent(&terminal::steps(grade), "    ");

    let mut failures: Vec<(&Test, &Failure)> = grade.failures().collect();
    failures.retain(|(test, _)| test.origin != Origin::Hidden);
    for failures in failures.chunk_by(|(a, _), (b, _)| a.step == b.step) {
        out += &format!("\n== {} ==\n", heading(class, failures[0].0));
        for (at, (test, failure)) in failures.iter().enumerate() {
            let gap = if at <= SHOWN { "\n" } else { "" };
            out += &format!("{gap}{}: {}\n", test.name(), failure.verdict);
            if at < SHOWN {
                out += &indent(&explain(grade, test, failure), "    ");
            }
        }
    }
    out
}

/// The evidence for a failure, and how the student can repeat it.
pub fn explain(grade: &Grade, test: &Test, failure: &Failure) -> String {
    let detail = &failure.detail;
    if grade.compiler.is_none() && test.origin != Origin::Hidden {
        let name = test.name();
        return format!("{detail}repeat: cargo test --test cases -- --exact {name}\n");
    }
    // No `cargo test` has this case, so it is written out, to be saved and run.
    let case = &test.case;
    let has_input = !case.rejected && !case.stdin.is_empty();
    let files = case.files.iter().map(|(name, text)| (name.as_str(), text));
    let mut out = detail.clone();
    for (name, text) in files.chain(has_input.then_some(("input.txt", &case.stdin))) {
        out += &format!("{name}:\n{}", indent(text, "  "));
    }
    let compiler = excerpt(grade.compiler.as_deref().unwrap_or("cargo run --"));
    let command = if case.rejected { "asm" } else { "run" };
    let program = if case.files.len() == 1 { MAIN } else { "." };
    let input = if has_input { " < input.txt" } else { "" };
    out + &format!(
        "repeat: {} {command} {program}{input}\n",
        compiler.trim_end()
    )
}

fn title(class: &Class, name: &str) -> String {
    format!("{}: {}\n", class.assignment.name, printable(name))
}

fn heading(class: &Class, test: &Test) -> String {
    match test.step.map(|step| &class.assignment.steps[step]) {
        Some(step) => format!("{}: {}", step.name, step.title),
        None => "earlier cases, which the starter passed".to_owned(),
    }
}
