//! `check --json`: errors and warnings in a form that an editor can read.

use serde_json::{Value, json};

use super::{REFUSED, print, siblings};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_SHOWN;
use crate::support::source::Sources;

/// Prints the warnings of a check that passed, or the errors of one that failed.
pub fn report(
    outcome: Result<Vec<Diagnostic>, Vec<Diagnostic>>,
    sources: &Sources,
) -> Result<u8, Vec<Diagnostic>> {
    let outcome = outcome.map_err(|errors| siblings::explain(errors, sources));
    let (Ok(all) | Err(all)) = &outcome;
    let shown: Vec<Value> = all.iter().take(MAX_SHOWN).map(|one| describe(one, sources)).collect();
    print(|out| {
        writeln!(out, "{}", json!({ "diagnostics": shown, "truncated": all.len() > MAX_SHOWN }))
    })?;
    Ok(if outcome.is_ok() { 0 } else { REFUSED })
}

fn describe(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let span = diagnostic.span;
    let start = span.map(|span| sources[span].position(span.start));
    let end = span.map(|span| sources[span].position(span.end));
    json!({
        "severity": if diagnostic.is_warning { "warning" } else { "error" },
        "message": diagnostic.message,
        "help": diagnostic.help,
        "file": span.map(|span| &sources[span].name),
        "line": start.map(|at| at.line),
        "column": start.map(|at| at.column),
        "end_line": end.map(|at| at.line),
        "end_column": end.map(|at| at.column),
    })
}
