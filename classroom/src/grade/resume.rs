//! Keeps each student's results until the whole class is graded, so that a run which was
//! stopped can go on.
//!
//! Results are stored under a digest of everything that could change them. They are only a
//! saving of time: a file that cannot be understood is as good as none.

use std::path::{self, Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use anyhow::Result;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use ugo_judge::{Failure, Verdict};

use super::Args;
use crate::assignment::{Assignment, Test};
use crate::course::Course;
use crate::files;
use crate::report::Graded;

pub struct Unfinished {
    dir: PathBuf,
    /// The grader, the cases and the options.
    conditions: Fingerprint,
}

/// Where the results of one submission, as it is now, are kept.
pub struct Slot {
    file: PathBuf,
    source: String,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    source: String,
    results: Vec<SavedResult>,
}

#[derive(Serialize, Deserialize)]
struct SavedResult {
    /// The verdict's name, and the evidence.
    failure: Option<(String, String)>,
    time: Duration,
}

impl Unfinished {
    pub fn new(
        course: &Course,
        assignment: &Assignment,
        tests: &[Test],
        args: &Args,
    ) -> Result<Unfinished> {
        let mut conditions = Fingerprint::default();
        conditions.add_stamp(&env::current_exe()?);
        conditions.add(&assignment.name);
        conditions.add(
            files::read_if_present(&assignment.dir.join("assignment.toml"))?.unwrap_or_default(),
        );
        for test in tests {
            conditions.add(format!("{:?}", (test.name(), &test.case, &test.early)));
        }
        conditions.add(format!("{:?}", args.verdict_options()));
        for command in args.build.iter().chain(&args.compiler) {
            let program = command.executable(&env::current_dir()?).ok();
            program.iter().for_each(|file| conditions.add_stamp(file));
            // Any absolute path may be a file of the teacher's that takes part.
            let words = command.args.iter().map(Path::new);
            let teachers = words.filter(|word| word.has_root() && word.is_file());
            teachers.for_each(|file| conditions.add_stamp(file));
        }
        conditions.add_stamp(&course.root.join("Cargo.lock"));
        if args.llvm {
            conditions.add_tree(&assignment.goal.dir.join("src"))?;
        }
        let dir = args.cache(course).join("unfinished");
        Ok(Unfinished { dir, conditions })
    }

    /// The slot for what was handed in as `submission`, whose project is in `source`.
    pub fn slot(&self, submission: &Path, source: &Path) -> Result<Slot> {
        let mut contents = Fingerprint::default();
        contents.add_tree(source)?;
        Ok(Slot {
            file: self.file(submission)?,
            source: contents.finish(),
        })
    }

    pub fn forget(&self, submission: &Path) -> Result<()> {
        files::remove_if_present(&self.file(submission)?)
    }

    fn file(&self, submission: &Path) -> Result<PathBuf> {
        let mut name = self.conditions.clone();
        name.add(path::absolute(submission)?.as_os_str().as_encoded_bytes());
        Ok(self.dir.join(name.finish() + ".json"))
    }
}

impl Slot {
    pub fn load<'a>(&self, tests: &'a [Test]) -> Option<Vec<Graded<'a>>> {
        let saved: Saved = serde_json::from_slice(&fs::read(&self.file).ok()?).ok()?;
        if saved.source != self.source || saved.results.len() != tests.len() {
            return None;
        }
        let mut results = Vec::new();
        for (test, SavedResult { failure, time }) in tests.iter().zip(saved.results) {
            let failure = match failure {
                Some((name, detail)) => {
                    let verdict = Verdict::ALL.into_iter().find(|v| v.to_string() == name)?;
                    Some(Failure { verdict, detail })
                }
                None => None,
            };
            results.push(Graded {
                test,
                failure,
                time,
            });
        }
        Some(results)
    }

    pub fn save(&self, results: &[Graded]) -> Result<()> {
        let in_words = |failure: &Failure| (failure.verdict.to_string(), failure.detail.clone());
        let saved = |result: &Graded| SavedResult {
            failure: result.failure.as_ref().map(in_words),
            time: result.time,
        };
        let saved = Saved {
            source: self.source.clone(),
            results: results.iter().map(saved).collect(),
        };
        files::replace(&self.file, serde_json::to_vec(&saved)?)
    }
}

#[derive(Clone, Default)]
struct Fingerprint(Sha256);

impl Fingerprint {
    /// The length goes first, so that `ab` and `c` differ from `a` and `bc`.
    fn add(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.update(bytes.as_ref().len().to_le_bytes());
        self.0.update(bytes);
    }

    /// A size and a date stand for a file of the teacher's, which may be too large to read.
    fn add_stamp(&mut self, file: &Path) {
        let about = fs::metadata(file).ok();
        let stamp = about.map(|about| (about.len(), about.modified().ok()));
        self.add(format!("{stamp:?}"));
    }

    fn add_tree(&mut self, dir: &Path) -> Result<()> {
        for path in files::list(dir)? {
            self.add(path.as_os_str().as_encoded_bytes());
            self.add(files::read_if_present(&dir.join(path))?.unwrap_or_default());
        }
        Ok(())
    }

    fn finish(self) -> String {
        let digest = self.0.finalize();
        digest.iter().map(|byte| format!("{byte:02x}")).collect()
    }
}
