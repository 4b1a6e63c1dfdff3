//! What each command does. Each gives an exit status, or the reasons to refuse.

use std::io::{self, Write};
use std::path::Path;

use super::args::{Backend, Cli, Command, DEFAULT_LEVEL};
use super::print;
use super::target::{Target, target};
use crate::backend::build_folder::BuildFolder;
use crate::backend::{jit, native, output};
use crate::compile;
use crate::ir::Module;
use crate::support::diagnostic::Diagnostic;
use crate::support::source::Source;

/// Windows starts a program only if its name ends in `.exe`.
const EXECUTABLE: &str = if cfg!(windows) { "a.out.exe" } else { "a.out" };

type Outcome = Result<u8, Vec<Diagnostic>>;

pub fn execute(cli: &Cli, source: &Source) -> Outcome {
    let target = target(cli.goos.as_deref(), cli.goarch.as_deref())?;
    let compile = || compile(source);
    match cli.command {
        Command::Run { backend, .. } => run(cli, &compile()?, target, backend),
        Command::Build { ref output, level, .. } => {
            build(cli, &compile()?, target, output.as_deref(), level)
        }
        Command::Asm { .. } => {
            let module = compile()?;
            print(|out| write!(out, "{module}"))
        }
    }
}

fn run(cli: &Cli, module: &Module, target: Target, backend: Option<Backend>) -> Outcome {
    let status = match (target, backend) {
        (Target::Native, None | Some(Backend::Jit)) => jit::run(module)?,
        (Target::Native, Some(Backend::Llvm)) => {
            let folder = BuildFolder::new(&cli.tools)?;
            folder.run(&native::build(&folder, module, DEFAULT_LEVEL)?, &[])?
        }
    };
    // The program cannot print, so this is all that there is to see.
    let _ = writeln!(io::stderr(), "exit status {status}");
    Ok(status)
}

fn build(cli: &Cli, module: &Module, target: Target, output: Option<&Path>, level: u8) -> Outcome {
    let output = output.unwrap_or(Path::new(EXECUTABLE));
    output::protect(output, [cli.command.file()])?;
    let folder = BuildFolder::new(&cli.tools)?;
    let built = match target {
        Target::Native => native::build(&folder, module, level)?,
    };
    output::install(&built, output)?;
    Ok(0)
}
