//! Writes diffs as one side-by-side page, which has no script and loads nothing.

use std::slice;

use ugo_diff::Role;
use ugo_diff::colour::escape;

use super::file::{File, Group, label, totals};
use super::table::side_by_side;

const STYLE: &str = include_str!("page.css");

/// With `fold`, the scaffolding is closed until it is clicked.
pub fn page(title: &str, groups: &[Group], context: usize, fold: bool) -> String {
    let mut body = String::new();
    let mut first_id = 0;
    for group in groups {
        let files = files(&group.entries, first_id, context);
        first_id += group.entries.len();
        let folded = fold && group.role == Role::Scaffolding;
        if groups.len() == 1 && !folded {
            body += &files;
            continue;
        }
        let open = if folded { "" } else { " open" };
        let (title, totals) = (group.role.title(), totals(slice::from_ref(group)));
        body += &format!("<details class=\"group\"{open}>\n");
        body += &format!("<summary>{title} <small>{totals}</small></summary>\n{files}</details>\n");
    }
    let (title, totals) = (escape(title), totals(groups));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<p>{totals}</p>
{body}</body>
</html>
"#
    )
}

/// A list of the files, and then each one's diff.
fn files(entries: &[File], first_id: usize, context: usize) -> String {
    let mut contents = String::new();
    let mut sections = String::new();
    for (entry, id) in entries.iter().zip(first_id..) {
        let (label, diff) = (escape(&label(entry)), &entry.file);
        let (added, removed) = (diff.lines.added(), diff.lines.removed());
        let counts = format!(r#"<b class="plus">+{added}</b> <b class="minus">−{removed}</b>"#);
        contents += &format!("<li><a href=\"#file{id}\">{label}</a> {counts}</li>\n");

        let note = entry
            .note()
            .map(|it| format!(" <small>{}</small>", escape(&it)));
        let paired = diff.old_path.is_some() && diff.new_path.is_some();
        let class = if paired { "paired" } else { "alone" };
        sections += &format!("<section id=\"file{id}\" class=\"{class}\">\n");
        sections += &format!("<h2>{label} {counts}{}</h2>\n", note.unwrap_or_default());
        sections += &side_by_side(diff, context);
        sections += "</section>\n";
    }
    format!("<nav><ul>\n{contents}</ul></nav>\n{sections}")
}
