//! Aligns two pieces of LLVM IR.
//!
//! Temporaries are numbered in order, and so are labels of one name: `if.end`, `if.end.1`. One
//! new statement therefore renumbers the rest of its function. So lines are matched with the
//! numbers blanked out, and a second look finds those in which the numbers mattered.

use std::collections::{HashMap, HashSet};

use crate::lines::{Row, align};

/// A line, with its numbered names taken apart from the rest.
struct Line {
    /// `%t = add i32 %t, 1`, or `br label %if.end`.
    shape: String,
    /// For each temporary that it uses, the line that defines it.
    operands: Vec<usize>,
    /// Likewise for each label.
    targets: Vec<usize>,
}

pub fn align_ir(old_text: &[String], new_text: &[String]) -> Vec<Row> {
    let (old, new) = (read(old_text), read(new_text));
    let rows = align(&shapes(&old), &shapes(&new));

    let pair = |row: &Row| Some((row.old_line()?, row.new_line()?));
    let became: HashMap<usize, usize> = rows.iter().filter_map(pair).collect();
    let survivors: HashSet<usize> = became.values().copied().collect();
    let is_rewired = |old: &Line, new: &Line, respelt: bool| {
        let mut targets = old.targets.iter().zip(&new.targets);
        let mut operands = old.operands.iter().zip(&new.operands);
        // An operand that now comes from an added line is explained by that line, unless the
        // old one has moved to another place in this instruction.
        let swapped = |(was, is): (&usize, &usize)| match became.get(was) {
            Some(moved) if moved != is => {
                survivors.contains(is) || respelt && new.operands.contains(moved)
            }
            _ => false,
        };
        targets.any(|(was, is)| became.get(was) != Some(is)) || operands.any(swapped)
    };
    let split = |row| match row {
        Row::Same { old: a, new: b }
            if is_rewired(&old[a], &new[b], old_text[a] != new_text[b]) =>
        {
            vec![Row::Removed(a), Row::Added(b)]
        }
        row => vec![row],
    };
    rows.into_iter().flat_map(split).collect()
}

fn shapes(lines: &[Line]) -> Vec<&str> {
    lines.iter().map(|line| line.shape.as_str()).collect()
}

fn read(module: &[String]) -> Vec<Line> {
    let mut lines = Vec::new();
    // Each function has its own names, and may use one above the line that defines it.
    for function in module.chunk_by(|_, next| !next.starts_with("define ")) {
        let numbered = function.iter().zip(lines.len()..);
        let definitions: HashMap<&str, usize> = numbered
            .filter_map(|(text, at)| Some((defined_by(text)?, at)))
            .collect();
        lines.extend(function.iter().map(|text| take_apart(text, &definitions)));
    }
    lines
}

/// The label or temporary that a line defines. A variable's slot is neither: its number says
/// which of two `x`s is meant.
fn defined_by(line: &str) -> Option<&str> {
    let temporary = || {
        let (name, _) = line.trim_start().strip_prefix('%')?.split_once(" = ")?;
        is_temporary(name).then_some(name)
    };
    label(line).or_else(temporary)
}

fn take_apart(text: &str, definitions: &HashMap<&str, usize>) -> Line {
    let mut pieces = text.split('%');
    let mut line = Line {
        shape: pieces.next().unwrap_or_default().to_owned(),
        operands: Vec::new(),
        targets: Vec::new(),
    };
    if let Some(label) = label(text) {
        line.shape = format!("{}:", unnumbered(label));
    }
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find(|c| !in_name(c)).unwrap_or(piece.len()));
        let name = match definitions.get(name) {
            Some(&at) if is_temporary(name) => {
                line.operands.push(at);
                "t"
            }
            Some(&at) => {
                line.targets.push(at);
                unnumbered(name)
            }
            None => name,
        };
        line.shape += &format!("%{name}{rest}");
    }
    line
}

fn label(line: &str) -> Option<&str> {
    let name = line.trim_end().strip_suffix(':')?;
    name.chars().all(in_name).then_some(name)
}

/// `if.end` for `if.end.2`.
fn unnumbered(label: &str) -> &str {
    match label.rsplit_once('.') {
        Some((name, number)) if is_number(number) => name,
        _ => label,
    }
}

fn is_temporary(name: &str) -> bool {
    name.strip_prefix('t').is_some_and(is_number)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '.' | '_')
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    /// Checks the changed lines between two pieces of IR, written with `;` between lines.
    #[track_caller]
    fn check(old: &str, new: &str, expected: &str) {
        let lines = |ir: &str| -> Vec<String> { ir.split("; ").map(String::from).collect() };
        let (old, new) = (lines(old), lines(new));
        let show = |row| match row {
            Row::Same { .. } => None,
            Row::Removed(at) => Some(format!("-{}", old[at])),
            Row::Added(at) => Some(format!("+{}", new[at])),
        };
        let changes: Vec<String> = align_ir(&old, &new).into_iter().filter_map(show).collect();
        assert_eq!(changes.join("; "), expected);
    }

    #[test]
    fn one_new_instruction_is_one_new_line() {
        check(
            "%t0 = load %x; %t1 = mul %t0, 2; %t2 = add %t1, 1; ret %t2",
            "%t0 = load %x; %t1 = sub 0, %t0; %t2 = mul %t1, 2; %t3 = add %t2, 1; ret %t3",
            "+%t1 = sub 0, %t0",
        );
    }

    #[test]
    fn swapped_operands_are_a_change() {
        let old = "%t0 = load %x; %t1 = load %y; %t2 = sub %t0, %t1";
        check(
            old,
            "%t0 = load %x; %t1 = load %y; %t2 = sub %t1, %t0",
            "-%t2 = sub %t0, %t1; +%t2 = sub %t1, %t0",
        );
        check(
            old,
            "%t0 = load %z; %t1 = load %y; %t2 = sub %t1, %t0",
            "-%t0 = load %x; +%t0 = load %z; -%t2 = sub %t0, %t1; +%t2 = sub %t1, %t0",
        );
    }

    #[test]
    fn a_temporary_may_be_used_above_its_definition() {
        check(
            "%t0 = phi %t1, %t2; %t1 = a; %t2 = b",
            "%t0 = phi %t2, %t1; %t1 = a; %t2 = b",
            "-%t0 = phi %t1, %t2; +%t0 = phi %t2, %t1",
        );
    }

    #[test]
    fn renumbered_labels_are_no_change() {
        check(
            "a; br %if.body, %if.end; if.body:; b; br %if.end; if.end:; ret",
            "c; br %if.body, %if.end; if.body:; d; br %if.end; if.end:; \
             a; br %if.body.1, %if.end.1; if.body.1:; b; br %if.end.1; if.end.1:; ret",
            "+c; +br %if.body, %if.end; +if.body:; +d; +br %if.end; +if.end:",
        );
    }

    #[test]
    fn a_jump_to_another_block_of_the_same_name_is_a_change() {
        check(
            "br %for.end.1; for.end.1:; a; for.end:; b",
            "br %for.end; for.end.1:; a; for.end:; b",
            "-br %for.end.1; +br %for.end",
        );
        check(
            "br %case, %case.1; case:; a; case.1:; b",
            "br %case.1, %case; case:; a; case.1:; b",
            "-br %case, %case.1; +br %case.1, %case",
        );
    }

    #[test]
    fn each_function_numbers_its_own_temporaries() {
        check(
            "define f; %t0 = a; %t1 = b; define g; %t0 = c; ret %t0",
            "define f; %t0 = a; %t1 = b; define g; %t0 = new; %t1 = c; ret %t1",
            "+%t0 = new",
        );
    }

    #[test]
    fn a_slot_is_neither_a_temporary_nor_a_label() {
        check(
            "%x = alloca; %x.1 = alloca; load %x; load %t1.addr",
            "%x = alloca; %x.1 = alloca; load %x.1; load %t2.addr",
            "-load %x; -load %t1.addr; +load %x.1; +load %t2.addr",
        );
    }
}
