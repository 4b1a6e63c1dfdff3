//! `cargo bench [FILTER…]`: measures `ugo` beside Go and C, and prints Markdown tables.
//!
//! A row is measured if its name holds one of the filters. Only a program that fails, or prints
//! what its peer does not, fails the command.

mod compiling;
mod inputs;
mod large;
mod measure;
mod running;
mod scaling;
mod table;
mod tools;

use std::env;
use std::num::NonZeroUsize;

use anyhow::{Context, Result, ensure};

use crate::table::Table;
use crate::tools::Tools;

/// What every row needs.
struct Bench {
    tools: Tools,
    table: Table,
    filters: Vec<String>,
    /// How many times each command is timed.
    runs: usize,
}

impl Bench {
    fn wants(&self, row: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| row.contains(filter))
    }
}

fn main() -> Result<()> {
    let (flags, filters): (Vec<_>, Vec<_>) =
        env::args().skip(1).partition(|arg| arg.starts_with('-'));
    // `cargo test --all-targets` starts this program too, but without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return Ok(());
    }

    let mut bench =
        Bench { runs: runs()?, tools: Tools::find()?, table: Table::default(), filters };
    println!("{}", bench.tools.versions()?);
    println!("Each time is the fastest of {} runs.", bench.runs);

    running::heap_kernels(&mut bench)?;
    running::int_kernels(&mut bench)?;
    running::printing(&mut bench)?;
    compiling::after_an_edit(&mut bench)?;
    compiling::large_program(&mut bench)?;
    scaling::one_way_at_a_time(&mut bench)?;
    scaling::live_heap(&mut bench)?;

    ensure!(
        !bench.table.is_empty(),
        "no row's name holds {:?}: try heap/, int/, edit, large, output or scale",
        bench.filters
    );
    Ok(())
}

fn runs() -> Result<usize> {
    let Ok(text) = env::var("UGO_BENCH_RUNS") else {
        return Ok(5);
    };
    let runs = text.parse().map(NonZeroUsize::get);
    runs.with_context(|| format!("UGO_BENCH_RUNS is {text:?}, not a positive number"))
}
