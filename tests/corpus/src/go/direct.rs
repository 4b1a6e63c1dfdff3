//! Go's compiler and linker, called as `go build` calls them.
//!
//! For a small program, `go build` spends most of its time making sure that the standard library
//! is up to date. This asks it once, and leaves it only the programs whose packages need finding.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Go, package_name};
use crate::process::{self, Outcome};
use crate::{Files, MAIN};

/// The packages that are built beforehand. A program that imports another goes to `go build`.
const READY: &[&str] = &[
    "ugo-host",
    "bufio",
    "errors",
    "fmt",
    "math",
    "math/bits",
    "os",
    "sort",
    "strconv",
    "strings",
    "unicode",
    "unicode/utf8",
];

/// The tools, and the lines that tell them where each built package is.
#[derive(Debug)]
pub struct Tools {
    folder: PathBuf,
    language: String,
    /// Those of [`READY`].
    importable: String,
    /// Those, and all that they import.
    linkable: String,
}

/// Whether `go build` would have nothing to decide: one file of `main`, with no directive.
pub fn suits(files: &Files) -> bool {
    let is_plain = |text: &String| {
        package_name(text) == Some("main") && !text.contains("go:") && !text.contains("+build")
    };
    files.len() == 1 && files.get(MAIN).is_some_and(is_plain)
}

impl Tools {
    /// Builds the packages into Go's cache. `gopath` must hold the host.
    pub fn find(go: &Go, gopath: &Path) -> io::Result<Tools> {
        let ask = |args: &[&str]| go.command(gopath, args).env("GOARCH", "386").read();
        let line = "-f={{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}";
        let linkable = ask(&[&["list", "-export", "-deps", line], READY].concat())?;
        Ok(Tools {
            folder: ask(&["env", "GOTOOLDIR"])?.into(),
            language: go.language.clone(),
            importable: ask(&[&["list", "-export", line], READY].concat())?,
            linkable,
        })
    }

    /// Builds `gopath/src` into `gopath/program`, or else gives the compiler's refusal.
    /// On any other trouble this is `None`, and `go build` has the last word.
    pub fn build(&self, gopath: &Path) -> Option<Outcome> {
        let mut files = Vec::new();
        for entry in fs::read_dir(gopath.join("src")).ok()? {
            files.push(entry.ok()?.file_name().into_string().ok()?);
        }
        files.retain(|name| name.ends_with(".go"));
        files.sort();

        let flags = "-p=main -complete -e -dwarf=false -pack -o=../main.a";
        let args = format!("{flags} {} {}", self.language, files.join(" "));
        let compiled = self.run("compile", gopath, &self.importable, &args)?;
        if compiled.status != Some(0) {
            return (!compiled.stderr.contains("could not import")).then_some(compiled);
        }
        let args = "-s -w -o=../program ../main.a";
        let linked = self.run("link", gopath, &self.linkable, args)?;
        (linked.status == Some(0)).then_some(linked)
    }

    fn run(&self, tool: &str, gopath: &Path, packages: &str, args: &str) -> Option<Outcome> {
        fs::write(gopath.join("packages"), packages).ok()?;
        let args = ["-importcfg=../packages"]
            .into_iter()
            .chain(args.split(' '));
        let command = duct::cmd(self.folder.join(tool), args)
            .dir(gopath.join("src"))
            .env("GOARCH", "386")
            // It ends before its garbage could matter.
            .env("GOGC", "off");
        process::run(&command.stdout_to_stderr()).ok()
    }
}
