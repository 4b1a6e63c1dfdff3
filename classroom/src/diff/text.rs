//! Prints diffs for a terminal: in the unified format that `patch` reads, or as counts.

use std::ops::Range;
use std::slice;

use ugo_diff::{Diff, Role, Row};

use super::file::{File, Group, all_files, label, totals};
use crate::style::{BOLD, CYAN, GREEN, RED, paint};

/// With `fold`, the scaffolding is only counted. `patch` passes over the lines between files.
pub fn unified(groups: &[Group], context: usize, fold: bool) -> String {
    let mut out = String::new();
    for group in groups {
        out += &title(groups, group);
        if fold && group.role == Role::Scaffolding {
            out += &stat(slice::from_ref(group));
            out += " --scaffolding show prints them\n";
        } else {
            out.extend(group.entries.iter().map(|entry| patch(entry, context)));
        }
    }
    out
}

/// A group needs a title only to tell it from another.
fn title(groups: &[Group], group: &Group) -> String {
    match groups {
        [_] => String::new(),
        _ => paint(BOLD, format!("# {}", group.role.title())) + "\n",
    }
}

fn patch(entry: &File, context: usize) -> String {
    let mut out = match entry.note() {
        Some(note) => format!("# {}: {note}\n", entry.path),
        None => String::new(),
    };
    out += &file_header("---", entry.file.old_path.as_deref());
    out += &file_header("+++", entry.file.new_path.as_deref());
    let diff = &entry.file.lines;
    for hunk in diff.hunks(context) {
        let old = extent(&diff.rows, &hunk, Row::old_line);
        let new = extent(&diff.rows, &hunk, Row::new_line);
        let position = paint(CYAN, format!("@@ -{old} +{new} @@"));
        out += format!("{position} {}", diff.heading(&hunk)).trim_end();
        out += "\n";
        out.extend(diff.rows[hunk].iter().map(|&row| line(diff, row)));
    }
    out
}

fn file_header(marker: &str, path: Option<&str>) -> String {
    paint(BOLD, format!("{marker} {}", path.unwrap_or("/dev/null"))) + "\n"
}

/// `start,length` of a hunk on one side. An empty stretch starts at the line before it.
fn extent(rows: &[Row], hunk: &Range<usize>, side: fn(Row) -> Option<usize>) -> String {
    let lines_in = |rows: &[Row]| rows.iter().filter_map(|&row| side(row)).count();
    let (before, length) = (lines_in(&rows[..hunk.start]), lines_in(&rows[hunk.clone()]));
    format!("{},{length}", before + usize::from(length > 0))
}

fn line(diff: &Diff, row: Row) -> String {
    let (style, sign, line) = match row {
        Row::Same { new, .. } => (anstyle::Style::new(), ' ', &diff.new[new]),
        Row::Removed(old) => (RED, '-', &diff.old[old]),
        Row::Added(new) => (GREEN, '+', &diff.new[new]),
    };
    match line.strip_suffix('\n') {
        Some(text) => paint(style, format!("{sign}{text}")) + "\n",
        None => paint(style, format!("{sign}{line}")) + "\n\\ No newline at end of file\n",
    }
}

pub fn stat(groups: &[Group]) -> String {
    const LONGEST_BAR: usize = 40;
    let size = |entry: &File| entry.file.lines.added() + entry.file.lines.removed();
    let scale = all_files(groups).map(size).fold(LONGEST_BAR, usize::max);
    let bar = |sign: &str, lines: usize| sign.repeat((lines * LONGEST_BAR).div_ceil(scale));
    let widths = all_files(groups).map(|entry| label(entry).chars().count());
    let Some(width) = widths.max() else {
        return String::new();
    };

    let mut out = String::new();
    for group in groups {
        out += &title(groups, group);
        for entry in &group.entries {
            let added = paint(GREEN, bar("+", entry.file.lines.added()));
            let removed = paint(RED, bar("-", entry.file.lines.removed()));
            let note = entry.note().map_or(String::new(), |it| format!(" ({it})"));
            let (label, size) = (label(entry), size(entry));
            out += &format!(" {label:width$} | {size:>4} {added}{removed}{note}\n");
        }
    }
    out + &format!(" {}\n", totals(groups))
}
