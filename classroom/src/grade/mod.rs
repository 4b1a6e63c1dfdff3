//! `grade`: picks the cases, goes through the class, and keeps the reports up to date.

mod archive;
mod args;
mod build;
mod cases;
mod command;
mod foreign;
mod grader;
mod output;
mod progress;
mod resume;
mod search;
mod submission;

use anyhow::{Context, Result, ensure};
use ugo_judge::process;

pub use self::args::Args;
use self::grader::Grader;
use self::output::Output;
use self::progress::Progress;
use crate::assignment::{Assignment, Origin, Test};
use crate::course::Course;
use crate::report::{Class, Grade, terminal};
use crate::{Outcome, style};

pub fn run(course: &Course, args: &Args) -> Result<Outcome> {
    let assignment = Assignment::find(course, &args.name)?;
    let tests = select(&assignment, args)?;
    let (submissions, strays) = submission::list(args)?;
    let mut class = Class {
        assignment: &assignment,
        tests: &tests,
        is_sample: !args.only.is_empty(),
        names: submissions.iter().map(|s| s.name.clone()).collect(),
        grades: Vec::new(),
        strays,
    };
    process::catch_interrupts()?;
    let grader = Grader::new(course, &assignment, &tests, args, &submissions)?;
    let output = Output::new(args, &class)?;
    warn_of_doubts(&tests);
    if args.fresh {
        grader.forget(&submissions)?;
    }

    output.start(&class)?;
    grader.warm_up()?;
    let total = submissions.len();
    for (at, submission) in submissions.iter().enumerate() {
        let progress = Progress::new(at, total, &submission.name);
        let grade = grader.grade(submission, &progress).with_context(|| {
            format!("stopped with {at} of {total} graded (the same command goes on from there)")
        })?;
        drop(progress);
        let on_terminal = terminal::submission(&class, &grade, args.shown(total == 1));
        class.grades.push(grade);
        output.add(&class, &on_terminal)?;
    }
    output.finish(&class)?;
    grader.forget(&submissions)?;
    Ok(Outcome::success_if(
        class.grades.iter().all(Grade::all_passed),
    ))
}

fn select(assignment: &Assignment, args: &Args) -> Result<Vec<Test>> {
    let mut tests = assignment.visible_tests()?;
    if let Some(folder) = &args.cases {
        tests.extend(assignment.hidden_tests(folder)?);
    }
    if args.new_only {
        tests.retain(|test| test.origin != Origin::Earlier);
    }
    let named = |test: &Test, name: &String| {
        let step = test.step.map(|step| &assignment.steps[step].name);
        *name == test.name() || *name == test.group || Some(name) == step
    };
    for name in &args.only {
        let found = tests.iter().any(|test| named(test, name));
        ensure!(
            found,
            "{} has no case, step or group called `{name}`",
            assignment.name
        );
    }
    if !args.only.is_empty() {
        tests.retain(|test| args.only.iter().any(|name| named(test, name)));
    }
    // What the assignment is about comes first: in the report, and if time runs out.
    tests.sort_by_key(|test| test.origin == Origin::Earlier);
    Ok(tests)
}

fn warn_of_doubts(tests: &[Test]) {
    for test in tests {
        for doubt in &test.case.doubts {
            let mut file = test.path.clone();
            if file.is_dir() {
                file.push(&doubt.file);
            }
            style::warn(format!(
                "{}:{}: {}",
                file.display(),
                doubt.line,
                doubt.words
            ));
        }
    }
}
