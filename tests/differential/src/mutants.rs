//! The second mode: a stage must refuse a damaged program exactly when Go does.

use std::ops::Range;

use anyhow::Result;
use ugo_corpus::Stage;

use crate::go::{Compiler, Opinion};
use crate::stages::Saved;
use crate::{Fault, Report, Sketch, Stages, mutate, refusal};

enum Ruling {
    /// Nothing is wrong. It is counted under these words.
    Fine(String),
    /// What is wrong, and the words that tell it.
    Fault(Wrong, String),
}

/// Shrinking has to keep this the same, or it could slide from one fault into another.
#[derive(Clone, Copy, PartialEq)]
enum Wrong {
    Accepted,
    Refused,
    Crashed,
}

/// Compares the mutants of `stage` that have these seeds. Stops at the first fault.
pub fn compare(stages: &Stages, stage: Stage, seeds: Range<u64>) -> Result<Report> {
    let go = Compiler::find()?;
    let rule = |sketch: &Sketch| rule(&go, stages, stage, sketch);
    let mut report = Report::default();
    for seed in seeds {
        let mutant = mutate::mutant(stage, seed);
        match rule(&mutant)? {
            Ruling::Fine(words) => report.count(words, 1),
            Ruling::Fault(wrong, mut difference) => {
                let shrunk = mutant.shrink(|smaller| match rule(smaller)? {
                    Ruling::Fault(same, words) if same == wrong => {
                        difference = words;
                        anyhow::Ok(true)
                    }
                    _ => Ok(false),
                })?;
                report.faults.push(Fault { stage, seeds: vec![seed], difference, shrunk });
                break;
            }
        }
    }
    Ok(report)
}

fn rule(go: &Compiler, stages: &Stages, stage: Stage, sketch: &Sketch) -> Result<Ruling> {
    let ours = stages.compile(stage, &Saved::new(sketch)?)?;
    let errors = &ours.stderr;
    let accepted = match ours.status {
        Some(0) => true,
        Some(1) if errors.starts_with("error") && ours.stdout.is_empty() => false,
        status => {
            let words = format!("It crashes, with status {status:?}:\n{errors}");
            return Ok(Ruling::Fault(Wrong::Crashed, words));
        }
    };
    let opinion = go.opinion(&sketch.files(), stage >= Stage::CH07)?;
    Ok(weigh(opinion, (!accepted).then_some(errors)))
}

/// Sets Go's opinion against the stage's errors, if it has any.
fn weigh(opinion: Opinion, our_errors: Option<&str>) -> Ruling {
    let no_verdict = || Ruling::Fine("got no verdict from Go".into());
    match (opinion, our_errors) {
        (Opinion::None, _) => no_verdict(),
        (Opinion::OnlyDisuse, Some(errors)) if refusal::go_finds_late(errors) => no_verdict(),
        (Opinion::Accepts | Opinion::OnlyDisuse, None) => Ruling::Fine("accepted by both".into()),
        (Opinion::Accepts | Opinion::OnlyDisuse, Some(errors)) => only_go_accepts(errors),
        (Opinion::Refuses(_), Some(_)) => Ruling::Fine("refused by both".into()),
        (Opinion::Refuses(error), None) => only_go_refuses(&error),
    }
}

fn only_go_accepts(our_errors: &str) -> Ruling {
    if let Some(excuse) = refusal::on_purpose(our_errors) {
        return Ruling::Fine(format!("refused though Go accepts: {}", excuse.reason));
    }
    let words = format!("Go accepts it, but the stage says:\n{our_errors}");
    Ruling::Fault(Wrong::Refused, words)
}

fn only_go_refuses(its_error: &str) -> Ruling {
    if its_error.contains("rune") && !its_error.contains("rune literal") {
        return Ruling::Fine("accepted though Go refuses: a rune is an int".into());
    }
    let words = format!("The stage accepts it, but Go says:\n{its_error}");
    Ruling::Fault(Wrong::Accepted, words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unused_name_excuses_only_what_go_would_have_found_later() {
        let is_fault = |opinion, errors| matches!(weigh(opinion, Some(errors)), Ruling::Fault(..));
        let late = "error: `print` and `println` cannot show a value of type [2]int";
        assert!(!is_fault(Opinion::OnlyDisuse, late));
        assert!(is_fault(Opinion::Accepts, late));
        assert!(is_fault(Opinion::OnlyDisuse, "error: undefined: x"));
    }
}
