//! The first mode: a valid program must do on every back end what it does in Go.

use std::ops::Range;

use anyhow::{Context, Result, bail};
use ugo_corpus::go::{Go, Verdict};
use ugo_corpus::process::Outcome;
use ugo_corpus::{Files, MAIN, Stage};

use crate::generate::{self, PIN};
use crate::report::first_other_line;
use crate::stages::Saved;
use crate::{Backend, Fault, Report, Sketch, Stages, go};

/// Go has two wordings for this panic, and µGo only the second.
const UNHASHABLE: [&str; 2] =
    ["hash of unhashable type: ", "runtime error: hash of unhashable type "];

/// Compares the programs of `stage` that have these seeds. Stops at the first fault.
pub fn compare(
    stages: &Stages,
    backends: &[Backend],
    stage: Stage,
    seeds: Range<u64>,
) -> Result<Report> {
    let go = Go::require().context("cannot run 32-bit Go programs here")?;
    let comparison = Comparison { go, stages, stage, stdin: generate::stdin() };
    let mut report = Report::default();
    for seeds in bundles(stage, seeds) {
        let sketch = generate::bundle(stage, &seeds);
        let expected = comparison.expected(&sketch, &seeds)?;
        report.count("ran in Go", seeds.len());
        if let Some(line) = panic_line(&expected) {
            // What follows a bracket is an index, and the length of its array.
            let cause = line.strip_prefix("panic: runtime error: ");
            let cause = cause.and_then(|cause| cause.split(" [").next());
            report.count(
                format!("ran in Go, to a panic: {}", cause.unwrap_or("a call of `panic`")),
                1,
            );
        }

        let saved = Saved::new(&sketch)?;
        for &backend in backends {
            let runners = backend.stages_for(stage);
            for &runner in &runners {
                let found = stages.run(runner, backend, &saved, &comparison.stdin)?;
                if difference(&expected, &found).is_some() {
                    let fault = comparison.explain(runner, backend, &seeds)?;
                    report.faults.push(fault);
                    return Ok(report);
                }
            }
            if !runners.is_empty() {
                report.count(format!("agreed on {backend}"), seeds.len());
            }
        }
    }
    Ok(report)
}

/// Neighbouring seeds go together, except that a program which may stop goes alone.
fn bundles(stage: Stage, seeds: Range<u64>) -> Vec<Vec<u64>> {
    let seeds: Vec<u64> = seeds.collect();
    let shares = |seed| generate::shares_a_process(stage, seed);
    let bundles = seeds.chunk_by(|&a, &b| shares(a) && shares(b));
    bundles.map(Vec::from).collect()
}

struct Comparison<'a> {
    go: Go,
    stages: &'a Stages,
    /// The stage whose language the programs are in.
    stage: Stage,
    stdin: String,
}

impl Comparison<'_> {
    fn in_go(&self, sketch: &Sketch) -> Result<Verdict> {
        let files = sketch.files();
        if self.stage < Stage::CH03 {
            let expression = files[MAIN].trim();
            let program = format!("package main\nfunc main() {{ exit({expression}) }}");
            return Ok(self.go.judge(&Files::from([(MAIN.into(), program)]), "")?);
        }
        let mut verdict = self.go.judge(&with_pins(&files), &self.stdin)?;
        if let Verdict::Ran { outcome, .. } = &mut verdict {
            let [of_empty_map, usual] = UNHASHABLE;
            outcome.stdout = outcome.stdout.replace(of_empty_map, usual);
            outcome.stderr = outcome.stderr.replace(of_empty_map, usual);
        }
        Ok(verdict)
    }

    /// What Go does with a program as it was generated. It must compile with nothing unused,
    /// and a bundle must run to its end, or its later programs would be counted but not tried.
    fn expected(&self, sketch: &Sketch, seeds: &[u64]) -> Result<Outcome> {
        let ends_well = |outcome: &Outcome| seeds.len() == 1 || outcome.status == Some(0);
        match self.in_go(sketch)? {
            Verdict::Ran { outcome, warnings } if warnings.is_empty() && ends_well(&outcome) => {
                Ok(outcome)
            }
            verdict => {
                bail!("the generator is wrong for {}, seeds {seeds:?}: {verdict:#?}", self.stage)
            }
        }
    }

    /// How `runner` differs from Go on this program. One that Go refuses shows nothing.
    fn try_one(&self, runner: Stage, backend: Backend, sketch: &Sketch) -> Result<Option<String>> {
        let Verdict::Ran { outcome, .. } = self.in_go(sketch)? else {
            return Ok(None);
        };
        let saved = Saved::new(sketch)?;
        let found = self.stages.run(runner, backend, &saved, &self.stdin)?;
        Ok(difference(&outcome, &found))
    }

    /// Finds the program that made a bundle fail, and shrinks it.
    fn explain(&self, runner: Stage, backend: Backend, bundle: &[u64]) -> Result<Fault> {
        let fails = |sketch: &Sketch| Ok(self.try_one(runner, backend, sketch)?.is_some());
        let mut seeds = bundle;
        'halving: while seeds.len() > 1 {
            let (first, second) = seeds.split_at(seeds.len() / 2);
            for half in [first, second] {
                if fails(&generate::bundle(self.stage, half))? {
                    seeds = half;
                    continue 'halving;
                }
            }
            break;
        }
        let shrunk = generate::bundle(self.stage, seeds).shrink::<anyhow::Error>(fails)?;
        let difference = self.try_one(runner, backend, &shrunk)?;
        let difference = difference.unwrap_or("it differed from Go once, but not again".into());
        Ok(Fault {
            stage: self.stage,
            seeds: seeds.into(),
            difference: format!("With {runner}, on {backend}: {difference}"),
            shrunk,
        })
    }
}

/// Turns each [`PIN`] into a call, and gives each package the function that it calls.
fn with_pins(files: &Files) -> Files {
    let mut pinned = Files::new();
    for (path, text) in files {
        pinned.insert(path.clone(), text.replace(PIN, "pin(&"));
    }
    for go::Package { folder, name, .. } in go::packages(files) {
        let slash = if folder.is_empty() { "" } else { "/" };
        let helper = format!("package {name}\nfunc pin[T any](p *T) T {{ return *p }}\n");
        pinned.insert(format!("{folder}{slash}pin.ugo"), helper);
    }
    pinned
}

/// The rest of standard error is Go's stack trace, or the stage's warnings.
fn panic_line(outcome: &Outcome) -> Option<&str> {
    let mut lines = outcome.stderr.lines();
    lines.find(|line| line.starts_with("panic: "))
}

/// The first thing that tells a stage's outcome from Go's.
fn difference(go: &Outcome, ours: &Outcome) -> Option<String> {
    let stderr = &ours.stderr;
    let both = [go, ours];
    let words = if go.status != ours.status {
        let [go, ours] = both.map(|outcome| match outcome.status {
            Some(status) => format!("status {status}"),
            None => "a signal".into(),
        });
        format!("it ends with {ours}, but in Go with {go}\n{stderr}")
    } else if go.stdout != ours.stdout {
        first_other_line(&go.stdout, &ours.stdout)?
    } else if panic_line(go) != panic_line(ours) {
        let [go, ours] = both.map(|outcome| panic_line(outcome).unwrap_or_default());
        format!("it panics with {ours:?}, but in Go with {go:?}")
    } else {
        return None;
    };
    Some(words)
}
