//! The commands and flags. The comments on them are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, Parser, Subcommand, ValueEnum};

use crate::backend::build_folder::Options;

pub const DEFAULT_LEVEL: u8 = 2;

#[derive(Parser)]
#[command(version, about, disable_version_flag = true, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// The system to build for: this one, or wasm
    #[arg(long, global = true, value_name = "OS")]
    pub goos: Option<String>,
    /// The processor to build for: this one, or wasm
    #[arg(long, global = true, value_name = "ARCH")]
    pub goarch: Option<String>,
    /// More folders to find packages under, separated as in PATH [default: $UGOPATH]
    #[arg(long, global = true, value_name = "FOLDERS")]
    pub ugopath: Vec<OsString>,
    /// Make the garbage collector work otherwise than usual
    #[arg(long, global = true, value_name = "MODE")]
    pub gc: Option<Gc>,
    /// Have the JIT compile a function after this many calls and rounds of its loops [default: by its size]
    #[arg(long, global = true, value_name = "COUNT")]
    pub warmup: Option<u32>,
    #[command(flatten)]
    pub tools: Options,
    /// Print version
    #[arg(short, long, action = ArgAction::Version)]
    version: (),
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it
    Run {
        #[command(flatten)]
        input: Input,
        /// What turns the IR into machine code [default: jit]
        #[arg(long)]
        backend: Option<Backend>,
        /// Pass all that follows to the program, as its os.Args
        #[arg(long, num_args = 0.., allow_hyphen_values = true, value_name = "ARG")]
        args: Vec<OsString>,
    },
    /// Compile a program to an executable, with LLVM
    Build {
        #[command(flatten)]
        input: Input,
        /// The file to write [default: a.out, or a.out.wasm]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// How hard to optimise, from 0 to 3
        #[arg(short = 'O', default_value_t = DEFAULT_LEVEL, value_parser = clap::value_parser!(u8).range(0..=3))]
        level: u8,
    },
    /// Print the LLVM IR
    Asm {
        #[command(flatten)]
        input: Input,
        /// Mark each instruction with the source line that it comes from
        #[arg(long)]
        lines: bool,
        /// Leave out the bodies of the library's functions
        #[arg(long)]
        brief: bool,
        /// Draw the control-flow graph, in Graphviz's DOT
        #[arg(long, conflicts_with = "lines")]
        dot: bool,
    },
    /// Print the tokens, then the comments
    Lex {
        #[command(flatten)]
        input: Input,
    },
    /// Print the syntax tree
    Ast {
        #[command(flatten)]
        input: Input,
        /// Print it as JSON
        #[arg(long)]
        json: bool,
        /// Draw it, in Graphviz's DOT
        #[arg(long, conflicts_with = "json")]
        dot: bool,
    },
    /// Report errors and warnings, and do nothing else
    Check {
        #[command(flatten)]
        input: Input,
        /// Print them as JSON on standard output, for editors
        #[arg(long)]
        json: bool,
        /// Say which variables move to the heap, and why
        #[arg(long, conflicts_with = "json")]
        escapes: bool,
    },
    /// Print which package imports which
    Deps {
        #[command(flatten)]
        input: Input,
        /// Draw the graph, in Graphviz's DOT
        #[arg(long)]
        dot: bool,
    },
    /// Print a script that teaches a shell to complete these commands
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args)]
pub struct Input {
    /// The main package: a folder, source files, or - for standard input. Any
    /// .c, .o or .ll files among them are linked in
    #[arg(required = true, value_name = "FILE")]
    pub paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    /// An interpreter and Cranelift, inside this process
    Jit,
    /// LLVM, by way of an executable
    Llvm,
}

/// The numbers are those of `lib/gc/collect.ugo`.
#[derive(Clone, Copy, ValueEnum)]
pub enum Gc {
    /// Collect at every allocation, and poison what is freed
    Stress = 1,
    /// Print a line for each collection, on standard error
    Trace,
    /// Never collect
    Off,
}

impl Command {
    pub fn paths(&self) -> &[PathBuf] {
        match self {
            Command::Run { input, .. }
            | Command::Build { input, .. }
            | Command::Lex { input }
            | Command::Ast { input, .. }
            | Command::Check { input, .. }
            | Command::Deps { input, .. }
            | Command::Asm { input, .. } => &input.paths,
            Command::Completions { .. } => &[],
        }
    }
}
