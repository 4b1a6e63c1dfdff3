//! The command line: carries out a command, and turns what happened into an exit status.

mod commands;

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::iter;
use std::process::ExitCode;

use annotate_snippets::Renderer;
use clap::{CommandFactory, FromArgMatches};

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use commands::Cli;

/// Why a command stopped early.
enum Failure {
    Error(Diagnostic),
    Output(io::Error),
}

type Outcome = Result<(), Failure>;

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Failure::Error(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

/// Runs the command line. `name` is what help calls the program, and `args`
/// are the arguments after it.
pub fn main(name: &'static str, args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let grammar = Cli::command().name(name);
    let matches = grammar.try_get_matches_from(iter::once(name.into()).chain(args));
    let cli = match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => cli,
        // This is also how clap hands over `--help` and `--version`.
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(usage.exit_code() as u8);
        }
    };
    let mut source = Source::empty("<stdin>");
    let error = match execute(&cli, &mut source) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Error(error)) => error,
        // A closed pipe means that the reader has all it wants.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => Diagnostic::io("write the output", error),
    };
    show(&error, &source);
    ExitCode::FAILURE
}

/// Carries out the command. All that it printed is flushed before any error is shown.
fn execute(cli: &Cli, source: &mut Source) -> Outcome {
    // On a terminal, the buffer is left to `stdout`, which shows each line as it ends.
    let buffer = if io::stdout().is_terminal() {
        0
    } else {
        64 << 10
    };
    let mut out = BufWriter::with_capacity(buffer, io::stdout().lock());
    let outcome = commands::execute(cli, source, &mut out);
    outcome.and(out.flush().map_err(Failure::Output))
}

fn show(error: &Diagnostic, source: &Source) {
    // This stream drops the colours unless a terminal wants them, and knows Windows' consoles.
    let (mut stderr, renderer) = (anstream::stderr(), Renderer::styled());
    let _ = writeln!(stderr, "{}", error.render(renderer, source));
}
