//! A step: an evening's work, with the cases that show it is done.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use globset::Glob;
use serde::Deserialize;
use ugo_corpus::{Case, MAIN};
use ugo_judge::{Early, Phase};

/// Names that stand for other cases than a step's.
const RESERVED: [&str; 2] = ["earlier", super::HIDDEN];

/// A `[[step]]` of `assignment.toml`.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step {
    /// What `cargo test` takes to run it alone.
    pub name: String,
    pub title: String,
    /// Its weight against the other steps.
    pub points: f64,
    /// What to do, in Markdown.
    pub task: String,
    /// Pages of the book, such as `ch05/loops.md`.
    pub pages: Vec<String>,
    pub hints: Vec<String>,
    /// What the guided form leaves as `todo!()`.
    pub write: Vec<String>,
    /// The names of its cases, in which `*` stands for anything.
    cases: Vec<String>,
    checks: Option<Phase>,
    /// More cases, each with a stretch of its tokens or its tree.
    shows: BTreeMap<String, String>,
}

impl Default for Step {
    fn default() -> Step {
        Step {
            name: String::new(),
            title: String::new(),
            points: 10.0,
            task: String::new(),
            pages: Vec::new(),
            hints: Vec::new(),
            write: Vec::new(),
            cases: Vec::new(),
            checks: None,
            shows: BTreeMap::new(),
        }
    }
}

impl Step {
    /// The only step of an assignment that names none.
    pub fn whole(name: &str, title: &str) -> Step {
        Step {
            name: name.to_owned(),
            title: title.to_owned(),
            ..Step::default()
        }
    }

    /// The names and patterns by which it claims cases, in the order in which to try those.
    pub fn patterns(&self) -> impl Iterator<Item = &String> {
        self.shows.keys().chain(&self.cases)
    }

    /// The check that is enough for one of its cases, if this is a lexer's or a parser's step.
    pub fn early(&self, case: &Case) -> Result<Option<Early>> {
        let Some(phase) = self.checks else {
            return Ok(None);
        };
        let (step, name) = (&self.name, &case.name);
        let shows = self.shows.get(name).cloned().unwrap_or_default();
        ensure!(
            case.rejected || !shows.trim().is_empty(),
            "step `{step}` needs `shows` for `{name}`, which is a valid program"
        );
        ensure!(
            case.errors.iter().all(|mark| mark.file == MAIN),
            "step `{step}` reads only the {MAIN} of `{name}`, which has an error elsewhere"
        );
        Ok(Some(Early { phase, shows }))
    }
}

pub fn matches(pattern: &str, case: &str) -> bool {
    let as_glob = || Glob::new(pattern).is_ok_and(|glob| glob.compile_matcher().is_match(case));
    pattern == case || (pattern.contains('*') && as_glob())
}

/// Adds the steps of a part. Parts stand alone, so they may overlap: a step or a gap that
/// an earlier one has is not repeated.
pub fn append(steps: &mut Vec<Step>, part: Vec<Step>) {
    let known = steps.len();
    for mut step in part {
        let earlier = &steps[..known];
        if earlier.iter().all(|other| other.name != step.name) {
            step.write
                .retain(|gap| earlier.iter().all(|other| !other.write.contains(gap)));
            steps.push(step);
        }
    }
}

pub fn validate(steps: &[Step]) -> Result<()> {
    for (at, step) in steps.iter().enumerate() {
        let name = &step.name;
        let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
        ensure!(
            name.starts_with(char::is_alphabetic) && name.chars().all(is_plain),
            "step {} needs a `name`: a letter, then letters, digits and hyphens",
            at + 1
        );
        ensure!(
            !RESERVED.contains(&name.as_str()),
            "a step cannot be called `{name}`"
        );
        ensure!(
            steps[..at].iter().all(|other| other.name != *name),
            "two steps are called `{name}`"
        );
        check_points(step.points, &format!("the points of step `{name}`"))?;
        ensure!(
            step.checks.is_some() || step.shows.is_empty(),
            "step `{name}` has `shows`, so it needs `checks`"
        );
    }
    ensure!(
        steps.is_empty() || steps.iter().any(|step| step.points > 0.0),
        "no step has any points"
    );
    Ok(())
}

pub fn check_points(points: f64, what: &str) -> Result<()> {
    let fits = (0.0..=1e6).contains(&points);
    ensure!(fits, "{what} must be from 0 to 1000000");
    Ok(())
}
