//! `cargo classroom`: the command line, and what each outcome means for the exit status.

mod assign;
mod assignment;
mod cargo;
mod course;
mod diff;
mod files;
mod filter;
mod grade;
mod manifest;
mod port;
mod report;
mod style;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::course::Course;

/// Compare stages, hand out assignments and grade them.
#[derive(Parser)]
#[command(bin_name = "cargo classroom", version)]
struct Cli {
    /// Work on this copy of the repository
    #[arg(long, global = true, value_name = "DIR", display_order = 100)]
    root: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show how the source, or the IR of a program, changes between two stages
    Diff(diff::Args),
    /// Write the handout for an assignment
    Assign(assign::Args),
    /// Build and grade submissions. This runs their code, with your rights
    Grade(Box<grade::Args>),
    /// Carry a fix from one stage into every later one
    Port(port::Args),
}

/// How a command that did its work came out.
enum Outcome {
    Success,
    /// A case failed, a merge has conflicts, or a stage refused the program.
    Failure,
}

impl Outcome {
    fn success_if(all_is_well: bool) -> Outcome {
        if all_is_well {
            Outcome::Success
        } else {
            Outcome::Failure
        }
    }
}

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(Outcome::Success) => ExitCode::SUCCESS,
        Ok(Outcome::Failure) => ExitCode::from(1),
        Err(error) => {
            anstream::eprintln!("{} {error:#}", style::paint(style::RED.bold(), "error:"));
            ExitCode::from(2)
        }
    }
}

fn run(cli: &Cli) -> Result<Outcome> {
    let course = Course::open(cli.root.as_deref())?;
    match &cli.command {
        Command::Diff(args) => diff::run(&course, args),
        Command::Assign(args) => assign::run(&course, args),
        Command::Grade(args) => grade::run(&course, args),
        Command::Port(args) => port::run(&course, args),
    }
}
