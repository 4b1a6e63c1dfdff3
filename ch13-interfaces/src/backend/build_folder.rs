//! A temporary folder in which other programs work for us. They get lists of
//! arguments, never a shell, and absolute paths, which no tool takes for a flag.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Output;

use tempfile::TempDir;

use super::interrupt::Interrupts;
use crate::support::diagnostic::{Diagnostic, Result};

#[derive(clap::Args)]
pub struct Options {
    /// The clang to use, in place of the one on PATH
    #[arg(long, global = true, value_name = "PATH")]
    pub clang: Option<PathBuf>,
    /// The llc to compile WebAssembly with
    #[arg(long, global = true, value_name = "PATH")]
    pub wasm_llc: Option<PathBuf>,
    /// The linker for WebAssembly
    #[arg(long, global = true, value_name = "PATH")]
    pub wasm_ld: Option<PathBuf>,
    /// Keep intermediate files and show each command
    #[arg(short, long, global = true)]
    pub debug: bool,
}

pub struct BuildFolder<'a> {
    pub options: &'a Options,
    folder: TempDir,
    /// Fields are dropped in order, so the folder is gone before Ctrl-C takes effect.
    interrupts: Interrupts,
}

impl<'a> BuildFolder<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let interrupts = Interrupts::hold_back();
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
        Ok(BuildFolder { options, folder, interrupts })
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
        // With this, the tool's own temporary files are removed along with ours.
        let command = self.command(tool, args.collect()).env("TMPDIR", self.folder.path());
        let result = self.finish(tool, command.stdin_null().stderr_to_stdout().stdout_capture())?;
        if !result.status.success() || !output.exists() {
            let said = String::from_utf8_lossy(&result.stdout);
            return Err(Diagnostic::new(
                format!("{} failed ({})\n{said}", tool.display(), result.status).trim_end(),
            ));
        }
        Ok(output)
    }

    /// Runs a program with our own input and output, and gives its exit status.
    pub fn run(&self, program: &Path, args: &[OsString]) -> Result<u8> {
        let command = self.command(program, args.iter().map(|arg| arg.as_os_str()).collect());
        let status = self.finish(program, command)?.status;
        let code = status
            .code()
            .ok_or_else(|| Diagnostic::new(format!("the program was stopped ({status})")))?;
        Ok(code as u8)
    }

    fn finish(&self, program: &Path, command: duct::Expression) -> Result<Output> {
        let outcome = command.start().and_then(|child| self.interrupts.wait_for(child));
        outcome.map_err(|error| Diagnostic::io(format!("run {}", program.display()), error))
    }

    fn command(&self, program: &Path, args: Vec<&OsStr>) -> duct::Expression {
        if self.options.debug {
            let words: Vec<_> = args.iter().map(|arg| arg.to_string_lossy()).collect();
            let _ = writeln!(io::stderr(), "+ {} {}", program.display(), words.join(" "));
        }
        duct::cmd(program, args).unchecked()
    }
}
