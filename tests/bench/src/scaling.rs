//! The rows about ten times the work. Here the peer is `ugo` itself, on the smaller task.

use anyhow::Result;

use crate::measure::{Job, Measurement, Output, race};
use crate::table::{Columns, megabytes, ratio, seconds};
use crate::tools::program;
use crate::{Bench, inputs};

const COLUMNS: Columns = &["Time", "Memory", "Time grows", "Memory grows"];

/// Ten times the functions, the locals, the packages or the types.
pub fn one_way_at_a_time(bench: &mut Bench) -> Result<()> {
    for (shape, write, steps) in inputs::SHAPES {
        for command in ["asm", "run"] {
            let row = format!("scale/{shape}/{command}");
            if !bench.wants(&row) {
                continue;
            }
            let folders = [1, 10].map(|size| bench.tools.work.join(format!("{shape}-{size}x")));
            write(&folders[0], steps)?;
            write(&folders[1], 10 * steps)?;
            let jobs = folders.map(|folder| bench.tools.ugo(command, &folder));
            let [small, large] = compare(bench, &row, &jobs)?;
            if command == "run" {
                small.must_equal(&printed_after(steps)?, &row)?;
                large.must_equal(&printed_after(10 * steps)?, &row)?;
            }
        }
    }
    Ok(())
}

/// Ten times the objects that the collector has to keep.
pub fn live_heap(bench: &mut Bench) -> Result<()> {
    const RECORDS: [&str; 2] = ["150000\n", "1500000\n"];
    let row = "scale/live/build";
    if !bench.wants(row) {
        return Ok(());
    }
    let source = program("live.ugo");
    let (ugo, go) = (bench.tools.build_ugo(&source)?, bench.tools.build_go(&source)?);
    let outputs = compare(bench, row, &RECORDS.map(|records| ugo.clone().stdin(records)))?;
    for (output, records) in outputs.iter().zip(RECORDS) {
        output.must_equal(&go.clone().stdin(records).run()?.output, row)?;
    }
    Ok(())
}

/// Prints the row of a small job and a large one, and gives what they printed.
fn compare(bench: &mut Bench, row: &str, jobs: &[Job; 2]) -> Result<[Output; 2]> {
    let [small, large] = race(bench.runs, jobs.each_ref())?;
    print_growth(bench, row, &small, &large);
    Ok([small.output, large.output])
}

pub fn print_growth(bench: &mut Bench, row: &str, small: &Measurement, large: &Measurement) {
    let cells = [
        seconds(large.seconds),
        megabytes(large.megabytes),
        ratio(large.seconds / small.seconds),
        ratio(large.megabytes / small.megabytes),
    ];
    bench.table.row(COLUMNS, row, &cells);
}

fn printed_after(steps: i32) -> Result<Output> {
    let line = format!("{}\n", inputs::after_steps(steps));
    Ok(Output::read(line.as_bytes())?)
}
