//! Listings: lines of code, cut down to the part that a page asks for.

use anyhow::{Context, Result, bail, ensure};
use ugo_diff::colour::Language;

use crate::args::Args;
use crate::html;

pub struct Listing {
    language: &'static Language,
    /// Each line, and whether it is shown.
    lines: Vec<(String, bool)>,
    /// The indices of lines to highlight, whatever they hold.
    highlighted: Vec<usize>,
}

impl Listing {
    pub fn new(language: &'static Language, text: &str) -> Listing {
        let lines = text.lines().map(|line| (line.to_owned(), true)).collect();
        Listing {
            language,
            lines,
            highlighted: Vec::new(),
        }
    }

    pub fn highlight(&mut self, lines: impl Iterator<Item = usize>) {
        self.highlighted.extend(lines);
    }

    /// Hides each line for whose index `keep` says no.
    pub fn keep(&mut self, keep: impl Fn(usize) -> bool) {
        for (i, (_, shown)) in self.lines.iter_mut().enumerate() {
            *shown &= keep(i);
        }
    }

    /// Applies the options `from`, `to` and `until`.
    pub fn cut(&mut self, args: &mut Args) -> Result<()> {
        let mut start = 0;
        if let Some(text) = args.option("from") {
            start = match self.holding(&text)[..] {
                [line] => line,
                [] => bail!("no line holds `{text}`"),
                ref lines => bail!("{} lines hold `{text}`; `from` needs just one", lines.len()),
            };
        }
        let next = |text: String, from: usize| {
            let line = self.holding(&text).into_iter().find(|&line| line >= from);
            line.with_context(|| format!("no later line holds `{text}`"))
        };
        let end = match (args.option("to"), args.option("until")) {
            (None, None) => self.lines.len(),
            (Some(text), None) => next(text, start)? + 1,
            (None, Some(text)) => next(text, start + 1)?,
            (Some(_), Some(_)) => bail!("give `to` or `until`, not both"),
        };
        self.keep(|line| (start..end).contains(&line));
        Ok(())
    }

    pub fn starts_hidden(&self) -> bool {
        self.lines.first().is_some_and(|(_, shown)| !shown)
    }

    /// The listing in a box of its own, cut and marked as `args` say.
    pub fn show(mut self, title: &str, args: &mut Args) -> Result<String> {
        self.cut(args)?;
        let marks = args.repeated("mark");
        let html = figure(title, &[self], &marks);
        check_marks(&html, &marks)?;
        Ok(html)
    }

    fn holding(&self, text: &str) -> Vec<usize> {
        let holds = |&i: &usize| self.lines[i].1 && self.lines[i].0.contains(text);
        (0..self.lines.len()).filter(holds).collect()
    }

    /// The shown lines as HTML, moved to the left margin, with `⋯` for each run of hidden ones.
    fn rows(&self, marks: &[String]) -> Vec<String> {
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let blank = |i: usize| self.lines[i].0.trim().is_empty();
        let shown = (0..self.lines.len()).filter(|&i| self.lines[i].1 && !blank(i));
        let margin = shown.map(|i| indent(&self.lines[i].0)).min().unwrap_or(0);
        let moved = |line: &str| format!("{}\n", &line[margin.min(indent(line))..]);
        let text: String = self.lines.iter().map(|line| moved(&line.0)).collect();

        let mut rows: Vec<String> = Vec::new();
        let mut in_gap = false;
        for (i, row) in self.language.lines(&text).into_iter().enumerate() {
            let (line, shown) = &self.lines[i];
            let marked = marks.iter().any(|mark| line.contains(mark));
            if *shown && (marked || self.highlighted.contains(&i)) {
                rows.push(html::row("marked", &row));
            } else if *shown {
                rows.push(row);
            } else if !in_gap {
                rows.pop_if(|last| last.is_empty());
                let inset = if rows.is_empty() {
                    0
                } else {
                    indent(line).saturating_sub(margin)
                };
                rows.push(format!("{}<span class=gap>⋯</span>", &line[..inset]));
            }
            in_gap = !shown;
        }
        rows
    }
}

/// The listings in one box, with the lines that hold one of `marks` highlighted.
pub fn figure(title: &str, listings: &[Listing], marks: &[String]) -> String {
    let rows: Vec<Vec<String>> = listings.iter().map(|listing| listing.rows(marks)).collect();
    html::figure("listing", title, &html::pre(&rows.join(&String::new())))
}

/// A mark that highlights nothing is out of date.
pub fn check_marks(figures: &str, marks: &[String]) -> Result<()> {
    for mark in marks {
        ensure!(
            html::plain(figures).contains(mark),
            "no line holds `{mark}`"
        );
    }
    Ok(())
}

/// A method's text, moved to the left margin.
pub fn dedent(text: &str) -> String {
    let margin = &text[..text.len() - text.trim_start().len()];
    let line = |line: &str| format!("{}\n", line.strip_prefix(margin).unwrap_or(line));
    text.lines().map(line).collect()
}
