//! What a handout holds under `cases/`: folders of cases, and a plan that puts them in steps.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

use serde::{Deserialize, Serialize};
use ugo_corpus::{Case, Stage};

use crate::Early;

/// The steps of an assignment.
#[derive(Default, Serialize, Deserialize)]
pub struct Plan {
    /// In the order in which to do them.
    pub steps: Vec<PlannedStep>,
    /// The folders whose cases the starter passes.
    pub earlier: Vec<String>,
}

/// One line of the checklist.
#[derive(Default, Serialize, Deserialize)]
pub struct PlannedStep {
    /// The word that runs it alone.
    pub name: String,
    /// What it is about.
    pub title: String,
    /// Its weight in the score.
    pub points: f64,
    /// Pages of the book.
    pub pages: Vec<String>,
    /// Its cases as `FOLDER/NAME`, in the order in which to try them.
    pub cases: Vec<String>,
    /// The check that is enough for a case, by the same name.
    pub early: BTreeMap<String, Early>,
}

/// A step, or cases that belong to none.
pub(super) struct Row {
    pub role: Role,
    pub step: PlannedStep,
    pub cases: Vec<(String, Case)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The step with this number, counted from 1.
    Step(usize),
    Earlier,
    /// The student's own.
    Extra,
}

impl Plan {
    /// The name of its file, in the folder of cases.
    pub const FILE: &str = "steps.json";
}

pub(super) fn load(folder: &Path) -> io::Result<Vec<Row>> {
    let plan: Plan = match fs::read(folder.join(Plan::FILE)) {
        Ok(json) => serde_json::from_slice(&json)
            .map_err(|why| io::Error::other(format!("{}: {why}", Plan::FILE)))?,
        Err(error) if error.kind() == io::ErrorKind::NotFound => Plan::default(),
        Err(error) => return Err(error),
    };
    let mut left = cases(folder)?;
    let mut rows = Vec::new();
    for (step, number) in plan.steps.into_iter().zip(1..) {
        let take = |name: &String| {
            let gone = || io::Error::other(format!("step {number} has lost its case {name}"));
            left.remove_entry(name).ok_or_else(gone)
        };
        let cases = step.cases.iter().map(take).collect::<io::Result<_>>()?;
        let role = Role::Step(number);
        rows.push(Row { role, step, cases });
    }
    let (earlier, extra) = left.into_iter().partition(|(name, _)| {
        (plan.earlier.iter()).any(|folder| name.split('/').next() == Some(folder))
    });
    for (role, name, title, cases) in [
        (Role::Earlier, "earlier", "Earlier chapters", earlier),
        (Role::Extra, "extra", "Your own cases", extra),
    ] {
        let step = PlannedStep {
            name: name.to_owned(),
            title: title.to_owned(),
            ..PlannedStep::default()
        };
        rows.push(Row { role, step, cases });
    }
    Ok(rows)
}

fn cases(folder: &Path) -> io::Result<BTreeMap<String, Case>> {
    let mut cases = BTreeMap::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.path().is_dir() {
            // Every case here is to be run, so the stage that it is filed under is immaterial.
            for case in ugo_corpus::load_folder(&entry.path(), Stage::CH01)? {
                let name = format!("{}/{}", entry.file_name().display(), case.name);
                cases.insert(name, case);
            }
        }
    }
    Ok(cases)
}
