//! `port`: carries a fix from one stage into every later one.
//!
//! Each changed file is merged three ways: its text before the fix, after it, and in the
//! later stage. Only the working tree is written, never git's index.

mod git;
mod journal;
mod merge;

use std::fs;

use anyhow::{Context, Result, ensure};

use self::git::Fix;
use self::journal::{Entry, Journal, Since};
use self::merge::{Change, Contents, Merged};
use crate::course::{Course, Stage};
use crate::filter::Filter;
use crate::style::{self, BOLD, GREEN, RED, count, paint};
use crate::{Outcome, files};

#[derive(clap::Args)]
pub struct Args {
    /// The stage that has the fix, such as ch04
    stage: String,
    /// Carry only files whose path contains one of these; `*` and `?` are wildcards
    filter: Vec<String>,
    /// Carry this commit, or a range such as main..mended [default: what is not committed]
    #[arg(long, value_name = "COMMIT")]
    commit: Option<String>,
    /// Say what would happen, and write nothing
    #[arg(short = 'n', long)]
    dry_run: bool,
}

/// What is to become of one file in one later stage.
struct Step<'a> {
    stage: &'a Stage,
    change: &'a Change,
    /// The file as it is now.
    current: Contents,
    /// The file without what an earlier `port` of this change did to it.
    original: Contents,
    merged: Merged,
}

pub fn run(course: &Course, args: &Args) -> Result<Outcome> {
    let from = course.stage(&args.stage)?;
    let later: Vec<&Stage> = (course.stages.iter())
        .filter(|stage| stage.id > from.id)
        .collect();
    ensure!(!later.is_empty(), "no stage comes after {}", from.name);
    let fix = Fix::find(&from.dir, args.commit.as_deref())?;
    let changes = changes(from, &fix, &Filter::new(&args.filter)?)?;
    if changes.is_empty() {
        let ending = match &args.commit {
            Some(commit) => format!(" in {commit}."),
            None => ". For a fix that is committed, add --commit HEAD.".to_owned(),
        };
        style::print(&format!("{} has no changes to carry{ending}\n", from.name))?;
        return Ok(Outcome::Success);
    }

    // Plan everything first, so that an error leaves every stage as it was.
    let journal = Journal::open(from, &fix)?;
    let mut steps = Vec::new();
    for change in &changes {
        steps.extend(plan(from, change, &later, &journal)?);
    }
    if !args.dry_run {
        for step in &steps {
            apply(from, step, &journal)?;
        }
    }

    style::print(&report(&steps, &later))?;
    if args.dry_run {
        style::print("This was a dry run: nothing was written.\n")?;
    }
    let clean = steps.iter().all(|step| step.merged.conflict.is_none());
    Ok(Outcome::success_if(clean))
}

fn changes(stage: &Stage, fix: &Fix, filter: &Filter) -> Result<Vec<Change>> {
    let mut changes = Vec::new();
    for path in fix.files(&stage.dir)? {
        if !filter.matches(&path) {
            continue;
        }
        let change = fix.change(&stage.dir, path)?;
        ensure!(
            !merge::has_markers(&change.after) || merge::has_markers(&change.before),
            "{}/{} still has conflict markers; resolve them first",
            stage.name,
            change.path
        );
        if change.before != change.after {
            changes.push(change);
        }
    }
    Ok(changes)
}

/// Takes a file through the later stages, until it gets conflict markers. The same conflict
/// would recur in the stages after that, so it is the resolution that goes on to them.
fn plan<'a>(
    from: &'a Stage,
    change: &'a Change,
    later: &[&'a Stage],
    journal: &Journal,
) -> Result<Vec<Step<'a>>> {
    let (mut source, mut carried) = (from, change.clone());
    let mut steps = Vec::new();
    for &stage in later {
        let current = files::read_if_present(&stage.dir.join(&change.path))?;
        let original = match journal.recall(stage, change, &current)? {
            Since::Untouched(original) => original,
            Since::Resolved(original) => {
                (source, carried.before, carried.after) = (stage, original, current.clone());
                current.clone()
            }
            Since::Unknown => current.clone(),
        };
        let merged = merge::merge(&carried, source, stage, &original)?;
        let stop = merged.conflict.is_some() && merge::has_markers(&merged.contents);
        steps.push(Step {
            stage,
            change,
            current,
            original,
            merged,
        });
        if stop {
            break;
        }
    }
    Ok(steps)
}

fn apply(from: &Stage, step: &Step, journal: &Journal) -> Result<()> {
    let Step {
        stage,
        change,
        merged,
        ..
    } = step;
    if merged.contents == step.current {
        return Ok(());
    }
    let entry = Entry {
        change: step.change.clone(),
        original: step.original.clone(),
        written: merged.contents.clone(),
    };
    journal.record(stage, &entry)?;
    let path = stage.dir.join(&change.path);
    let Some(contents) = &merged.contents else {
        return fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()));
    };
    files::replace(&path, contents)?;
    // A new script must be as executable as the one it was copied from, if that is still there.
    if step.current.is_none()
        && let Ok(original) = fs::metadata(from.dir.join(&change.path))
    {
        fs::set_permissions(&path, original.permissions())?;
    }
    Ok(())
}

fn report(steps: &[Step], later: &[&Stage]) -> String {
    let mut out = String::new();
    for steps in steps.chunk_by(|a, b| a.change.path == b.change.path) {
        out += &format!("{}\n", paint(BOLD, &steps[0].change.path));
        let width = later.iter().map(|stage| stage.name.len()).max();
        let width = width.unwrap_or_default();
        for (at, stage) in later.iter().enumerate() {
            let what = steps.get(at).map_or("held back".to_owned(), describe);
            out += &format!("  {:width$}  {what}\n", stage.name);
        }
    }
    let is_conflict = |step: &&Step| step.merged.conflict.is_some();
    let conflicts = steps.iter().filter(is_conflict).count();
    if conflicts > 0 {
        let conflicts = count(conflicts, "conflict");
        out += &format!("\n{conflicts} to resolve by hand; then run this command again.\n");
    }
    out
}

fn describe(step: &Step) -> String {
    match (step.merged.conflict, &step.current, &step.merged.contents) {
        (Some(reason), ..) => paint(RED, format!("conflict: {reason}")),
        (None, current, merged) if current == merged => "up to date".to_owned(),
        (None, None, _) => paint(GREEN, "added"),
        (None, _, None) => paint(GREEN, "removed"),
        (None, ..) => paint(GREEN, "merged"),
    }
}
