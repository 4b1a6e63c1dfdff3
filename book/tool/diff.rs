//! Unified diffs, coloured both as a diff and as the language that they are in.

use ugo_diff::colour::Language;
use ugo_diff::{Diff, Group, Role, Row};

use crate::html::{self, escape};

/// A diff as rows of HTML.
pub struct Unified {
    rows: Vec<String>,
    added: usize,
    removed: usize,
}

impl Unified {
    pub fn new(language: &Language, diff: &Diff, context: usize) -> Unified {
        let old = language.lines(&diff.old.concat());
        let new = language.lines(&diff.new.concat());
        let mut rows = Vec::new();
        for hunk in diff.hunks(context) {
            if hunk.start > 0 {
                let heading = format!("⋯ {}", escape(diff.heading(&hunk)));
                rows.push(html::row("hunk", &heading));
            }
            rows.extend(diff.rows[hunk].iter().map(|row| match *row {
                Row::Same { new: at, .. } => format!("  {}", new[at]),
                Row::Removed(at) => html::row("del", &format!("- {}", old[at])),
                Row::Added(at) => html::row("add", &format!("+ {}", new[at])),
            }));
        }
        Unified {
            rows,
            added: diff.added(),
            removed: diff.removed(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.added + self.removed == 0
    }

    pub fn figure(&self, title: &str) -> String {
        let heading = counted(&escape(title), [self]);
        html::figure("listing diff", &heading, &html::pre(&self.rows))
    }
}

/// A file's diff, and what to put after its name: ` (new)`, ` (removed)` or nothing.
pub type Changed = (Unified, &'static str);

/// Each file folded under its name. The scaffolding is folded once more, all together.
pub fn folded(title: &str, groups: &[Group<Changed>]) -> String {
    let mut body = String::new();
    for group in groups {
        let mut files = String::new();
        for entry in &group.entries {
            let (diff, fate) = &entry.file;
            let mut name = escape(&format!("{}{fate}", entry.path));
            if let Some(note) = entry.note() {
                name += &format!(" <em>{}</em>", escape(&note));
            }
            files += &html::details(&counted(&name, [diff]), &html::pre(&diff.rows));
        }
        let diffs = group.entries.iter().map(|entry| &entry.file.0);
        let heading = counted(&format!("<b>{}</b>", group.role.title()), diffs);
        body += &match group.role {
            Role::Scaffolding => html::details(&heading, &files),
            _ if groups.len() == 1 => files,
            _ => format!("<header>{heading}</header>{files}"),
        };
    }
    html::figure("listing diff", &escape(title), &body)
}

/// `title` is HTML.
fn counted<'a>(title: &str, diffs: impl IntoIterator<Item = &'a Unified>) -> String {
    let (mut added, mut removed) = (0, 0);
    for diff in diffs {
        added += diff.added;
        removed += diff.removed;
    }
    format!("{title} <span class=counts><ins>+{added}</ins> <del>−{removed}</del></span>")
}

/// Colours a diff that is already text, such as a command's output.
pub fn colour(text: &str) -> Vec<String> {
    let line = |line: &str| match line.bytes().next() {
        _ if ["+++", "---", "@@"]
            .iter()
            .any(|start| line.starts_with(start)) =>
        {
            html::row("hunk", &escape(line))
        }
        Some(b'+') => html::row("add", &escape(line)),
        Some(b'-') => html::row("del", &escape(line)),
        _ => escape(line),
    };
    text.lines().map(line).collect()
}
