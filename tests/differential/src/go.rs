//! Asks Go's compiler whether it accepts a program, without linking or running it.
//!
//! That is about ten times quicker than `go build`, and safe for a mutant that never ends.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ugo_corpus::{Files, process, write_files};

/// Go has a `print` and a `println` of its own.
const BUILTINS: &str = "func exit(int) {}\nfunc input() int { return 0 }\n";

pub enum Opinion {
    Accepts,
    /// Something is unused, which in µGo is only a warning. Go stopped there, after checking types.
    OnlyDisuse,
    /// The first error.
    Refuses(String),
    /// The program clashes with our builtins, or an unused name kept a library from compiling.
    None,
}

pub struct Compiler {
    program: PathBuf,
    /// Where the compiled standard packages are, in the form of an `-importcfg` file.
    standard_packages: String,
}

/// The files of one folder.
pub struct Package<'a> {
    /// Empty for the main package.
    pub folder: &'a str,
    pub name: &'a str,
    files: Vec<(&'a str, &'a str)>,
}

/// The main package comes first.
pub fn packages(files: &Files) -> Vec<Package<'_>> {
    let mut packages = BTreeMap::new();
    for (path, text) in files {
        let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
        let declared = text.split_whitespace().nth(1).filter(|_| !folder.is_empty());
        let name = declared.unwrap_or("main");
        let package = packages.entry(folder).or_insert(Package { folder, name, files: Vec::new() });
        package.files.push((path.as_str(), text.as_str()));
    }
    packages.into_values().collect()
}

/// Takes `package` and all that it needs out of `others`, each after those that it imports.
/// A package in a cycle comes before one of its imports, and so will be refused.
fn with_imports<'a>(package: Package<'a>, others: &mut Vec<Package<'a>>) -> Vec<Package<'a>> {
    let is_imported = |other: &Package| {
        let path = format!("\"{}\"", other.folder);
        package.files.iter().any(|(_, text)| text.contains(&path))
    };
    let mut order = Vec::new();
    while let Some(index) = others.iter().position(is_imported) {
        order.extend(with_imports(others.remove(index), others));
    }
    order.push(package);
    order
}

impl Compiler {
    pub fn find() -> Result<Compiler> {
        let tools = duct::cmd!("go", "env", "GOTOOLDIR").read().context("cannot run `go`")?;
        let line = "-f=packagefile {{.ImportPath}}={{.Export}}";
        let list =
            duct::cmd!("go", "list", "-export", line, "fmt", "os", "runtime").env("GOARCH", "386");
        Ok(Compiler {
            program: Path::new(&tools).join("compile"),
            standard_packages: list.read()? + "\n",
        })
    }

    /// `allows_bodiless` says whether a function may be declared without a body.
    pub fn opinion(&self, files: &Files, allows_bodiless: bool) -> Result<Opinion> {
        let work = tempfile::tempdir()?;
        write_files(work.path(), files)?;
        let mut importable = self.standard_packages.clone();
        let mut packages = packages(files);
        for package in with_imports(packages.remove(0), &mut packages) {
            fs::write(work.path().join("importcfg"), &importable)?;
            let errors = self.compile(work.path(), &package, allows_bodiless)?;
            let is_clash = |error: &String| error.starts_with("builtins.go:");
            if let Some(error) =
                errors.iter().find(|error| !is_clash(error) && !is_about_disuse(error))
            {
                return Ok(Opinion::Refuses(error.clone()));
            }
            // After any error there is no compiled library for the next package to import.
            if errors.iter().any(is_clash) || !(errors.is_empty() || package.folder.is_empty()) {
                return Ok(Opinion::None);
            }
            if !errors.is_empty() {
                return Ok(Opinion::OnlyDisuse);
            }
            importable += &format!("packagefile {0}={0}/package.a\n", package.folder);
        }
        Ok(Opinion::Accepts)
    }

    /// The errors in one package, a line each.
    fn compile(
        &self,
        work: &Path,
        package: &Package,
        allows_bodiless: bool,
    ) -> Result<Vec<String>> {
        let Package { folder, name, files } = package;
        let path = if folder.is_empty() { "main" } else { folder };
        // `-e` lifts the limit of ten errors. `-N` and `-l` save the time of optimising.
        let flags =
            format!("-e -N -l -dwarf=false -importcfg=importcfg -p={path} -o=./{folder}/package.a");
        let mut args: Vec<&str> = flags.split(' ').collect();
        args.extend((!allows_bodiless).then_some("-complete"));
        args.extend(files.iter().map(|(path, _)| path));
        if folder.is_empty() {
            // Without this, only the linker would miss `main`.
            fs::write(work.join("entry.go"), "package main\nvar _ = main\n")?;
            args.push("entry.go");
        }
        // It comes last, so that a clash is reported in it.
        fs::write(work.join("builtins.go"), format!("package {name}\n{BUILTINS}"))?;
        args.push("builtins.go");

        let outcome = process::run(&duct::cmd(&self.program, args).dir(work).env("GOARCH", "386"))?;
        let errors = outcome.stdout.lines().filter(|line| !line.starts_with('\t'));
        let errors: Vec<String> = errors.map(String::from).collect();
        ensure!(
            outcome.status == Some(0) || !errors.is_empty(),
            "Go's compiler failed: {outcome:?}"
        );
        Ok(errors)
    }
}

pub fn is_about_disuse(error: &str) -> bool {
    error.contains(": declared and not used: ") || error.ends_with(" and not used")
}
