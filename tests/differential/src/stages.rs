//! Calls the stages as a user would: each run is a process, with the program in a folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fmt, fs, io};

use clap::ValueEnum;
use tempfile::TempDir;
use ugo_corpus::process::{self, Outcome};
use ugo_corpus::{MAIN, Stage, write_files};

use crate::Sketch;

/// A way to run a program.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Backend {
    /// `run`, on the program's own stage, the next and the last
    Jit,
    /// `run --warmup 0`, on the last stage: nothing is interpreted
    JitCompiled,
    /// `run --warmup 2`, likewise: compiled code takes over early
    JitMixed,
    /// `build -O 0`
    LlvmO0,
    /// `build -O 2`
    LlvmO2,
    /// `build -O 0 --clang clang-22`
    Llvm22O0,
    /// `build -O 2 --clang clang-22`
    Llvm22O2,
    /// `run --goos wasm`
    Wasm,
}

impl Backend {
    /// The stages that run a program of `stage` in this way.
    pub(crate) fn stages_for(self, stage: Stage) -> Vec<Stage> {
        match self {
            Backend::Jit if stage >= Stage::CH03 => {
                let is_tried =
                    |&later: &Stage| later.number() <= stage.number() + 1 || later == Stage::LAST;
                stage.onwards().filter(is_tried).collect()
            }
            Backend::Wasm if stage < Stage::CH04 => Vec::new(),
            Backend::JitCompiled | Backend::JitMixed => {
                Vec::from_iter((stage >= Stage::CH03).then_some(Stage::LAST))
            }
            _ => vec![stage],
        }
    }

    /// The clang that it takes, whatever `--clang` says.
    fn clang(self) -> Option<&'static Path> {
        matches!(self, Backend::Llvm22O0 | Backend::Llvm22O2).then_some(Path::new("clang-22"))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Backend::Jit => "the JIT",
            Backend::JitCompiled => "the JIT, all compiled",
            Backend::JitMixed => "the JIT, compiled early",
            Backend::LlvmO0 => "LLVM at -O0",
            Backend::LlvmO2 => "LLVM at -O2",
            Backend::Llvm22O0 => "LLVM 22 at -O0",
            Backend::Llvm22O2 => "LLVM 22 at -O2",
            Backend::Wasm => "WebAssembly",
        })
    }
}

/// The compilers under test.
#[derive(clap::Args)]
pub struct Stages {
    /// Test the binaries in this folder, which are named after their stages, rather than the
    /// stages that are linked into this program
    #[arg(long, value_name = "FOLDER")]
    binaries: Option<PathBuf>,
    /// The clang that the stages are to use
    #[arg(long, value_name = "PATH")]
    clang: Option<PathBuf>,
    /// How the stages that have a collector are to run it
    #[arg(long, value_name = "MODE", value_parser = ["stress", "off"])]
    gc: Option<String>,
}

/// A program on disk.
pub(crate) struct Saved {
    folder: TempDir,
    /// Its one file, or else the folder.
    path: PathBuf,
}

impl Saved {
    pub(crate) fn new(sketch: &Sketch) -> io::Result<Saved> {
        let (folder, files) = (tempfile::tempdir()?, sketch.files());
        let source = folder.path().join("source");
        write_files(&source, &files)?;
        let path = if files.len() == 1 { source.join(MAIN) } else { source };
        Ok(Saved { folder, path })
    }

    /// A Go file, with no neighbours that it could import.
    pub(crate) fn go_file(bytes: &[u8]) -> io::Result<Saved> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("main.go");
        fs::write(&path, bytes)?;
        Ok(Saved { folder, path })
    }

    pub(crate) fn folder(&self) -> &Path {
        self.folder.path()
    }
}

/// A program and its arguments.
pub(crate) type CommandLine = Vec<OsString>;

/// What it takes to run a program on one back end.
pub(crate) struct Recipe {
    pub build: Option<CommandLine>,
    pub run: CommandLine,
}

impl Stages {
    /// Runs a program. If it cannot be built, the outcome is that of `build`.
    pub(crate) fn run(
        &self,
        stage: Stage,
        backend: Backend,
        program: &Saved,
        stdin: &str,
    ) -> io::Result<Outcome> {
        let Recipe { build, run } = self.recipe(stage, backend, program)?;
        if let Some(build) = build {
            let built = process::run(&expression(&build))?;
            if built.status != Some(0) {
                return Ok(built);
            }
        }
        process::run(&expression(&run).stdin_bytes(stdin))
    }

    pub(crate) fn compile(&self, stage: Stage, program: &Saved) -> io::Result<Outcome> {
        process::run(&expression(&self.compiler(stage, program)?))
    }

    /// `asm` is in every stage, and takes what it accepts through code generation too.
    pub(crate) fn compiler(&self, stage: Stage, program: &Saved) -> io::Result<CommandLine> {
        self.command(stage, &["asm"], &[&program.path], None)
    }

    pub(crate) fn recipe(
        &self,
        stage: Stage,
        backend: Backend,
        program: &Saved,
    ) -> io::Result<Recipe> {
        let (path, clang) = (program.path.as_path(), backend.clang());
        let run = |words: &[&str]| -> io::Result<Recipe> {
            Ok(Recipe { build: None, run: self.command(stage, words, &[path], clang)? })
        };
        let build = |level: &str| -> io::Result<Recipe> {
            let executable = program.folder().join("program");
            let words = ["build", "-O", level, "-o"];
            let build = self.command(stage, &words, &[&executable, path], clang)?;
            Ok(Recipe { build: Some(build), run: vec![executable.into()] })
        };
        match backend {
            Backend::Jit => run(&["run"]),
            Backend::JitCompiled => run(&["run", "--warmup=0"]),
            Backend::JitMixed => run(&["run", "--warmup=2"]),
            Backend::LlvmO0 | Backend::Llvm22O0 => build("0"),
            Backend::LlvmO2 | Backend::Llvm22O2 => build("2"),
            Backend::Wasm => run(&["run", "--goos", "wasm"]),
        }
    }

    fn command(
        &self,
        stage: Stage,
        words: &[&str],
        paths: &[&Path],
        clang: Option<&Path>,
    ) -> io::Result<CommandLine> {
        let mut line: CommandLine = match &self.binaries {
            Some(folder) => vec![folder.join(stage.name()).into()],
            None => vec![env::current_exe()?.into(), stage.name().into()],
        };
        line.extend(words.iter().map(OsString::from));
        line.extend(paths.iter().map(OsString::from));
        if let Some(clang) = clang.or(self.clang.as_deref()) {
            line.extend(["--clang".into(), clang.into()]);
        }
        if let Some(mode) = self.gc.as_ref().filter(|_| stage >= Stage::CH11) {
            line.extend(["--gc".into(), mode.into()]);
        }
        Ok(line)
    }
}

fn expression(line: &CommandLine) -> duct::Expression {
    duct::cmd(&line[0], &line[1..])
}
