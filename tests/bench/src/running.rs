//! The rows about the speed of compiled programs, which are the files in `programs/`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::Bench;
use crate::measure::{Job, Measurement, race};
use crate::table::{Columns, megabytes, ratio, seconds};
use crate::tools::program;

const HEAP_COLUMNS: Columns = &["Go's time", "Go's memory", "`build`", "`run`", "`build` memory"];
const INT_COLUMNS: Columns = &["Go's time", "`build`", "`run`", "`build` ÷ C"];

struct Kernel {
    /// Its path under `programs/`, without the ending. Its row has the same name.
    name: String,
    source: PathBuf,
    /// The size of the work comes from here, so that no compiler can do the work in advance.
    stdin: String,
}

impl Kernel {
    fn named(name: &str) -> Result<Kernel> {
        let source = program(&format!("{name}.ugo"));
        let text = fs::read_to_string(&source)?;
        let stdin = text.lines().find_map(|line| line.strip_prefix("// stdin: "));
        let stdin = stdin.with_context(|| format!("{name}.ugo has no `// stdin:` line"))?;
        Ok(Kernel { name: name.into(), source, stdin: format!("{stdin}\n") })
    }

    fn all_in(folder: &str) -> Result<Vec<Kernel>> {
        let mut kernels = Vec::new();
        for entry in fs::read_dir(program(folder))? {
            if let Some(name) = entry?.file_name().to_string_lossy().strip_suffix(".ugo") {
                kernels.push(Kernel::named(&format!("{folder}/{name}"))?);
            }
        }
        kernels.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(kernels)
    }

    /// Races the forms of this kernel, which must all print the same as the first.
    fn race<const N: usize>(&self, runs: usize, forms: [Job; N]) -> Result<[Measurement; N]> {
        let results = race(runs, forms.map(|job| job.stdin(&self.stdin)).each_ref())?;
        for result in &results[1..] {
            result.output.must_equal(&results[0].output, &self.name)?;
        }
        Ok(results)
    }
}

/// Plain Go that uses the heap and the library, beside the same text from `go build`.
pub fn heap_kernels(bench: &mut Bench) -> Result<()> {
    measure_folder(bench, "heap", |bench, kernel| {
        let (tools, source) = (&bench.tools, &kernel.source);
        let forms = [tools.build_go(source)?, tools.build_ugo(source)?, tools.ugo("run", source)];
        let [go, built, run] = kernel.race(bench.runs, forms)?;

        let ratios =
            [built.seconds / go.seconds, run.seconds / go.seconds, built.megabytes / go.megabytes];
        let mut cells = vec![seconds(go.seconds), megabytes(go.megabytes)];
        cells.extend(ratios.map(ratio));
        bench.table.row(HEAP_COLUMNS, &kernel.name, &cells);
        Ok(ratios)
    })
}

/// Arithmetic on ints, beside Go with ints of the same width, and beside C.
pub fn int_kernels(bench: &mut Bench) -> Result<()> {
    measure_folder(bench, "int", |bench, kernel| {
        let (tools, source) = (&bench.tools, &kernel.source);
        let forms = [
            tools.build_go_with_builtins(source)?,
            tools.build_c(&source.with_extension("c"))?,
            tools.build_ugo(source)?,
            tools.ugo("run", source),
        ];
        let [go, c, built, run] = kernel.race(bench.runs, forms)?.map(|form| form.seconds);

        let ratios = [built / go, run / go, built / c];
        let mut cells = vec![seconds(go)];
        cells.extend(ratios.map(ratio));
        bench.table.row(INT_COLUMNS, &kernel.name, &cells);
        Ok(ratios)
    })
}

/// Measures the kernels that are wanted, and sums up their ratios if none was left out.
fn measure_folder<const N: usize>(
    bench: &mut Bench,
    folder: &str,
    measure: fn(&mut Bench, &Kernel) -> Result<[f64; N]>,
) -> Result<()> {
    let kernels = Kernel::all_in(folder)?;
    let mut ratios = Vec::new();
    for kernel in &kernels {
        if bench.wants(&kernel.name) {
            ratios.push(measure(bench, kernel)?);
        }
    }
    if ratios.len() == kernels.len() {
        bench.table.summary(&ratios);
    }
    Ok(())
}

/// Ten million ints into a pipe.
pub fn printing(bench: &mut Bench) -> Result<()> {
    if !bench.wants("output/build") && !bench.wants("output/run") {
        return Ok(());
    }
    let kernel = Kernel::named("print")?;
    let (tools, source) = (&bench.tools, &kernel.source);
    let in_c = tools.build_c(&source.with_extension("c"))?;
    let forms = [in_c, tools.build_ugo(source)?, tools.ugo("run", source)];
    let [c, built, run] = kernel.race(bench.runs, forms)?;
    for (row, ugo) in [("output/build", built), ("output/run", run)] {
        bench.table.times(row, ugo.seconds, "C's `printf`", c.seconds);
    }
    Ok(())
}
