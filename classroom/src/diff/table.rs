//! One file's two sides as HTML tables, with the code coloured and the changed words marked.

use ugo_diff::colour::{self, Token, escape};
use ugo_diff::{Row, align};

use super::file::FileDiff;
use crate::style::count;

/// The tokens of each line.
struct Sides<'a> {
    old: Vec<Vec<Token<'a>>>,
    new: Vec<Vec<Token<'a>>>,
}

/// The hunks of a file, with the stretches between them folded away.
pub fn side_by_side(file: &FileDiff, context: usize) -> String {
    let diff = &file.lines;
    let (old, new) = (diff.old.concat(), diff.new.concat());
    let sides = Sides {
        old: file.language.tokens_by_line(&old),
        new: file.language.tokens_by_line(&new),
    };
    let path = |path: &Option<String>| escape(path.as_deref().unwrap_or_default());
    let (old, new) = (path(&file.old_path), path(&file.new_path));
    let mut out = format!("<header><span>{old}</span><span>{new}</span></header>\n");
    let mut shown = 0;
    for hunk in diff.hunks(context) {
        out += &fold(&sides, &diff.rows[shown..hunk.start], diff.heading(&hunk));
        shown = hunk.end;
        out += &table(&sides, &diff.rows[hunk]);
    }
    out + &fold(&sides, &diff.rows[shown..], "")
}

fn fold(sides: &Sides, rows: &[Row], heading: &str) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let (size, heading) = (count(rows.len(), "unchanged line"), escape(heading));
    let table = table(sides, rows);
    format!("<details><summary>{size} <code>{heading}</code></summary>\n{table}</details>\n")
}

fn table(sides: &Sides, rows: &[Row]) -> String {
    let mut out = String::from("<table>\n");
    for run in rows.chunk_by(|a, b| a.is_change() == b.is_change()) {
        let old: Vec<usize> = run.iter().filter_map(|row| row.old_line()).collect();
        let new: Vec<usize> = run.iter().filter_map(|row| row.new_line()).collect();
        for at in 0..old.len().max(new.len()) {
            let (old, new) = (old.get(at).copied(), new.get(at).copied());
            out += &table_row(sides, old, new, run[0].is_change());
        }
    }
    out + "</table>\n"
}

fn table_row(sides: &Sides, old: Option<usize>, new: Option<usize>, changed: bool) -> String {
    let old_tokens = old.map_or(&[][..], |at| &sides.old[at]);
    let new_tokens = new.map_or(&[][..], |at| &sides.new[at]);
    let marked = changed
        .then(|| mark_words(old_tokens, new_tokens))
        .flatten();
    let (old_html, new_html) =
        marked.unwrap_or_else(|| (colour::html(old_tokens), colour::html(new_tokens)));
    let cells = |line: Option<usize>, class: &str, html: String| match line {
        Some(at) if changed => format!(r#"<th class="{class}">{}</th><td>{html}</td>"#, at + 1),
        Some(at) => format!("<th>{}</th><td>{html}</td>", at + 1),
        None => r#"<th class="absent"></th><td></td>"#.to_owned(),
    };
    let (old, new) = (
        cells(old, "removed", old_html),
        cells(new, "added", new_html),
    );
    format!("<tr>{old}{new}</tr>\n")
}

/// Marks the words that differ, unless the lines are too unlike for that to help.
fn mark_words(old: &[Token], new: &[Token]) -> Option<(String, String)> {
    let (old, new) = (words(old), words(new));
    let (mut old_html, mut new_html) = (String::new(), String::new());
    let mut shared = 0;
    for run in align(&old, &new).chunk_by(|a, b| a.is_change() == b.is_change()) {
        let was: Vec<Token> = run
            .iter()
            .filter_map(|row| Some(old[row.old_line()?]))
            .collect();
        let is: Vec<Token> = run
            .iter()
            .filter_map(|row| Some(new[row.new_line()?]))
            .collect();
        if run[0].is_change() {
            old_html += &wrap("del", &was);
            new_html += &wrap("ins", &is);
        } else {
            shared += ink(&was);
            old_html += &colour::html(&was);
            new_html += &colour::html(&is);
        }
    }
    (4 * shared > ink(&old) + ink(&new)).then_some((old_html, new_html))
}

/// How much of the text is not blank.
fn ink(words: &[Token]) -> usize {
    words.iter().map(|(_, word)| word.trim().len()).sum()
}

fn wrap(element: &str, words: &[Token]) -> String {
    match words {
        [] => String::new(),
        _ => format!("<{element}>{}</{element}>", colour::html(words)),
    }
}

/// Splits tokens, comments among them, into names and single other characters.
fn words<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut words = Vec::new();
    for &(class, mut text) in tokens {
        while let Some(first) = text.chars().next() {
            let name_ends = text.find(|c: char| !c.is_alphanumeric() && c != '_');
            let (word, rest) = text.split_at(name_ends.unwrap_or(text.len()).max(first.len_utf8()));
            words.push((class, word));
            text = rest;
        }
    }
    words
}
