//! A temporary folder in which other programs work for us. They get lists of
//! arguments, never a shell, and absolute paths, which no tool takes for a flag.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::diagnostic::{Diagnostic, Result};

#[derive(clap::Args)]
pub struct Options {
    /// The clang to use, in place of the one on PATH
    #[arg(long, global = true, value_name = "PATH")]
    pub clang: Option<PathBuf>,
    /// Keep intermediate files and show each command
    #[arg(short, long, global = true)]
    pub debug: bool,
}

pub struct BuildFolder<'a> {
    pub options: &'a Options,
    folder: TempDir,
}

impl<'a> BuildFolder<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let folder =
            tempfile::Builder::new().prefix("ugo-").disable_cleanup(options.debug).tempdir();
        let folder = folder.map_err(|error| Diagnostic::io("make a temporary folder", error))?;
        if options.debug {
            let _ = writeln!(
                io::stderr(),
                "intermediate files are kept in {}",
                folder.path().display()
            );
        }
        Ok(BuildFolder { options, folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.path(name);
        fs::write(&path, text)
            .map_err(|error| Diagnostic::io(format!("write {}", path.display()), error))?;
        Ok(path)
    }

    /// Has a tool make the file `output` from `inputs`. What it says is shown only if it fails.
    pub fn make(
        &self,
        output: &str,
        tool: &Path,
        flags: &[&str],
        inputs: &[PathBuf],
    ) -> Result<PathBuf> {
        let output = self.path(output);
        let files = inputs.iter().map(|input| input.as_os_str());
        let args =
            flags.iter().map(OsStr::new).chain(files).chain(["-o".as_ref(), output.as_os_str()]);
        let command =
            self.command(tool, args.collect()).stdin_null().stderr_to_stdout().stdout_capture();
        let result = command
            .run()
            .map_err(|error| Diagnostic::io(format!("run {}", tool.display()), error))?;
        if !result.status.success() || !output.exists() {
            let said = String::from_utf8_lossy(&result.stdout);
            return Err(Diagnostic::new(
                format!("{} failed ({})\n{said}", tool.display(), result.status).trim_end(),
            ));
        }
        Ok(output)
    }

    /// Runs a program with our own input and output, and gives its exit status.
    pub fn run(&self, program: &Path, args: &[PathBuf]) -> Result<u8> {
        let command = self.command(program, args.iter().map(|arg| arg.as_os_str()).collect());
        let status = command
            .run()
            .map_err(|error| Diagnostic::io(format!("run {}", program.display()), error))?
            .status;
        let code = status
            .code()
            .ok_or_else(|| Diagnostic::new(format!("the program was stopped ({status})")))?;
        Ok(code as u8)
    }

    fn command(&self, program: &Path, args: Vec<&OsStr>) -> duct::Expression {
        if self.options.debug {
            let words: Vec<_> = args.iter().map(|arg| arg.to_string_lossy()).collect();
            let _ = writeln!(io::stderr(), "+ {} {}", program.display(), words.join(" "));
        }
        duct::cmd(program, args).unchecked()
    }
}
