//! Two texts aligned line by line: what the printers of a diff have in common.

use std::hash::Hash;
use std::ops::Range;

use similar::{Algorithm, DiffTag};

pub struct Diff {
    /// Each line with its ending, which the last one may lack.
    pub old: Vec<String>,
    pub new: Vec<String>,
    pub rows: Vec<Row>,
}

/// One line of a diff, as indices into the lines of the two sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    Same { old: usize, new: usize },
    Removed(usize),
    Added(usize),
}

impl Row {
    pub fn old_line(self) -> Option<usize> {
        match self {
            Row::Same { old, .. } | Row::Removed(old) => Some(old),
            Row::Added(_) => None,
        }
    }

    pub fn new_line(self) -> Option<usize> {
        match self {
            Row::Same { new, .. } | Row::Added(new) => Some(new),
            Row::Removed(_) => None,
        }
    }

    pub fn is_change(self) -> bool {
        !matches!(self, Row::Same { .. })
    }
}

/// Pairs up the lines that are equal. Patience anchors on lines that occur once, such as
/// a function's header, and so does not pair the braces of unrelated functions.
pub fn align<T: Hash + Ord>(old: &[T], new: &[T]) -> Vec<Row> {
    let mut rows = Vec::new();
    for op in similar::capture_diff_slices(Algorithm::Patience, old, new) {
        let (tag, old, new) = op.as_tag_tuple();
        if tag == DiffTag::Equal {
            rows.extend(old.zip(new).map(|(old, new)| Row::Same { old, new }));
        } else {
            rows.extend(old.map(Row::Removed).chain(new.map(Row::Added)));
        }
    }
    rows
}

impl Diff {
    /// Two lines are the same if they are equal.
    pub fn of_text(old: &str, new: &str) -> Diff {
        let (old, new) = (lines(old), lines(new));
        let rows = align(&old, &new);
        Diff { old, new, rows }
    }

    /// Two lines of LLVM IR are also the same if they have only been renumbered.
    pub fn of_ir(old: &str, new: &str) -> Diff {
        let (old, new) = (lines(old), lines(new));
        let rows = crate::ir::align_ir(&old, &new);
        Diff { old, new, rows }
    }

    pub fn is_empty(&self) -> bool {
        !self.rows.iter().any(|row| row.is_change())
    }

    pub fn added(&self) -> usize {
        let added = |row: &&Row| matches!(row, Row::Added(_));
        self.rows.iter().filter(added).count()
    }

    pub fn removed(&self) -> usize {
        let removed = |row: &&Row| matches!(row, Row::Removed(_));
        self.rows.iter().filter(removed).count()
    }

    /// The stretches of rows that are within `context` of a change.
    pub fn hunks(&self, context: usize) -> Vec<Range<usize>> {
        let mut hunks: Vec<Range<usize>> = Vec::new();
        for at in (0..self.rows.len()).filter(|&at| self.rows[at].is_change()) {
            let start = at.saturating_sub(context);
            let end = (at + 1).saturating_add(context).min(self.rows.len());
            match hunks.last_mut() {
                Some(last) if start <= last.end => last.end = end,
                _ => hunks.push(start..end),
            }
        }
        hunks
    }

    /// The header of the Rust item or IR function in which a hunk's first change lies.
    pub fn heading(&self, hunk: &Range<usize>) -> &str {
        const STARTS: [&str; 6] = ["fn ", "impl", "struct ", "enum ", "trait ", "define "];
        let unchanged = self.rows[hunk.clone()].iter();
        let first_change = hunk.start + unchanged.take_while(|row| !row.is_change()).count();
        let mut depth = usize::MAX;
        // Walk outwards: each enclosing line is indented less than all that follow it.
        for row in self.rows[..=first_change].iter().rev() {
            let Some(at) = row.new_line() else { continue };
            let line = self.new[at].trim_end();
            let text = line.trim_start();
            let indent = line.len() - text.len();
            // A label, or the end of a long signature, stands out without enclosing anything.
            if text.is_empty() || indent >= depth || text.ends_with(':') || text.starts_with(')') {
                continue;
            }
            let item = match text.split_once(' ') {
                Some((visibility, item)) if visibility.starts_with("pub") => item,
                _ => text,
            };
            if STARTS.iter().any(|start| item.starts_with(start)) {
                return text.trim_end_matches(" {");
            }
            depth = indent;
        }
        ""
    }
}

fn lines(text: &str) -> Vec<String> {
    text.split_inclusive('\n').map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hunk_is_headed_by_the_function_around_it() {
        let old = "impl A {\n    fn a() {}\n    pub fn b(\n        x: u8,\n    ) {\n        1\n";
        let diff = Diff::of_text(old, &old.replace('1', "2"));
        assert_eq!(diff.heading(&diff.hunks(0)[0]), "pub fn b(");
    }
}
