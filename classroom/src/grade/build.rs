//! Builds the submissions that are crates, each in a folder of its own.
//!
//! Cranelift takes over a minute to build, so a class must share it. Sharing a target
//! folder would not do: every submission has the same package name, and Cargo judges
//! freshness by timestamps, so one student could be graded on another's binary. Instead the
//! dependencies are built once, from the teacher's manifest alone, and each submission
//! starts from a private copy of them. Nothing is ever copied back.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use toml_edit::{DocumentMut, Item};
use ugo_judge::process::{self, End, Limits, Run};

use super::Args;
use super::search::{self, Sighting};
use crate::assignment::Assignment;
use crate::course::{Course, is_crate};
use crate::{cargo, files, manifest};

pub struct Builder<'a> {
    course: &'a Course,
    assignment: &'a Assignment<'a>,
    any_handout: bool,
    cache: PathBuf,
    limits: Limits,
}

impl<'a> Builder<'a> {
    pub fn new(course: &'a Course, assignment: &'a Assignment, args: &Args) -> Builder<'a> {
        Builder {
            course,
            assignment,
            any_handout: args.any_handout,
            cache: args.cache(course),
            limits: args.build_limits(),
        }
    }

    /// Brings the shared dependencies up to date, which is quick unless it is the first time.
    pub fn build_dependencies(&self) -> Result<()> {
        let built_before = self.shared().exists();
        if !built_before {
            eprintln!("Building the dependencies that submissions share. This happens once.");
        }
        let scratch = tempfile::tempdir()?;
        let dir = scratch.path();
        files::write(
            &dir.join("Cargo.toml"),
            manifest::dependencies_only(self.assignment)?,
        )?;
        files::write(&dir.join("src/lib.rs"), "")?;
        self.supply_lock_file(dir)?;

        let _lock = self.lock()?;
        let build = cargo_build(dir, &std::path::absolute(self.shared())?);
        let output = build
            .env(cargo::QUIET, built_before.to_string())
            .stdout_null()
            .unchecked()
            .run()
            .context("cannot start cargo")?;
        process::check_interrupt()?;
        ensure!(
            output.status.success(),
            "the shared dependencies do not build"
        );
        Ok(())
    }

    /// Makes `target` a private copy of the built dependencies.
    pub fn supply_dependencies(&self, target: &Path) -> Result<()> {
        let _lock = self.lock()?;
        files::copy_tree(&self.shared(), target)
    }

    /// The crate in a submission. A later week's starter is this week's solution, so
    /// another assignment's handout will not do.
    pub fn find(&self, submission: &Path, scratch: &Path) -> Result<PathBuf> {
        let look_at = |dir: &Path| {
            if !is_crate(dir) {
                return Sighting::Nothing;
            }
            let manifest = manifest::read(dir).unwrap_or_default();
            match manifest::assignment(&manifest) {
                Some(other) if !self.accepts_handout(other) => {
                    let name = &self.assignment.name;
                    Sighting::Unfit(format!("this is the handout for {other}, not for {name}"))
                }
                _ => Sighting::Project,
            }
        };
        search::find(submission, scratch, "Cargo.toml", &look_at)
    }

    /// An assignment that has parts can be handed out whole and graded part by part.
    fn accepts_handout(&self, handed_out: &str) -> bool {
        let name = &self.assignment.name;
        let has_this_part = |whole: Assignment| whole.parts.contains(name);
        self.any_handout
            || handed_out == name
            || Assignment::find(self.course, handed_out).is_ok_and(has_this_part)
    }

    /// Builds our copy of a student's crate. Gives its binary, or the reason that it has none.
    pub fn build(&self, source: &Path, target: &Path) -> Result<PathBuf> {
        let mut manifest = manifest::read(source)
            .map_err(|why| anyhow!("cannot understand Cargo.toml: {}", why.root_cause()))?;
        manifest::check_format(&manifest)?;
        remove_tests(&mut manifest);
        let path = source.join("Cargo.toml");
        files::remove_if_present(&path)?;
        files::write(&path, manifest.to_string())?;
        self.supply_lock_file(source)?;

        let build = cargo_build(source, target).env(cargo::QUIET, "true");
        let log = |run: &Run| from_first_error(&run.stderr).to_owned();
        let build = run(&build, self.limits, log)?;
        let mut binaries = cargo::binaries(&build.stdout);
        if binaries.len() > 1 {
            let wanted = manifest::main_binary(&manifest).map(AsRef::as_ref);
            binaries.retain(|binary| binary.file_stem() == wanted);
        }
        binaries
            .pop()
            .context("the crate needs one binary, or a `default-run` to choose one")
    }

    /// Without a lock file Cargo would pick the newest crates, and not those already built.
    fn supply_lock_file(&self, dir: &Path) -> Result<()> {
        let (ours, theirs) = (self.course.root.join("Cargo.lock"), dir.join("Cargo.lock"));
        if ours.exists() && !theirs.exists() {
            files::copy(&ours, &theirs)?;
        }
        Ok(())
    }

    fn shared(&self) -> PathBuf {
        self.cache.join("dependencies")
    }

    /// Keeps another grader from rebuilding the dependencies while this one copies them.
    fn lock(&self) -> Result<File> {
        let lock = || {
            fs::create_dir_all(&self.cache)?;
            let file = File::create(self.cache.join("lock"))?;
            file.lock().map(|()| file)
        };
        lock().with_context(|| format!("cannot use {} as a cache", self.cache.display()))
    }
}

/// The same settings for every build, or Cargo would not reuse the dependencies.
fn cargo_build(dir: &Path, target: &Path) -> duct::Expression {
    let args = [
        "build",
        cargo::LIST_ARTIFACTS,
        "--config=profile.dev.debug=false",
        "--config=profile.dev.package.\"*\".debug=false",
    ];
    duct::cmd(cargo::program(), args)
        .dir(dir)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_BUILD_BUILD_DIR", target)
        .env("CARGO_INCREMENTAL", "0")
}

/// Runs a build in any language. If it fails, `log` picks the reason from what it printed.
pub fn run(build: &duct::Expression, limits: Limits, log: impl Fn(&Run) -> String) -> Result<Run> {
    let run = process::run(build, b"", limits)?;
    match run.end {
        End::Exited(status) if status.success() => Ok(run),
        End::Exited(_) => bail!("{}", log(&run)),
        End::TimedOut => bail!("the build was stopped after {:?}", limits.time),
        End::TooMuchOutput => bail!("the build printed too much, and was stopped"),
    }
}

/// Cargo builds nothing until it has found every file that a manifest names, and a student
/// may well leave out `tests/` and `grader/`.
fn remove_tests(manifest: &mut DocumentMut) {
    for key in ["test", "bench", "example", "dev-dependencies"] {
        manifest.remove(key);
    }
    let platforms = manifest.get_mut("target").and_then(Item::as_table_like_mut);
    for (_, platform) in platforms.into_iter().flat_map(|table| table.iter_mut()) {
        if let Some(tables) = platform.as_table_like_mut() {
            tables.remove("dev-dependencies");
        }
    }
}

/// Warnings come first in Cargo's output, and would crowd out the reason.
fn from_first_error(log: &str) -> &str {
    match log.find("\nerror") {
        Some(at) if !log.starts_with("error") => &log[at + 1..],
        _ => log,
    }
}
