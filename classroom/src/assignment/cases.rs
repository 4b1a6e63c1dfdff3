//! Which cases an assignment has, and the step that each belongs to.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ugo_corpus::{Case, InGo};
use ugo_judge::{Compiler, Early, Failure, Llvm};

use super::{Assignment, HIDDEN, Kind, Step, step};

/// A case, and its place in an assignment.
pub struct Test {
    /// The folder that it is shown under: `ch05`, `ch05-switch` or `hidden`.
    pub group: String,
    pub origin: Origin,
    /// An index into the assignment's steps, if the case is new.
    pub step: Option<usize>,
    pub early: Option<Early>,
    pub case: Case,
    /// Its file or folder.
    pub path: PathBuf,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The starter passes it, and must go on doing so.
    Earlier,
    /// It comes with this assignment.
    New,
    /// It is the teacher's own.
    Hidden,
}

impl Test {
    pub fn name(&self) -> String {
        format!("{}/{}", self.group, self.case.name)
    }

    /// Tries a compiler on it, as a handout's `cargo test` does. LLVM is slow, so it is
    /// spared the earlier cases.
    pub fn judge(
        &self,
        compiler: &Compiler,
        llvm: Option<&Llvm>,
    ) -> io::Result<Result<(), Failure>> {
        let llvm = llvm.filter(|_| self.origin != Origin::Earlier);
        compiler.judge_with(&self.case, self.early.as_ref(), llvm)
    }
}

impl Assignment<'_> {
    /// The cases that students are given: the earlier stages', and then each step's.
    pub fn visible_tests(&self) -> Result<Vec<Test>> {
        let (mut tests, mut new): (Vec<Test>, Vec<Test>) =
            (self.corpus()?.into_iter()).partition(|test| test.origin == Origin::Earlier);
        for name in &self.kept {
            let at = new.iter().position(|test| test.case.name == *name);
            tests.push(Test {
                group: self.start.id.short_name().to_owned(),
                origin: Origin::Earlier,
                ..new.remove(at.with_context(|| self.not_a_case(name))?)
            });
        }
        if let Kind::Part(names) = &self.kind {
            for name in names {
                let is_there = new.iter().any(|test| test.case.name == *name);
                ensure!(is_there, self.not_a_case(name));
            }
            let patterns = || (names.iter()).chain(self.steps.iter().flat_map(Step::patterns));
            new.retain(|test| patterns().any(|pattern| step::matches(pattern, &test.case.name)));
        }
        for owner in self.parts.iter().chain([&self.name]) {
            let own = super::folder(self.course).join(owner).join("cases");
            if own.is_dir() {
                new.extend(load(&own, self.goal.id, owner, Origin::New)?);
            }
        }
        let has_work = !new.is_empty();
        ensure!(has_work, "{} has no cases beyond its starter's", self.name);
        let dealt = self.deal(new);
        tests.extend(dealt.with_context(|| super::within(self.course, &self.name))?);
        Ok(tests)
    }

    fn not_a_case(&self, case: &str) -> String {
        let (name, goal) = (&self.name, self.goal.name);
        format!("{name} lists `{case}`, which is no graded case of {goal}")
    }

    pub fn hidden_tests(&self, folder: &Path) -> Result<Vec<Test>> {
        let tests = load(folder, self.goal.id, HIDDEN, Origin::Hidden)?;
        ensure!(
            !tests.is_empty(),
            "{} holds no .ugo cases",
            folder.display()
        );
        Ok(tests)
    }

    /// The fair cases of the course, as far as the goal.
    fn corpus(&self) -> Result<Vec<Test>> {
        let mut tests = Vec::new();
        for stage in ugo_corpus::Stage::all().filter(|&stage| stage <= self.goal.id) {
            let group = stage.short_name();
            let folder = self.course.root.join("tests").join("cases").join(group);
            if folder.is_dir() {
                let origin = if stage <= self.start.id {
                    Origin::Earlier
                } else {
                    Origin::New
                };
                tests.extend(load(&folder, stage, group, origin)?);
            }
        }
        tests.retain(|test| test.case.runs_on(self.goal.id) && is_fair(&test.case));
        Ok(tests)
    }

    /// Gives each case to the first step that names it. The last step takes what is left,
    /// so a case can join the corpus without a change to any assignment.
    fn deal(&self, mut left: Vec<Test>) -> Result<Vec<Test>> {
        let mut dealt = Vec::new();
        for (at, step) in self.steps.iter().enumerate() {
            let (name, mut own) = (&step.name, Vec::new());
            for pattern in step.patterns() {
                let before = own.len();
                own.extend(left.extract_if(.., |test| step::matches(pattern, &test.case.name)));
                ensure!(
                    own.len() > before,
                    "step `{name}` lists `{pattern}`, which is no graded case or is taken already"
                );
            }
            if at + 1 == self.steps.len() {
                own.append(&mut left);
            }
            ensure!(!own.is_empty(), "step `{name}` has no cases");
            for test in &mut own {
                (test.step, test.early) = (Some(at), step.early(&test.case)?);
            }
            dealt.extend(own);
        }
        Ok(dealt)
    }
}

/// Whether any right compiler must pass a case. Ours refuse some good Go, because it is a
/// later stage's or beyond a limit, and a student who accepts it has done nothing wrong.
fn is_fair(case: &Case) -> bool {
    if !case.rejected {
        return case.go != InGo::Accepts;
    }
    if case.stage >= ugo_corpus::Stage::CH03 {
        return case.go == InGo::Agrees;
    }
    // Go cannot judge a bare expression. There, such a refusal names the stage to come.
    let names_a_stage = |words: &str| ugo_corpus::Stage::all().any(|s| words.contains(s.name()));
    !case.errors.iter().any(|mark| names_a_stage(&mark.words))
}

fn load(folder: &Path, stage: ugo_corpus::Stage, group: &str, origin: Origin) -> Result<Vec<Test>> {
    let test = |case: Case| {
        let file = folder.join(format!("{}.ugo", case.name));
        let path = if file.is_file() {
            file
        } else {
            folder.join(&case.name)
        };
        Test {
            group: group.to_owned(),
            origin,
            step: None,
            early: None,
            case,
            path,
        }
    };
    Ok(ugo_corpus::load_folder(folder, stage)?
        .into_iter()
        .map(test)
        .collect())
}
