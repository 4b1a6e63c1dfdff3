//! `assign`: writes a handout, a crate that needs nothing from this repository.

mod gaps;
mod library_gaps;
mod source;
mod task;
mod workflow;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ugo_judge::harness::{Plan, PlannedStep};

use crate::assignment::{Assignment, Kind, Origin, Test};
use crate::course::{Course, Stage};
use crate::style::{self, BOLD, count, paint};
use crate::{Outcome, cargo, files, manifest};

const CASES_TEST: &str = include_str!("../../handout/cases.rs");

#[derive(clap::Args)]
pub struct Args {
    /// The assignment, such as ch05 or ch05-switch
    #[arg(required_unless_present = "list")]
    name: Option<String>,
    /// A folder that is empty, or not there yet
    #[arg(required_unless_present = "list")]
    out_dir: Option<PathBuf>,
    /// Give the finished stage, with `todo!()` in place of the lesson's functions
    #[arg(long, conflicts_with = "list")]
    guided: bool,
    /// Leave the first N steps written, for a student who has to catch up
    #[arg(long, value_name = "N", requires = "guided")]
    solved: Option<usize>,
    /// List the assignments
    #[arg(long, conflicts_with_all = ["name", "out_dir"])]
    list: bool,
}

/// What a student is given to start from.
#[derive(Clone, Copy)]
pub enum Form {
    /// The stage before, with the goal's scaffolding.
    Starter,
    /// The goal, with gaps for the steps after the first `solved`.
    Guided { solved: usize },
}

impl Form {
    /// The stage whose name the handout's crate has.
    pub fn stage<'a>(self, assignment: &Assignment<'a>) -> &'a Stage {
        match self {
            Form::Starter => assignment.start,
            Form::Guided { .. } => assignment.goal,
        }
    }
}

pub fn run(course: &Course, args: &Args) -> Result<Outcome> {
    let solved = args.solved.unwrap_or(0);
    let form = if args.guided {
        Form::Guided { solved }
    } else {
        Form::Starter
    };
    match (&args.name, &args.out_dir) {
        (Some(name), Some(out)) => hand_out(course, &Assignment::find(course, name)?, form, out)?,
        _ => style::print(&list(course)?)?,
    }
    Ok(Outcome::Success)
}

fn list(course: &Course) -> Result<String> {
    let assignments = Assignment::all(course)?;
    let width = assignments.iter().map(|a| a.name.len()).max().unwrap_or(0);
    let heading = format!("{:width$}  KIND       START  STEPS  CASES  TASK", "NAME");
    let mut out = paint(BOLD, heading) + "\n";
    for assignment in &assignments {
        let kind = match assignment.kind {
            Kind::Stage => "stage",
            Kind::Part(_) => "part",
            Kind::Extension => "extension",
        };
        let Assignment { name, summary, .. } = assignment;
        let start = assignment.start.id.short_name();
        let cases = count_new(&assignment.visible_tests()?);
        let steps = assignment.steps.len();
        out += &format!("{name:width$}  {kind:9}  {start:5}  {steps:5}  {cases:5}  {summary}\n");
    }
    Ok(out)
}

fn count_new(tests: &[Test]) -> usize {
    let is_new = |test: &&Test| test.origin == Origin::New;
    tests.iter().filter(is_new).count()
}

fn hand_out(course: &Course, assignment: &Assignment, form: Form, out: &Path) -> Result<()> {
    let shown = out.display();
    if out.exists() {
        let mut entries =
            fs::read_dir(out).with_context(|| format!("cannot write into {shown}"))?;
        ensure!(entries.next().is_none(), "{shown} is not empty");
    }
    // Put it together elsewhere, so that a mistake in the assignment leaves no half of one.
    let tests = assignment.visible_tests()?;
    let draft = tempfile::tempdir()?;
    let (tree, gaps) = compiler(assignment, form)
        .with_context(|| format!("cannot hand out {}", assignment.name))?;
    source::write(&tree, draft.path())?;
    let task = task::render(course, assignment, form, &tests, &gaps)?;
    files::write(&draft.path().join("TASK.md"), task)?;
    write_package(course, assignment, form, draft.path())?;
    write_cases(assignment, &tests, draft.path())?;
    write_grader(course, form.stage(assignment), draft.path())?;
    trim_lock_file(draft.path());
    files::copy_tree(draft.path(), out)?;

    let (name, start) = (&assignment.name, form.stage(assignment).name);
    let how = if gaps.is_empty() {
        "as the starter"
    } else {
        "with gaps"
    };
    let steps = count(assignment.steps.len(), "step");
    let new = count_new(&tests);
    let (new, earlier) = (
        count(new, "new case"),
        count(tests.len() - new, "earlier one"),
    );
    style::print(&format!(
        "Wrote {name} to {shown}: {start} {how}, {steps}, {new} and {earlier}.\n\
         The task is in TASK.md; `cargo test` there runs the cases.\n"
    ))?;
    Ok(())
}

/// The source that the student gets, and its gaps.
fn compiler(assignment: &Assignment, form: Form) -> Result<(source::Tree, Vec<gaps::Gap>)> {
    let Form::Guided { solved } = form else {
        return Ok((source::starter(assignment)?, Vec::new()));
    };
    let steps = &assignment.steps;
    ensure!(
        !matches!(assignment.kind, Kind::Extension),
        "an extension has no guided form, because its goal is no stage"
    );
    for step in steps {
        let name = &step.name;
        ensure!(
            !step.write.is_empty(),
            "it has no guided form, because step `{name}` has no `write`"
        );
    }
    ensure!(
        solved <= steps.len(),
        "it has only {}",
        count(steps.len(), "step")
    );
    let mut tree = source::read(&assignment.goal.dir)?;
    let gaps = gaps::find(&tree, steps)?;
    gaps::open(&mut tree, &gaps, steps, solved);
    Ok((tree, gaps))
}

fn write_package(course: &Course, assignment: &Assignment, form: Form, out: &Path) -> Result<()> {
    let manifest = manifest::handout(assignment, form, out)?;
    files::write(&out.join("Cargo.toml"), manifest)?;
    let workflow = workflow::render(assignment);
    files::write(&out.join(".github/workflows/classroom.yml"), workflow)?;
    files::write(&out.join(".gitignore"), "/target\na.out\na.out.wasm\n")?;
    if let Some(readme) = files::read_if_present(&out.join("README.md"))? {
        files::write(
            &out.join("README.md"),
            for_students(&String::from_utf8_lossy(&readme)),
        )?;
    }
    for name in ["Cargo.lock", "LICENSE-APACHE", "LICENSE-MIT"] {
        if let Some(contents) = files::read_if_present(&course.root.join(name))? {
            files::write(&out.join(name), contents)?;
        }
    }
    Ok(())
}

/// A stage's README ends by describing its tests, which a handout does not have.
fn for_students(readme: &str) -> String {
    let before = readme.split("\n`cargo test` ").next().unwrap_or(readme);
    format!("{before}\nYour task is in `TASK.md`, and `cargo test` shows how far you are.\n")
}

fn write_cases(assignment: &Assignment, tests: &[Test], out: &Path) -> Result<()> {
    for test in tests {
        let name = test.path.file_name().unwrap_or_default();
        let copy = out.join("cases").join(&test.group).join(name);
        if test.path.is_dir() {
            files::copy_tree(&test.path, &copy)?;
        } else {
            files::copy(&test.path, &copy)?;
        }
    }
    let plan = serde_json::to_string_pretty(&plan(assignment, tests))?;
    files::write(&out.join("cases").join(Plan::FILE), plan + "\n")
}

fn plan(assignment: &Assignment, tests: &[Test]) -> Plan {
    let mut plan = Plan::default();
    plan.steps
        .extend(assignment.steps.iter().map(|step| PlannedStep {
            name: step.name.clone(),
            title: step.title.clone(),
            points: step.points,
            pages: step.pages.clone(),
            ..PlannedStep::default()
        }));
    for test in tests {
        if let Some(at) = test.step {
            let step = &mut plan.steps[at];
            step.cases.push(test.name());
            step.early
                .extend(test.early.clone().map(|early| (test.name(), early)));
        } else {
            plan.earlier.push(test.group.clone());
        }
    }
    plan.earlier.dedup();
    plan
}

fn write_grader(course: &Course, stage: &Stage, out: &Path) -> Result<()> {
    let harness = CASES_TEST.replace("STARTER", stage.name);
    files::write(&out.join("tests/cases.rs"), harness)?;
    let (judge, corpus) = (
        course.root.join("classroom/judge"),
        course.root.join("tests/corpus"),
    );
    source::write(&source::read(&corpus)?, &out.join("grader/corpus"))?;
    source::write(&source::read(&judge)?, &out.join("grader/judge"))?;
    files::write(
        &out.join("grader/judge/Cargo.toml"),
        manifest::judge(&judge)?,
    )
}

/// Drops from `Cargo.lock` the crates that only the rest of the repository uses. If Cargo
/// cannot do so offline, nothing is lost: it does the same at the first build.
fn trim_lock_file(dir: &Path) {
    let update = duct::cmd!(cargo::program(), "update", "--workspace", "--offline");
    let _ = update.dir(dir).stdout_null().stderr_null().run();
}
