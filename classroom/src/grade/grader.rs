//! Takes one submission to its grade: find the project, copy it, build it, run the cases.
//!
//! Whatever the submission does, the result is a grade. An error is the grader's own.

use std::env;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use ugo_judge::{Compiler, Failure, Llvm, Verdict, process};

use super::build::Builder;
use super::command::Command;
use super::foreign::{self, Foreign};
use super::resume::Unfinished;
use super::submission::Submission;
use super::{Args, Progress, cases};
use crate::assignment::{Assignment, Test};
use crate::course::Course;
use crate::files;
use crate::report::{Grade, Graded};

pub struct Grader<'a> {
    assignment: &'a Assignment<'a>,
    tests: &'a [Test],
    args: &'a Args,
    language: Language<'a>,
    llvm: Option<Llvm>,
    unfinished: Unfinished,
}

enum Language<'a> {
    Rust(Builder<'a>),
    Other(Foreign<'a>),
}

/// The results of the cases, or the student's reason that there is no compiler to try.
type Attempt<'a> = Result<Vec<Graded<'a>>>;

impl<'a> Grader<'a> {
    /// Fails if a command or a tool is missing that the teacher has asked for.
    pub fn new(
        course: &'a Course,
        assignment: &'a Assignment<'a>,
        tests: &'a [Test],
        args: &'a Args,
        class: &[Submission],
    ) -> Result<Grader<'a>> {
        let language = match &args.compiler {
            None => Language::Rust(Builder::new(course, assignment, args)),
            Some(compiler) => {
                let foreign = Foreign {
                    build: args.build.as_ref(),
                    compiler,
                    build_limits: args.build_limits(),
                };
                if args.paths.is_empty() {
                    compiler.check_in(&env::current_dir()?)?;
                } else {
                    foreign.check(class)?;
                }
                Language::Other(foreign)
            }
        };
        let llvm = if args.llvm {
            let found = Llvm::find(&assignment.goal.dir)?;
            Some(found.context("--llvm needs clang, which is not on PATH")?)
        } else {
            None
        };
        Ok(Grader {
            assignment,
            tests,
            args,
            language,
            llvm,
            unfinished: Unfinished::new(course, assignment, tests, args)?,
        })
    }

    /// The slow part of getting ready.
    pub fn warm_up(&self) -> Result<()> {
        match &self.language {
            Language::Rust(builder) => builder.build_dependencies(),
            Language::Other(_) => Ok(()),
        }
    }

    pub fn grade(&self, submission: &Submission, progress: &Progress) -> Result<Grade<'a>> {
        let started = Instant::now();
        let attempt = match (&submission.path, &self.args.compiler) {
            (Some(path), _) => self.attempt(path, progress)?,
            (None, command) => Ok(self.in_place(command.as_ref(), progress)?),
        };
        process::check_interrupt()?;
        let (results, build_error) = match attempt {
            Ok(results) => (results, None),
            Err(why) => (
                self.not_run(),
                Some(ugo_judge::excerpt(&format!("{why:#}"))),
            ),
        };
        let outcomes = (results.iter()).map(|result| (result.test, result.failure.is_none()));
        Ok(Grade {
            name: submission.name.clone(),
            path: submission.path.clone(),
            score: self.assignment.score(outcomes),
            build_error,
            results,
            command: self.args.command_for(submission.argument()),
            compiler: self.args.compiler.as_ref().map(|c| c.text.clone()),
            time: started.elapsed(),
        })
    }

    /// Drops what has been saved, so that the next run grades everyone afresh.
    pub fn forget(&self, class: &[Submission]) -> Result<()> {
        let mut paths = class.iter().filter_map(|student| student.path.as_deref());
        paths.try_for_each(|path| self.unfinished.forget(path))
    }

    /// A failed build is not saved, for the network or a full disk may have been to blame.
    fn attempt(&self, submission: &Path, progress: &Progress) -> Result<Attempt<'a>> {
        let scratch = tempfile::tempdir()?;
        let source = scratch.path().join("source");
        let project = match &self.language {
            Language::Rust(builder) => builder.find(submission, scratch.path()),
            Language::Other(foreign) => foreign.find(submission, scratch.path()),
        };
        if let Err(why) = project.and_then(|project| files::copy_tree(&project, &source)) {
            return Ok(Err(why));
        }
        let slot = self.unfinished.slot(submission, &source)?;
        if let Some(results) = slot.load(self.tests) {
            progress.note("graded before the last run was stopped");
            return Ok(Ok(results));
        }

        progress.show("building");
        let compiler = match &self.language {
            Language::Rust(builder) => {
                let target = scratch.path().join("target");
                builder.supply_dependencies(&target)?;
                builder.build(&source, &target).map(Compiler::new)
            }
            Language::Other(foreign) => foreign.compiler(&source),
        };
        let results = match compiler {
            Ok(compiler) => self.run(compiler, progress)?,
            Err(why) => return Ok(Err(why)),
        };
        slot.save(&results)?;
        Ok(Ok(results))
    }

    /// It starts where the teacher is, so that relative paths mean what they would in the shell.
    fn in_place(&self, command: Option<&Command>, progress: &Progress) -> Result<Vec<Graded<'a>>> {
        let command = command.context("name a submission, or a --compiler")?;
        self.run(foreign::in_folder(command, &env::current_dir()?)?, progress)
    }

    fn run(&self, mut compiler: Compiler, progress: &Progress) -> Result<Vec<Graded<'a>>> {
        compiler.limits = self.args.limits();
        let judge = |test: &Test| test.judge(&compiler, self.llvm.as_ref());
        Ok(cases::run(judge, self.tests, self.args, progress)?)
    }

    fn not_run(&self) -> Vec<Graded<'a>> {
        let failure = Failure {
            verdict: Verdict::DoesNotBuild,
            detail: "There is no compiler to run.\n".to_owned(),
        };
        let not_run = |test| Graded::not_run(test, &failure);
        self.tests.iter().map(not_run).collect()
    }
}
