//! The command line. Given a stage's name as its first argument, this program is that stage,
//! which is how it tests the code in the checkout with nothing else to build.

use std::env::{self, ArgsOs};
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser};
use ugo_corpus::Stage;
use ugo_differential::{Backend, Report, Stages, folder, generate, mutants, mutate, programs};

/// Compares the stages with Go, on programs that are made from seeds or kept in a folder
#[derive(Parser)]
enum Command {
    /// Runs valid programs in Go and on each back end, and compares what they do
    Programs {
        #[command(flatten)]
        run: Run,
        /// Use only these back ends; with none, only check the generator against Go
        #[arg(long, num_args = 0.., value_delimiter = ',')]
        #[arg(default_value = "jit,jit-compiled,jit-mixed,llvm-o0,llvm-o2,wasm")]
        backends: Vec<Backend>,
    },
    /// Damages valid programs, and compares which ones Go and the stage refuse
    Mutants(Run),
    /// Runs every single-file Go program under a folder in Go and in a stage, and compares them
    Compare {
        folder: PathBuf,
        #[command(flatten)]
        comparison: folder::Comparison,
        /// Say what became of every file, not only of those that go wrong
        #[arg(long)]
        verbose: bool,
    },
    /// Prints the program of one seed
    Show {
        /// Such as ch05
        stage: Stage,
        seed: u64,
        /// Print its mutant instead
        #[arg(long)]
        mutant: bool,
    },
    /// Prints the standard input that every program is given
    Stdin,
}

#[derive(Args)]
struct Run {
    /// Use only this stage's language, such as ch05
    #[arg(long)]
    stage: Option<Stage>,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs, in all
    #[arg(long, default_value_t = 1000)]
    count: u64,
    #[command(flatten)]
    stages: Stages,
}

const STAGES: &[fn(&'static str, ArgsOs) -> ExitCode] = &[
    ch01_minimal::main,
    ch02_expr::main,
    ch03_minimal_program::main,
    ch04_scope::main,
    ch05_control_flow::main,
    ch06_functions::main,
    ch07_packages::main,
    ch08_types::main,
    ch09_structs::main,
    ch10_slices::main,
    ch11_gc::main,
    ch12_closures::main,
    ch13_interfaces::main,
];

fn main() -> Result<ExitCode> {
    let mut args = env::args_os();
    let first = args.nth(1).unwrap_or_default();
    for (stage, main) in Stage::all().zip(STAGES) {
        if first == stage.name() {
            return Ok(main(stage.name(), args));
        }
    }

    match Command::parse() {
        Command::Programs { run, backends } => {
            return run.each_stage(Stage::CH01, |stage, seeds| {
                programs::compare(&run.stages, &backends, stage, seeds)
            });
        }
        Command::Mutants(run) => {
            anyhow::ensure!(
                run.stage.is_none_or(|stage| stage >= Stage::CH03),
                "Go can judge mutants only from ch03 on"
            );
            return run.each_stage(Stage::CH03, |stage, seeds| {
                mutants::compare(&run.stages, stage, seeds)
            });
        }
        Command::Compare { folder, comparison, verbose } => {
            let mut tally = folder::Tally::default();
            for file in folder::go_files(&folder)? {
                let ruling = comparison.rule(&file)?;
                if verbose || ruling.is_wrong() {
                    println!("{}: {ruling}", file.display());
                }
                tally.count(&ruling);
            }
            print!("{tally}");
            if tally.has_wrong() {
                return Ok(ExitCode::FAILURE);
            }
        }
        Command::Show { stage, seed, mutant } => {
            let make = if mutant { mutate::mutant } else { generate::program };
            print!("{}", make(stage, seed));
        }
        Command::Stdin => print!("{}", generate::stdin()),
    }
    Ok(ExitCode::SUCCESS)
}

impl Run {
    /// Shares the run out among the stages from `first` on, and prints each report when it is ready.
    fn each_stage(
        &self,
        first: Stage,
        compare: impl Fn(Stage, Range<u64>) -> Result<Report>,
    ) -> Result<ExitCode> {
        let mut total = Report::default();
        // The larger the language, the more programs.
        let share = |stage: Stage| stage.number().pow(2) as u64;
        let all_shares = first.onwards().map(share).sum();
        for stage in first.onwards() {
            let count = match self.stage {
                Some(only) if only == stage => self.count,
                Some(_) => 0,
                None => self.count.saturating_mul(share(stage)).div_ceil(all_shares),
            };
            if count == 0 {
                continue;
            }
            let seeds = self.seed..self.seed.saturating_add(count);
            println!("{stage}, seeds {seeds:?}");
            let report = compare(stage, seeds)?;
            println!("{report}");
            for fault in &report.faults {
                println!("{fault}");
            }
            total.add(report);
        }
        if self.stage.is_none() {
            print!("In all\n{total}");
        }
        Ok(if total.faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
