//! The rows about the compiler's own speed.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::Result;

use crate::measure::{Job, race, race_after};
use crate::tools::{from_root, program};
use crate::{Bench, large, scaling};

/// From saving a file to its last line of output.
pub fn after_an_edit(bench: &mut Bench) -> Result<()> {
    let (prime, library) = (from_root("prime.ugo".as_ref()), program("library.ugo"));
    let edited = bench.tools.work.join("edited.ugo");
    for (row, source) in [("edit/prime", &prime), ("edit/library", &library)] {
        if bench.wants(row) {
            edit_and_run(bench, row, source, &edited, &bench.tools.ugo("run", &edited))?;
        }
    }
    if bench.wants("edit/debug") {
        let run = bench.tools.debug_ugo("run", &edited)?;
        edit_and_run(bench, "edit/debug", &library, &edited, &run)?;
    }
    Ok(())
}

/// Before each `run`, writes a changed copy of `source` to `ours`.
fn edit_and_run(bench: &mut Bench, row: &str, source: &Path, ours: &Path, run: &Job) -> Result<()> {
    let (text, theirs) = (fs::read_to_string(source)?, ours.with_extension("go"));
    // Go keeps executables in its cache, so each edit has to be one that it has never seen.
    let edit = || {
        let stamp = UNIX_EPOCH.elapsed()?.as_nanos();
        let edited = format!("{text}\nvar edit{stamp} int\n");
        fs::write(ours, &edited)?;
        Ok(fs::write(&theirs, &edited)?)
    };
    let jobs = [run, &bench.tools.go("run").arg(&theirs)];
    race_after(edit, 1, jobs)?; // Go's library is in the cache from here on.
    let [ugo, go] = race_after(edit, bench.runs, jobs)?;
    ugo.output.must_equal(&go.output, row)?;
    bench.table.times(row, ugo.seconds, "`go run`", go.seconds);
    Ok(())
}

/// `asm` and `run` of 100,000 lines, beside Go's compiler without its linker, and beside a tenth
/// as many lines. The rows share one race, as it is the longest of all.
pub fn large_program(bench: &mut Bench) -> Result<()> {
    const LINES: usize = 100_000;
    let rows = ["large/asm memory", "large/run memory", "scale/lines/asm", "scale/lines/run"];
    if !rows.iter().any(|row| bench.wants(row)) {
        return Ok(());
    }
    let tools = &bench.tools;
    let (source, tenth) = (tools.work.join("large.ugo"), tools.work.join("tenth.ugo"));
    large::write(&source, LINES)?;
    large::write(&tenth, LINES / 10)?;
    let jobs = [
        &tools.go_compiler(&source)?,
        &tools.ugo("asm", &source),
        &tools.ugo("asm", &tenth),
        &tools.ugo("run", &source),
        &tools.ugo("run", &tenth),
    ];
    let [go, asm, short_asm, run, short_run] = race(bench.runs, jobs)?;
    run.output.must_equal(&tools.build_go(&source)?.run()?.output, "large/run")?;
    short_run.output.must_equal(&tools.build_go(&tenth)?.run()?.output, "scale/lines/run")?;

    for (row, ugo) in [("large/asm", &asm), ("large/run", &run)] {
        let peer = "Go's compiler";
        bench.table.times(row, ugo.seconds, peer, go.seconds);
        bench.table.memories(&format!("{row} memory"), ugo.megabytes, peer, go.megabytes);
    }
    scaling::print_growth(bench, "scale/lines/asm", &short_asm, &asm);
    scaling::print_growth(bench, "scale/lines/run", &short_run, &run);
    Ok(())
}
