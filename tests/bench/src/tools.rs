//! The three compilers, and the folder in which they work.

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use anyhow::{Context, Result};
use duct::cmd;
use serde_json::Value;

use crate::measure::Job;

const HOME: &str = env!("CARGO_MANIFEST_DIR");

pub struct Tools {
    ugo: PathBuf,
    go: PathBuf,
    clang: PathBuf,
    /// Inputs and executables stay here afterwards, for a profiler.
    pub work: PathBuf,
}

impl Tools {
    pub fn find() -> Result<Tools> {
        // The `go` on PATH may be a version manager's script, whose time is not Go's.
        let goroot = cmd!("go", "env", "GOROOT").read();
        let goroot = goroot.context("the benchmark needs `go` on PATH")?;
        let work = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
        fs::create_dir_all(&work)?;
        Ok(Tools {
            ugo: find_ugo("UGO_BENCH_BINARY", "release")?,
            go: Path::new(&goroot).join("bin/go"),
            clang: env::var_os("UGO_BENCH_CLANG").map_or("clang".into(), PathBuf::from),
            work,
        })
    }

    /// The tools and the machine, a line each.
    pub fn versions(&self) -> Result<String> {
        let mut lines = vec![
            first_line(&self.ugo, "--version")?,
            first_line(&self.go, "version")?,
            first_line(&self.clang, "--version")?,
        ];
        let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let processor = cpuinfo.lines().find_map(|line| line.strip_prefix("model name\t: "));
        lines.push(format!(
            "{} cores of {}, {}",
            thread::available_parallelism()?,
            processor.unwrap_or(env::consts::ARCH),
            env::consts::OS
        ));
        Ok(lines.join("\n"))
    }

    pub fn ugo(&self, command: &str, source: &Path) -> Job {
        Job::new(&self.ugo).arg(command).arg(source)
    }

    /// The `ugo` that a plain `cargo build` makes. Only one row needs it, so it is built on demand.
    pub fn debug_ugo(&self, command: &str, source: &Path) -> Result<Job> {
        Ok(Job::new(&find_ugo("UGO_BENCH_DEBUG_BINARY", "dev")?).arg(command).arg(source))
    }

    pub fn go(&self, command: &str) -> Job {
        Job::new(&self.go).arg(command)
    }

    /// Builds with the clang that builds the C peer, so that both have the same optimiser.
    pub fn build_ugo(&self, source: &Path) -> Result<Job> {
        let build = self.ugo("build", source).arg("--clang").arg(&self.clang);
        self.finish(build, source, "ugo")
    }

    pub fn build_c(&self, source: &Path) -> Result<Job> {
        let build = Job::new(&self.clang).arg("-O2").arg("-fwrapv").arg(source);
        self.finish(build, source, "c")
    }

    /// Builds a µGo program as Go, with its text unchanged.
    pub fn build_go(&self, source: &Path) -> Result<Job> {
        self.build_go_with(source, &[])
    }

    /// Like [`Tools::build_go`], but supplies `input`, and makes `int` an alias of `int32`.
    pub fn build_go_with_builtins(&self, source: &Path) -> Result<Job> {
        self.build_go_with(source, &[program("builtins.go")])
    }

    fn build_go_with(&self, source: &Path, others: &[PathBuf]) -> Result<Job> {
        let executable = self.executable(source, "go");
        let mut build = self.go("build").arg("-o").arg(&executable);
        // Go wants its files in one folder, and their names to end in `.go`.
        for (number, file) in [source.to_path_buf()].iter().chain(others).enumerate() {
            let copy = self.work.join(format!("file{number}.go"));
            fs::copy(file, &copy)?;
            build = build.arg(copy);
        }
        build.run()?;
        Ok(Job::new(&executable))
    }

    /// Go's compiler alone, with the standard packages compiled beforehand.
    pub fn go_compiler(&self, source: &Path) -> Result<Job> {
        let (copy, imports) = (self.work.join("compiled.go"), self.work.join("importcfg"));
        fs::copy(source, &copy)?;
        let packages = cmd!(&self.go, "list", "-f", r#"{{join .Imports " "}}"#, &copy).read()?;
        let list = ["list", "-export", "-f", "packagefile {{.ImportPath}}={{.Export}}"];
        cmd(&self.go, list.into_iter().chain(packages.split(' '))).stdout_path(&imports).run()?;

        // `go build` lets the compiler use every core, which it does not do when left to itself.
        let cores = thread::available_parallelism()?;
        let compile = self.go("tool").arg("compile").arg("-p=main").arg(format!("-c={cores}"));
        let compile = compile.arg("-importcfg").arg(imports);
        Ok(compile.arg("-o").arg(self.work.join("compiled.o")).arg(copy))
    }

    fn finish(&self, build: Job, source: &Path, language: &str) -> Result<Job> {
        let executable = self.executable(source, language);
        build.arg("-o").arg(&executable).run()?;
        Ok(Job::new(&executable))
    }

    fn executable(&self, source: &Path, language: &str) -> PathBuf {
        let name = source.file_stem().unwrap_or_default().display();
        self.work.join(format!("{name}-{language}{}", env::consts::EXE_SUFFIX))
    }
}

/// Cargo starts a benchmark in its package's folder, but people type paths from the root.
pub fn from_root(path: &Path) -> PathBuf {
    Path::new(HOME).join("../..").join(path)
}

/// A file or a folder under `programs/`.
pub fn program(name: &str) -> PathBuf {
    Path::new(HOME).join("programs").join(name)
}

/// The `ugo` that the environment variable names, or else one built with Cargo's `profile`.
fn find_ugo(variable: &str, profile: &str) -> Result<PathBuf> {
    if let Some(path) = env::var_os(variable) {
        return Ok(from_root(path.as_ref()));
    }
    let messages = cmd!(
        env!("CARGO"),
        "build",
        format!("--profile={profile}"),
        "--package=ugo",
        "--message-format=json-render-diagnostics"
    )
    .read()?;
    let executable = messages.lines().rev().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    });
    executable.context("cargo built no `ugo`")
}

fn first_line(program: &Path, flag: &str) -> Result<String> {
    let text = cmd!(program.as_os_str(), flag).read();
    let text = text.with_context(|| format!("the benchmark needs `{}`", program.display()))?;
    Ok(text.lines().next().unwrap_or_default().into())
}
