//! The third mode: Go programs that people wrote. A stage must do with each one what Go does,
//! or else name the feature that it lacks.
//!
//! Each step is taken only if those before it leave the question open, and the cheap ones come
//! first: read the file, compile it with the stage, build it with Go, run it in both.

mod judge;
mod ruling;
mod screen;
mod transcript;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ugo_corpus::Stage;
use walkdir::WalkDir;

use crate::go::is_about_disuse;
use crate::report::first_other_line;
use crate::stages::{CommandLine, Recipe, Saved};
use crate::{Backend, Stages, refusal};
use judge::InGo;
use ruling::Kind;
use transcript::{Ending, Transcript};

pub use ruling::{Ruling, Tally};

/// The `.go` files under a folder, in the order of their names.
pub fn go_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "go") && path.is_file() {
            files.push(path);
        }
    }
    ensure!(!files.is_empty(), "there is no .go file under {}", folder.display());
    Ok(files)
}

/// What to hold up against Go, and how.
#[derive(clap::Args)]
pub struct Comparison {
    /// Such as ch05
    #[arg(long, default_value_t = Stage::LAST)]
    stage: Stage,
    /// The back ends that run each program
    #[arg(long, value_delimiter = ',', default_value = "jit")]
    backends: Vec<Backend>,
    /// How long one compiler or program may run
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    /// Keep Go's results in this folder, and use those that are there
    #[arg(long, value_name = "FOLDER")]
    cache: Option<PathBuf>,
    #[command(flatten)]
    stages: Stages,
}

impl Comparison {
    /// Finds out what becomes of one file.
    pub fn rule(&self, file: &Path) -> Result<Ruling> {
        let has_backend = |backend: &Backend| !backend.stages_for(self.stage).is_empty();
        ensure!(self.stage >= Stage::CH03, "the stages take Go programs only from ch03 on");
        ensure!(self.backends.iter().all(has_backend), "{} has no WebAssembly", self.stage);

        let bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        if let Some(left_out) = screen::left_out(&String::from_utf8_lossy(&bytes)) {
            return Ok(left_out);
        }
        let program = Saved::go_file(&bytes)?;
        let compiled = self.record(&self.stages.compiler(self.stage, &program)?)?;
        match compiled.ending {
            Ending::Status(0) => self.accepted(&program, &compiled.output),
            Ending::Status(1) if compiled.output.starts_with("error") => {
                self.refused(&program, &compiled.output)
            }
            Ending::Never => Ok(Kind::Hang.because("the compiler does not end")),
            ending => Ok(Kind::Crash.because(format!("it {ending}\n{}", compiled.output))),
        }
    }

    /// The stage has accepted the program, and `printed` its warnings and the IR.
    fn accepted(&self, program: &Saved, printed: &str) -> Result<Ruling> {
        let go = match self.in_go(program)? {
            InGo::Ran(transcript) => transcript,
            InGo::Refused(errors) => return Ok(only_go_refuses(&errors, printed)),
        };
        if go.ending == Ending::Never {
            return Ok(Kind::EndlessInGo.into());
        }
        let mut kind = Kind::Same;
        for &backend in &self.backends {
            let ours = self.run(backend, program)?;
            if ours.ending != go.ending || ours.without_addresses() != go.without_addresses() {
                return Ok(difference(backend, &go, &ours));
            }
            if ours.output != go.output {
                kind = Kind::SameButForAddresses;
            }
        }
        Ok(kind.into())
    }

    /// The stage has refused the program with these `errors`.
    fn refused(&self, program: &Saved, errors: &str) -> Result<Ruling> {
        if let Some(excuse) = refusal::on_purpose(errors) {
            return Ok(Kind::RefusedByName.because(excuse.message));
        }
        Ok(match self.in_go(program)? {
            InGo::Ran(_) => Kind::PuzzlingRefusal.because(errors),
            InGo::Refused(_) => Kind::RefusedByBoth.into(),
        })
    }

    fn in_go(&self, program: &Saved) -> Result<InGo> {
        InGo::of(program, Duration::from_secs(self.timeout), self.cache.as_deref())
    }

    fn run(&self, backend: Backend, program: &Saved) -> Result<Transcript> {
        let Recipe { build, run } = self.stages.recipe(self.stage, backend, program)?;
        if let Some(build) = build {
            let built = self.record(&build)?;
            if built.ending != Ending::Status(0) {
                return Ok(built);
            }
        }
        self.record(&run)
    }

    fn record(&self, command: &CommandLine) -> Result<Transcript> {
        Transcript::record(command, Duration::from_secs(self.timeout))
    }
}

/// µGo only warns of an unused name, and of a rune where an int is wanted.
fn only_go_refuses(its_errors: &str, printed: &str) -> Ruling {
    let warnings: Vec<&str> = printed.lines().filter(|line| line.starts_with("warning")).collect();
    let warned_of_rune = warnings.iter().any(|warning| warning.contains("Go needs"));
    let is_excused = |error: &str| {
        (is_about_disuse(error) && !warnings.is_empty())
            || (error.contains("rune") && warned_of_rune)
    };
    let mut errors = its_errors.lines().filter(|line| !line.starts_with(['#', '\t']));
    match errors.find(|error| !is_excused(error)) {
        Some(error) => Kind::WronglyAccepted.because(error),
        None => Kind::Warned.into(),
    }
}

fn difference(backend: Backend, go: &Transcript, ours: &Transcript) -> Ruling {
    let line = first_other_line(&go.without_addresses(), &ours.without_addresses());
    let kind = match ours.ending {
        Ending::Never => Kind::Hang,
        Ending::Signal => Kind::Crash,
        _ if ours.output.contains("panicked at ") => Kind::Crash,
        _ => Kind::OtherResult,
    };
    let endings = format!("it {}, but in Go it {}", ours.ending, go.ending);
    let parts = (ours.ending != go.ending).then_some(endings).into_iter().chain(line);
    kind.because(format!("on {backend}, {}", parts.collect::<Vec<_>>().join("; ")))
}
