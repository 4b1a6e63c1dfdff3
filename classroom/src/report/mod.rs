//! The result of grading a class, and the formats in which it is reported.

pub mod csv;
pub mod feedback;
pub mod gradescope;
pub mod json;
pub mod junit;
pub mod terminal;

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use ugo_judge::{Failure, Score, Verdict};

use crate::assignment::{Assignment, Origin, Test};
use crate::style::shell_command;

/// The version of the CSV, JSON and JUnit reports. Fields may be added under one version;
/// none is ever renamed, moved or given another meaning.
const FORMAT: u32 = 1;

/// What a report says in place of a grade, until the run gets that far.
const NOT_GRADED: &str = "not graded yet";

pub struct Class<'a> {
    pub assignment: &'a Assignment<'a>,
    pub tests: &'a [Test],
    /// Whether only some cases were picked, so that a score says little.
    pub is_sample: bool,
    /// Everyone, in the order of grading.
    pub names: Vec<String>,
    /// Those of them who have been graded so far.
    pub grades: Vec<Grade<'a>>,
    /// Arguments that are no submission.
    pub strays: Vec<String>,
}

pub struct Grade<'a> {
    pub name: String,
    /// The folder or zip, as the teacher gave it.
    pub path: Option<PathBuf>,
    pub score: Score,
    /// Why there was no compiler to run.
    pub build_error: Option<String>,
    pub results: Vec<Graded<'a>>,
    /// The words of a command that grades it again.
    pub command: Vec<String>,
    /// The command that starts it, unless it is a crate.
    pub compiler: Option<String>,
    pub time: Duration,
}

pub struct Graded<'a> {
    pub test: &'a Test,
    pub failure: Option<Failure>,
    pub time: Duration,
}

#[derive(Clone, Copy)]
struct Passes {
    passed: usize,
    total: usize,
}

impl Class<'_> {
    /// Those who have not been graded.
    pub fn waiting(&self) -> &[String] {
        &self.names[self.grades.len()..]
    }
}

impl<'a> Graded<'a> {
    pub fn not_run(test: &'a Test, why: &Failure) -> Graded<'a> {
        Graded {
            test,
            failure: Some(why.clone()),
            time: Duration::ZERO,
        }
    }
}

impl Grade<'_> {
    pub fn all_passed(&self) -> bool {
        self.failures().next().is_none()
    }

    fn failures(&self) -> impl Iterator<Item = (&Test, &Failure)> {
        (self.results.iter()).filter_map(|result| Some((result.test, result.failure.as_ref()?)))
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.failures()
            .filter(|(_, failure)| failure.verdict == verdict)
            .count()
    }

    fn passes(&self) -> Passes {
        let total = self.results.len();
        Passes {
            passed: total - self.failures().count(),
            total,
        }
    }

    fn passes_of(&self, origin: Origin) -> Passes {
        let results = || {
            self.results
                .iter()
                .filter(|result| result.test.origin == origin)
        };
        Passes {
            passed: results().filter(|result| result.failure.is_none()).count(),
            total: results().count(),
        }
    }

    /// The first line of why it does not build.
    fn reason(&self) -> Option<&str> {
        self.build_error.as_deref()?.lines().next()
    }

    /// The evidence for a failure, and the command with which the teacher can repeat it.
    fn explain(&self, test: &Test, failure: &Failure) -> String {
        let only = ["--only".to_owned(), test.name()];
        let repeat = printable(&shell_command(self.command.iter().chain(&only)));
        format!("{}repeat: {repeat}\n", failure.detail)
    }
}

impl fmt::Display for Passes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{}/{}", self.passed, self.total))
    }
}

/// Points as they are reported.
fn hundredths(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

/// A student may have chosen the folder's name, and put a terminal's escapes in it.
pub fn printable(name: &str) -> String {
    name.replace(char::is_control, "\u{fffd}")
}
