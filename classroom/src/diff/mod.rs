//! `diff`: what changes from one stage to another, in its source or in the IR it makes.

mod file;
mod html;
mod ir;
mod source;
mod table;
mod text;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use ugo_diff::{Entry, Lessons, Role};

use self::file::{FileDiff, Group};
use crate::course::Course;
use crate::{Outcome, files, style};

#[derive(clap::Args)]
pub struct Args {
    /// The stage to start from, such as ch04
    old: String,
    /// The stage to arrive at, such as ch05
    new: String,
    /// Show only files whose path contains one of these; `*` and `?` are wildcards
    #[arg(conflicts_with = "ir")]
    filter: Vec<String>,
    /// Compare tests, examples and the README too, not just src/, lib/ and Cargo.toml
    #[arg(long, conflicts_with = "ir")]
    all: bool,
    /// Show one lesson of a stage that has several, such as ch07's `packages`
    #[arg(long, value_name = "NAME", conflicts_with_all = ["ir", "all"])]
    lesson: Option<String>,
    /// What to do with backend/, cli/ and support/ [default: fold, on a terminal or a page,
    /// unless files are named or --all is given]
    #[arg(long, value_name = "HOW", conflicts_with_all = ["ir", "stat"])]
    scaffolding: Option<Scaffolding>,
    /// Compare the IR of a program instead; a second program goes to the second stage
    #[arg(long, num_args = 1..=2, value_names = ["FILE", "FILE2"], action = clap::ArgAction::Set)]
    ir: Vec<PathBuf>,
    /// Count the changed lines of each file
    #[arg(long, conflicts_with = "html")]
    stat: bool,
    /// Write a side-by-side page
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Unchanged lines to show around each change
    #[arg(short = 'U', long, value_name = "LINES", default_value_t = 3)]
    context: usize,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Scaffolding {
    Fold,
    Show,
}

pub fn run(course: &Course, args: &Args) -> Result<Outcome> {
    let (old, new) = (course.stage(&args.old)?, course.stage(&args.new)?);
    let mut title = format!("{} → {}", old.name, new.name);
    let groups = match (args.ir.first(), args.ir.last()) {
        (Some(first), Some(last)) => match ir::compare(course, (old, first), (new, last))? {
            Ok(diff) => alone(last, diff),
            Err(refusals) => {
                anstream::eprint!("{refusals}");
                return Ok(Outcome::Failure);
            }
        },
        _ => {
            let mut files = source::compare(old, new, &args.filter, args.all)?;
            files.retain(|(_, diff)| diff.differs());
            let (lessons, stage) = (Lessons::read(&course.root)?, new.id.short_name());
            match &args.lesson {
                Some(name) => {
                    title += &format!(": {}", lessons.find(stage, name)?.title);
                    ugo_diff::by_lesson(files, &lessons, stage, name)?
                }
                None => {
                    mention_lessons(&lessons, stage, args);
                    ugo_diff::by_room(files)
                }
            }
        }
    };

    if groups.is_empty() {
        eprintln!("No differences between {} and {}.", old.name, new.name);
    }
    if let Some(out) = &args.html {
        files::replace(out, html::page(&title, &groups, args.context, args.folds()))?;
        eprintln!("Wrote {}", out.display());
    } else if args.stat {
        style::print(&text::stat(&groups))?;
    } else {
        style::print(&text::unified(&groups, args.context, args.folds()))?;
    }
    Ok(Outcome::Success)
}

impl Args {
    fn folds(&self) -> bool {
        // Files that were asked for are shown, and what goes to a file or a pipe is a whole patch.
        let is_read = self.html.is_some() || io::stdout().is_terminal();
        match self.scaffolding {
            Some(choice) => choice == Scaffolding::Fold,
            None => is_read && self.filter.is_empty() && !self.all,
        }
    }
}

/// The IR of one program as the whole of a comparison.
fn alone(program: &Path, diff: FileDiff) -> Vec<Group> {
    if !diff.differs() {
        return Vec::new();
    }
    let entries = vec![Entry {
        path: program.display().to_string(),
        file: diff,
        shared_with: Vec::new(),
    }];
    let role = Role::Lesson;
    vec![Group { role, entries }]
}

fn mention_lessons(lessons: &Lessons, stage: &str, args: &Args) {
    let names = lessons.names(stage).join(", ");
    if !names.is_empty() && args.filter.is_empty() {
        eprintln!("{stage} is several lessons, and --lesson shows one: {names}");
    }
}
