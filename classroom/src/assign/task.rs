//! A handout's `TASK.md`: the task, its steps, and how to work.

use anyhow::Result;

use super::Form;
use super::gaps::Gap;
use crate::assignment::{Assignment, Kind, Step, Test};
use crate::course::Course;
use crate::files;
use crate::style::count;

/// The part that is the same for every assignment.
const INSTRUCTIONS: &str = include_str!("../../handout/instructions.md");
const GUIDED: &str = include_str!("../../handout/guided.md");

pub fn render(
    course: &Course,
    assignment: &Assignment,
    form: Form,
    tests: &[Test],
    gaps: &[Gap],
) -> Result<String> {
    let mut text = statement(assignment)?;
    // The task of a stage that has parts goes on with theirs, a level down.
    for part in parts(course, assignment)? {
        text += &format!("#{}", statement(&part)?.replace("\n#", "\n##"));
    }
    text += "## Where you start\n\n";
    text += &match form {
        Form::Starter => starter(assignment),
        Form::Guided { .. } => GUIDED.to_owned(),
    };
    text += "\n## Steps\n\nEach is an evening's work or less. Do them in order.\n\n";
    for (at, step) in assignment.steps.iter().enumerate() {
        let cases = tests.iter().filter(|test| test.step == Some(at));
        let worth = 100.0 * step.points / assignment.points();
        text += &format!("### {}. {}\n\n", at + 1, step.title);
        text += &format!(
            "`cargo test {}` runs its {}, ",
            step.name,
            count(cases.count(), "case")
        );
        text += &format!("worth {} of the 100.\n", (worth * 10.0).round() / 10.0);
        text += &details(step, gaps.iter().filter(|gap| gap.step == at));
    }
    Ok(text + INSTRUCTIONS)
}

fn statement(assignment: &Assignment) -> Result<String> {
    let text = files::read_text(&assignment.dir.join("task.md"))?;
    Ok(format!("{}\n\n", text.trim_end()))
}

/// The parts that a stage's assignment names, or else all that have its goal.
fn parts<'a>(course: &'a Course, assignment: &Assignment) -> Result<Vec<Assignment<'a>>> {
    if !assignment.parts.is_empty() || !matches!(assignment.kind, Kind::Stage) {
        let find = |name: &String| Assignment::find(course, name);
        return assignment.parts.iter().map(find).collect();
    }
    let mut all = Assignment::all(course)?;
    all.retain(|other| matches!(other.kind, Kind::Part(_)) && other.goal == assignment.goal);
    Ok(all)
}

fn starter(assignment: &Assignment) -> String {
    let (start, goal) = (assignment.start.name, assignment.goal.name);
    let list = |paths: &[std::path::PathBuf]| {
        let quoted: Vec<_> = paths
            .iter()
            .map(|p| format!("`{}`", files::slashed(p)))
            .collect();
        quoted.join(", ")
    };
    let mut text = format!(
        "This folder is the compiler {start}. `README.md` gives the order in which to read it.\n"
    );
    let starter = &assignment.starter;
    if !starter.given.is_empty() {
        text += &format!(
            "These are finished already, as {goal} has them: {}.\n",
            list(&starter.given)
        );
    }
    if !starter.except.is_empty() {
        text += &format!(
            "Among them, these are left for you to extend: {}.\n",
            list(&starter.except)
        );
    }
    if !starter.aside.is_empty() {
        text += &format!(
            "These wait under `aside/` until your compiler can compile them: {}.\n\
             Then move them into place, list each file in `src/support/library.rs`, and each package in `src/syntax/library.rs`.\n",
            list(&starter.aside)
        );
    }
    text + "\nWhen you add a variant to an enum, Rust lists each `match` that needs another arm. Where that\n\
            arm is a later step's work, write `todo!()` and go on.\n"
}

fn details<'a>(step: &Step, gaps: impl Iterator<Item = &'a Gap>) -> String {
    let mut text = String::new();
    if !step.pages.is_empty() {
        let pages: Vec<_> = step.pages.iter().map(|page| format!("`{page}`")).collect();
        text += &format!("In the book, read {}.\n", pages.join(", "));
    }
    if !step.task.is_empty() {
        text += &format!("\n{}\n", step.task.trim());
    }
    let rows: String = gaps.map(row).collect();
    if !rows.is_empty() {
        text += &format!("\n| Write | In |\n| --- | --- |\n{rows}");
    }
    if !step.hints.is_empty() {
        text += "\n<details><summary>Hints</summary>\n\n";
        for (hint, number) in step.hints.iter().zip(1..) {
            text += &format!("{number}. {}\n", hint.trim().replace('\n', "\n   "));
        }
        text += "\n</details>\n";
    }
    text + "\n"
}

fn row(gap: &Gap) -> String {
    let (function, file) = (&gap.function, files::slashed(&gap.file));
    let arms = match gap.arms.join(" ").replace('|', "\\|").as_str() {
        "" => String::new(),
        words => format!(", the arms for `{words}`"),
    };
    format!("| `{function}`{arms} | `{file}` |\n")
}
