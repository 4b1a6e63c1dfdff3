//! The commands and flags. The comments on them are the text of `--help`.

use std::path::{Path, PathBuf};

use clap::{ArgAction, Parser, Subcommand, ValueEnum};

use crate::backend::build_folder::Options;

pub const DEFAULT_LEVEL: u8 = 2;

#[derive(Parser)]
#[command(version, about, disable_version_flag = true, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// The system to build for: this one
    #[arg(long, global = true, value_name = "OS")]
    pub goos: Option<String>,
    /// The processor to build for: this one
    #[arg(long, global = true, value_name = "ARCH")]
    pub goarch: Option<String>,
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
    },
    /// Compile a program to an executable, with LLVM
    Build {
        #[command(flatten)]
        input: Input,
        /// The file to write [default: a.out]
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
    },
}

#[derive(clap::Args)]
pub struct Input {
    /// The source file, or - for standard input
    file: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    /// Cranelift, inside this process
    Jit,
    /// LLVM, by way of an executable
    Llvm,
}

impl Command {
    pub fn file(&self) -> &Path {
        match self {
            Command::Run { input, .. } | Command::Build { input, .. } | Command::Asm { input } => {
                &input.file
            }
        }
    }
}
