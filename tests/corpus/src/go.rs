//! Real Go as the judge of a µGo program.
//!
//! The program is built with `GOARCH=386`, where `int` has 32 bits. Two things
//! bridge the languages, and neither moves a line of the program:
//!
//! - Each package gets µGo's builtins as extra files, which call `go/host.go`.
//! - When Go's only complaint is something unused, `go/excuse.go` uses it, and
//!   the build is tried again. The complaints come back as warnings.

mod direct;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{env, fs, io};

use crate::process::{self, Outcome};
use crate::{Files, Mark, tool, write_files};
use direct::Tools;

/// Each builtin's name, and the rest of its declaration.
const BUILTINS: [(&str, &str); 4] = [
    ("print", "(values ...__host.Any) { __host.Print(values) }"),
    (
        "println",
        "(values ...__host.Any) { __host.Println(values) }",
    ),
    ("exit", "(status __host.Int) { __host.Exit(status) }"),
    ("input", "() __host.Int { return __host.Input() }"),
];

/// How a builtin's file is named. It sorts last, so a clash is reported there.
const BUILTIN_FILE: &str = "zzz-builtin-";

/// An installed Go toolchain.
#[derive(Clone, Debug)]
pub struct Go {
    program: PathBuf,
    /// The `-lang` flag for its own version. Outside a module, Go assumes an old one.
    language: String,
    /// Found when first needed, or `None` if `go build` has to do everything.
    tools: Arc<OnceLock<Option<Tools>>>,
}

/// What Go made of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It does not compile. Unused names are not among these errors.
    Rejected(Vec<Mark>),
    /// It compiled and ran.
    Ran {
        /// Output and exit status.
        outcome: Outcome,
        /// The unused variables, imports and labels that had to be excused.
        warnings: Vec<Mark>,
    },
}

impl Go {
    /// Finds Go, or [skips](tool::skip) the test if it is absent or of no use here.
    pub fn require() -> Option<Go> {
        if !matches!(env::consts::ARCH, "x86" | "x86_64") || env::consts::OS != "linux" {
            tool::skip("the judge needs Linux on x86, to run 32-bit Go programs");
            return None;
        }
        let found = tool::require("go")?;
        let about = duct::cmd!(found, "env", "GOROOT", "GOVERSION").read();
        let about = about.expect("`go env` should work");
        let (root, version) = about.split_once('\n').expect("two lines were asked for");
        let major_and_minor: Vec<&str> = version.split('.').take(2).collect();
        Some(Go {
            // What is on PATH may be a version manager's slow wrapper.
            program: Path::new(root).join("bin").join("go"),
            language: format!("-lang={}", major_and_minor.join(".")),
            tools: Arc::default(),
        })
    }

    /// Compiles a program and, if Go accepts it, runs it on `stdin`.
    pub fn judge(&self, files: &Files, stdin: &str) -> io::Result<Verdict> {
        let gopath = tempfile::tempdir()?;
        let (gopath, src) = (gopath.path(), gopath.path().join("src"));
        write_files(&src, &as_go(files))?;

        let tools = if direct::suits(files) {
            self.tools
                .get_or_init(|| Tools::find(self, gopath).ok())
                .as_ref()
        } else {
            None
        };

        let mut warnings = Vec::new();
        loop {
            let build = match tools.and_then(|tools| tools.build(gopath)) {
                Some(build) => build,
                None => self.build(gopath)?,
            };
            let errors = errors_of(&build, gopath);
            if errors.is_empty() {
                let program = duct::cmd!(gopath.join("program")).stdin_bytes(stdin);
                let outcome = process::run(&program)?;
                return Ok(Verdict::Ran { outcome, warnings });
            }
            // A package may declare an `exit` of its own, and then ours must give way.
            if let Some(clash) = errors.iter().find(|e| e.file.contains(BUILTIN_FILE)) {
                fs::remove_file(src.join(format!("{}.go", clash.file)))?;
                continue;
            }
            let (unused, errors): (Vec<_>, Vec<_>) = errors.into_iter().partition(is_unused);
            if !errors.is_empty() {
                return Ok(Verdict::Rejected(errors));
            }
            if let Some(again) = unused.iter().find(|&mark| warnings.contains(mark)) {
                return Err(io::Error::other(format!("could not excuse {again:?}")));
            }
            self.excuse(gopath, &unused)?;
            warnings.extend(unused);
        }
    }

    /// Builds `gopath/src` into `gopath/program`.
    fn build(&self, gopath: &Path) -> io::Result<Outcome> {
        // `-e` lifts the limit of ten errors; the other flags save the time of making debugging aids.
        let compiler_flags = format!("-gcflags=./...=-e -dwarf=false {}", self.language);
        let args = [
            "build",
            &compiler_flags,
            "-ldflags=-s -w",
            "-o",
            "../program",
        ];
        process::run(&self.command(gopath, &args).env("GOARCH", "386"))
    }

    fn excuse(&self, gopath: &Path, unused: &[Mark]) -> io::Result<()> {
        fs::write(gopath.join("excuse.go"), include_str!("../go/excuse.go"))?;
        let complaints: String = unused
            .iter()
            .map(|mark| format!("{}.go\t{}\t{}\n", mark.file, mark.line, mark.words))
            .collect();
        let excuse = self.command(gopath, &["run", "-trimpath", "../excuse.go"]);
        excuse.stdin_bytes(complaints).run().map(drop)
    }

    /// Without modules, an import path is simply a folder under `src`, as in µGo.
    fn command(&self, gopath: &Path, args: &[&str]) -> duct::Expression {
        duct::cmd(&self.program, args)
            .dir(gopath.join("src"))
            .env("PWD", gopath.join("src"))
            .env("GOPATH", gopath)
            .env("GO111MODULE", "off")
            .env("GOTOOLCHAIN", "local")
            .env("CGO_ENABLED", "0")
            .env_remove("GOFLAGS")
    }
}

/// The program's files under names that end in `.go`, with the builtins beside them.
fn as_go(files: &Files) -> Files {
    let host = include_str!("../go/host.go");
    let mut go = Files::from([("ugo-host/host.go".to_owned(), host.to_owned())]);
    for (name, text) in files {
        go.insert(format!("{name}.go"), text.clone());
        let folder = &name[..name.rfind('/').map_or(0, |slash| slash + 1)];
        let package = package_name(text).unwrap_or("main");
        for (builtin, rest) in BUILTINS {
            go.entry(format!("{folder}{BUILTIN_FILE}{builtin}.go"))
                .or_insert(format!(
                    "package {package}\nimport __host \"ugo-host\"\nfunc {builtin}{rest}\n"
                ));
        }
    }
    go
}

fn package_name(text: &str) -> Option<&str> {
    let name = skip_comments(skip_comments(text).strip_prefix("package")?);
    name.split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
}

fn skip_comments(text: &str) -> &str {
    let text = text.trim_start();
    let closing = match text.get(..2) {
        Some("//") => "\n",
        Some("/*") => "*/",
        _ => return text,
    };
    skip_comments(text[2..].split_once(closing).map_or("", |(_, rest)| rest))
}

/// What a build in `gopath` complained of.
fn errors_of(build: &Outcome, gopath: &Path) -> Vec<Mark> {
    let report = build
        .stderr
        .replace(&format!("{}/src/", gopath.display()), "");
    let mut errors: Vec<Mark> = report.lines().filter_map(parse_error).collect();
    if errors.is_empty() {
        // The error about a forbidden import is indented, under the chain to it.
        errors.extend(report.lines().map(str::trim).filter_map(parse_error));
    }
    if errors.is_empty() && build.status != Some(0) {
        // An import cycle, say, or a missing `main`: Go names no line.
        errors.push(Mark::new("", 0, report.trim()));
    }
    errors
}

/// Reads `./main.ugo.go:3:9: undefined: x`. An indented line only adds detail.
fn parse_error(line: &str) -> Option<Mark> {
    if line.starts_with(char::is_whitespace) {
        return None;
    }
    let (file, rest) = line.trim_start_matches("./").split_once(".go:")?;
    let (position, message) = rest.split_once(": ")?;
    let number = position.split(':').next()?.parse().ok()?;
    Some(Mark::new(file, number, message))
}

fn is_unused(error: &Mark) -> bool {
    let message = &error.words;
    message.starts_with("declared and not used") || message.ends_with(" and not used")
}
