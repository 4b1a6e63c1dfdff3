//! An assignment: the stage that a student starts from, and the steps that lead on from it.
//!
//! Each is a folder under `classroom/assignments`, read when it is asked for, so that a
//! teacher can add one without touching any Rust.

mod cases;
mod starter;
mod step;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use ugo_judge::{Score, StepResult, Tally};

pub use self::cases::{Origin, Test};
pub use self::starter::{Edit, Starter};
pub use self::step::Step;
use crate::course::{self, Course, Stage};
use crate::files;

/// What the teacher's own cases are called, as a group and as a step.
const HIDDEN: &str = "hidden";
const DESCRIPTION: &str = "assignment.toml";

pub struct Assignment<'a> {
    pub name: String,
    pub summary: String,
    pub kind: Kind,
    pub start: &'a Stage,
    /// The stage whose language the student must reach, or has been given.
    pub goal: &'a Stage,
    pub starter: Starter,
    /// Never empty.
    pub steps: Vec<Step>,
    /// The assignments whose steps come first in this one.
    pub parts: Vec<String>,
    pub dir: PathBuf,
    /// The goal's cases that the starter passes already. They count as earlier ones.
    kept: Vec<String>,
    hidden_points: Option<f64>,
    course: &'a Course,
}

pub enum Kind {
    /// All the cases of the next stage.
    Stage,
    /// The cases of the next stage that have these names, and those that the steps name.
    Part(Vec<String>),
    /// A feature that the starter lacks, with cases of its own.
    Extension,
}

/// What `assignment.toml` holds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    summary: String,
    start: String,
    goal: Option<String>,
    part: Option<Vec<String>>,
    #[serde(default)]
    parts: Vec<String>,
    #[serde(default)]
    kept: Vec<String>,
    hidden_points: Option<f64>,
    starter: Option<Starter>,
    #[serde(default)]
    step: Vec<Step>,
}

impl<'a> Assignment<'a> {
    pub fn all(course: &'a Course) -> Result<Vec<Assignment<'a>>> {
        (names(course)?
            .iter()
            .map(|name| Assignment::load(course, name)))
        .collect()
    }

    /// Finds an assignment by its name, or by the full name of its stage.
    pub fn find(course: &'a Course, name: &str) -> Result<Assignment<'a>> {
        let wanted = match course.stage(name) {
            Ok(stage) => stage.id.short_name(),
            Err(_) => course::bare(name),
        };
        let names = names(course)?;
        if !names.iter().any(|name| name == wanted) {
            bail!(
                "no assignment is called `{name}`; there are {}",
                names.join(", ")
            );
        }
        Assignment::load(course, wanted)
    }

    fn load(course: &'a Course, name: &str) -> Result<Assignment<'a>> {
        let understand = |description: Description| {
            let start = course.stage(&description.start)?;
            let goal = (description.goal).map_or(Ok(start), |goal| course.stage(&goal))?;
            ensure!(start.id <= goal.id, "its goal comes before its start");
            let kind = match description.part {
                Some(_) if start == goal => bail!("a part needs a goal beyond its start"),
                Some(names) => Kind::Part(names),
                None if start == goal => Kind::Extension,
                None => Kind::Stage,
            };
            let mut steps: Vec<Step> = Vec::new();
            for part in &description.parts {
                step::append(&mut steps, describe(course, part)?.step);
            }
            steps.extend(description.step);
            step::validate(&steps)?;
            if steps.is_empty() {
                steps.push(Step::whole(name, &description.summary));
            }
            step::check_points(description.hidden_points.unwrap_or(0.0), "`hidden_points`")?;
            Ok(Assignment {
                name: name.to_owned(),
                summary: description.summary,
                kind,
                start,
                goal,
                starter: starter::resolve(course, name, description.starter)?,
                steps,
                parts: description.parts,
                dir: folder(course).join(name),
                kept: description.kept,
                hidden_points: description.hidden_points,
                course,
            })
        };
        understand(describe(course, name)?).with_context(|| within(course, name))
    }

    /// The points of all its steps, which are never none.
    pub fn points(&self) -> f64 {
        self.steps.iter().map(|step| step.points).sum()
    }

    /// The score that these results are worth. Each is a test, and whether it passed.
    pub fn score<'t>(&self, results: impl IntoIterator<Item = (&'t Test, bool)>) -> Score {
        let empty = |step: &Step| StepResult::new(&step.name, step.points);
        let mut steps: Vec<StepResult> = self.steps.iter().map(empty).collect();
        let (mut hidden, mut earlier) = (StepResult::new(HIDDEN, 0.0), Tally::default());
        for (test, passed) in results {
            match (test.step, test.origin) {
                (Some(step), _) => steps[step].add(test.case.rejected, passed),
                (None, Origin::Hidden) => hidden.add(test.case.rejected, passed),
                (None, _) => earlier.add(passed),
            }
        }
        // Unless the assignment says otherwise, a hidden case is worth an average visible one.
        let cases = |step: &StepResult| (step.valid.total + step.invalid.total) as f64;
        let each = self.points() / steps.iter().map(cases).sum::<f64>().max(1.0);
        hidden.points = self.hidden_points.unwrap_or(each * cases(&hidden));
        steps.push(hidden);
        Score::new(&steps, earlier)
    }
}

fn describe(course: &Course, name: &str) -> Result<Description> {
    let text = files::read_text(&folder(course).join(name).join(DESCRIPTION))?;
    toml_edit::de::from_str(&text).with_context(|| within(course, name))
}

/// What goes before a mistake in an assignment.
fn within(course: &Course, name: &str) -> String {
    let path = folder(course).join(name).join(DESCRIPTION);
    format!("in {}", path.display())
}

fn folder(course: &Course) -> PathBuf {
    course.root.join("classroom").join("assignments")
}

/// A folder without a description, such as one that Git left behind, is no assignment.
fn names(course: &Course) -> Result<Vec<String>> {
    let folder = folder(course);
    let entries =
        fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut names: Vec<String> = (entries.flatten())
        .filter(|entry| entry.path().join(DESCRIPTION).is_file())
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .collect();
    names.sort();
    Ok(names)
}
