//! What a comparison found.

use std::collections::BTreeMap;
use std::fmt;

use ugo_corpus::Stage;

use crate::Sketch;

/// A program on which a stage and Go differ.
pub struct Fault {
    pub(crate) stage: Stage,
    /// The seeds of the program: several, if it fails only in the company of others.
    pub(crate) seeds: Vec<u64>,
    pub(crate) difference: String,
    pub(crate) shrunk: Sketch,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Fault { stage, seeds, difference, shrunk } = self;
        let seeds: Vec<String> = seeds.iter().map(u64::to_string).collect();
        writeln!(f, "FAULT in {stage}, seed {}", seeds.join(" + "))?;
        writeln!(f, "{}\n\nThe program, shrunk:\n\n{shrunk}", difference.trim_end())
    }
}

/// How many programs ended in each way, and the faults.
#[derive(Default)]
pub struct Report {
    counts: BTreeMap<String, usize>,
    pub faults: Vec<Fault>,
}

impl Report {
    pub(crate) fn count(&mut self, what: impl Into<String>, programs: usize) {
        *self.counts.entry(what.into()).or_default() += programs;
    }

    /// Takes in the counts and the faults of another report.
    pub fn add(&mut self, other: Report) {
        for (what, programs) in other.counts {
            self.count(what, programs);
        }
        self.faults.extend(other.faults);
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (what, programs) in &self.counts {
            writeln!(f, "{programs:>7} {what}")?;
        }
        writeln!(f, "{:>7} faults", self.faults.len())
    }
}

/// Says where two outputs first differ, if they do.
pub(crate) fn first_other_line(go: &str, ours: &str) -> Option<String> {
    // The empty line at the end differs from any real one, should one output be shorter.
    let [go, ours] = [go, ours].map(|output| output.split_inclusive('\n').chain([""]));
    let (line, (go, ours)) = (1..).zip(go.zip(ours)).find(|(_, (go, ours))| go != ours)?;
    Some(format!("line {line} of the output is {ours:?}, but in Go {go:?}"))
}
