//! The command line: reads the arguments and the source, carries out the
//! command, and turns what happened into an exit status.

mod args;
mod commands;
mod deps;
mod escapes;
mod go_flags;
mod inputs;
mod json;
mod outline;
mod siblings;
mod target;

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, iter};

use annotate_snippets::Renderer;
use clap::{CommandFactory, FromArgMatches};

use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_SHOWN;
use crate::support::source::Sources;
use args::Cli;

/// The exit status when the program is refused, or a file or a tool is missing.
const REFUSED: u8 = 1;

/// Runs the command line. `name` is what help calls the program, and `args`
/// are the arguments after it. A µGo program that is run may end this process.
pub fn main(name: &'static str, args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let grammar = Cli::command().name(name);
    let args = go_flags::respell(&grammar, args);
    let matches = grammar.try_get_matches_from(iter::once(name.into()).chain(args));
    let cli = match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => cli,
        // This is also how clap hands over `--help` and `--version`.
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(usage.exit_code() as u8);
        }
    };
    let mut sources = Sources::default();
    let status = commands::execute(name, &cli, &mut sources)
        .unwrap_or_else(|errors| refuse(&siblings::explain(errors, &sources), &sources));
    status.into()
}

fn refuse(errors: &[Diagnostic], sources: &Sources) -> u8 {
    show(errors, sources);
    REFUSED
}

fn show(diagnostics: &[Diagnostic], sources: &Sources) {
    let stderr = io::stderr();
    let in_colour =
        stderr.is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    let mut shown: Vec<String> = diagnostics
        .iter()
        .take(MAX_SHOWN)
        .map(|one| one.render_with(renderer.clone(), sources) + "\n")
        .collect();
    if diagnostics.len() > MAX_SHOWN {
        shown.push(format!("note: there are more; only the first {MAX_SHOWN} are shown\n"));
    }
    // An older Windows console takes colours through calls, and this stream makes them.
    let _ = anstream::AutoStream::always(stderr).write_all(shown.join("\n").as_bytes());
}

/// Gives `write` the standard output. A closed pipe means that the reader has
/// all it wants, which is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<u8, Vec<Diagnostic>> {
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::io("write the output", error).into())
        }
        _ => Ok(0),
    }
}
