//! `cargo book`: builds, serves and checks the book. README.md describes what pages may ask for.
//!
//! `site` hands each page to `page`, which finds its directives and code blocks (`markdown`)
//! and replaces them with HTML. The compilers are never linked: they run as the reader runs them.

mod args;
mod cargo;
mod compare;
mod diff;
mod directives;
mod draft;
mod draw;
mod explorer;
mod grammar;
mod html;
mod ir;
mod items;
mod links;
mod listing;
mod markdown;
mod page;
mod paths;
mod repo;
mod sandbox;
mod serve;
mod shell;
mod site;
mod transcript;
mod warnings;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::repo::{Binaries, Repo};
use crate::site::Site;

/// Builds the book, with its listings, transcripts and figures taken from the real compilers.
#[derive(Parser)]
#[command(name = "cargo book", bin_name = "cargo book", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The folder that holds book.toml [default: the repository's book]
    #[arg(long, global = true, value_name = "DIR")]
    book: Option<PathBuf>,
    #[command(flatten)]
    binaries: Binaries,
}

#[derive(Subcommand)]
enum Command {
    /// Write the book to book/html
    Build {
        /// Write it to this folder instead: a new or empty one, or an earlier build
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
        /// Check the pages on the way, as `check` does
        #[arg(long)]
        check: bool,
        /// Only these pages or folders of book/src
        #[arg(requires = "out")]
        pages: Vec<PathBuf>,
    },
    /// Serve the book on this computer alone, and rebuild it when something changes
    Serve {
        /// The port on 127.0.0.1; 0 picks a free one
        #[arg(long, default_value_t = 3000)]
        port: u16,
    },
    /// Check pages, and run the commands that need LLVM or Node as well
    Check {
        /// Print the pages as plain text, with everything filled in
        #[arg(long)]
        print: bool,
        /// Only these pages or folders of book/src
        pages: Vec<PathBuf>,
    },
    /// List the Rust items that a page can show
    Items {
        /// A stage, such as ch05, or a companion
        #[arg(value_name = "CRATE")]
        krate: String,
        /// Only the names that hold this word
        word: Option<String>,
    },
    /// Act as mdBook's preprocessor
    #[command(hide = true)]
    Preprocess { supports: Vec<String> },
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(cli: Cli) -> Result<()> {
    let site = Site::find(cli.book, cli.binaries)?;
    match cli.command {
        Command::Build { out, check, pages } => {
            let out = site.build(out.as_deref(), &pages, check)?;
            eprintln!("The book is in {}", out.join("index.html").display());
        }
        Command::Serve { port } => serve::serve(&site, port)?,
        Command::Check { print, pages } => site.check(&pages, print)?,
        Command::Items { krate, word } => list_items(&site.repo()?, &krate, word)?,
        Command::Preprocess { supports } => match supports.as_slice() {
            [] => site.preprocess()?,
            [.., renderer] if renderer == "html" => {}
            _ => std::process::exit(1),
        },
    }
    Ok(())
}

fn list_items(repo: &Repo, krate: &str, word: Option<String>) -> Result<()> {
    let word = word.unwrap_or_default().to_lowercase();
    for item in repo.krate(krate)?.index()?.items() {
        let name = item.name();
        if name.to_lowercase().contains(&word) {
            writeln!(io::stdout(), "{name}  ({} lines)", item.lines.len())?;
        }
    }
    Ok(())
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let error = error.downcast_ref::<io::Error>();
    error.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
