//! What a student sees after `cargo test`, which has to fit on a screen.

use anstyle::{AnsiColor, Style};
use ugo_corpus::{Case, MAIN};

use super::Results;
use super::plan::{Role, Row};
use crate::{Score, StepResult, Tally, excerpt};

const BOLD: Style = Style::new().bold();
const RED: Style = AnsiColor::Red.on_default().bold();
const GREEN: Style = AnsiColor::Green.on_default();

/// The most lines to show of a program, and of each part of the evidence.
const PROGRAM_LINES: usize = 20;
const DIFF_LINES: usize = 12;
const STDERR_LINES: usize = 8;

fn passed(results: &Results) -> impl Iterator<Item = bool> {
    results.iter().map(|result| matches!(result, Some(Ok(()))))
}

pub fn checklist(rows: &[Row], results: &[Results]) -> String {
    let width = rows.iter().map(|row| row.step.name.len()).max();
    let (mut text, width) = (String::new(), width.unwrap_or(0));
    for (row, results) in rows.iter().zip(results) {
        let mut tally = Tally::default();
        passed(results).for_each(|passed| tally.add(passed));
        let (style, mark) = if tally.is_full() {
            (GREEN, 'x')
        } else {
            (Style::new(), ' ')
        };
        let number = match row.role {
            Role::Step(number) => number.to_string(),
            Role::Earlier | Role::Extra => String::new(),
        };
        let (name, title) = (&row.step.name, &row.step.title);
        let count = format!("{}/{}", tally.passed, tally.total);
        text +=
            &format!("{style}[{mark}] {number:>2} {name:width$} {count:>7}  {title}{style:#}\n");
    }
    text
}

pub fn score(rows: &[Row], results: &[Results]) -> String {
    if results.iter().flatten().any(Option::is_none) {
        return "A case ran out of time, so those after it were not run.\n".to_owned();
    }
    let (mut steps, mut earlier) = (Vec::new(), Tally::default());
    for (row, results) in rows.iter().zip(results) {
        match row.role {
            Role::Step(_) => {
                let mut step = StepResult::new(&row.step.name, row.step.points);
                for ((_, case), passed) in row.cases.iter().zip(passed(results)) {
                    step.add(case.rejected, passed);
                }
                steps.push(step);
            }
            Role::Earlier => passed(results).for_each(|passed| earlier.add(passed)),
            Role::Extra => {}
        }
    }
    if steps.is_empty() {
        return String::new();
    }
    let Score { total, penalty, .. } = Score::new(&steps, earlier);
    if penalty > 0.0 {
        format!("Score: {total} of 100, after {penalty:.1} off for earlier cases that fail.\n")
    } else {
        format!("Score: {total} of 100.\n")
    }
}

pub fn first_failure(rows: &[Row], results: &[Results]) -> Option<String> {
    let (row, name, case, failure) = rows.iter().zip(results).find_map(|(row, results)| {
        let mut cases = row.cases.iter().zip(results);
        cases.find_map(|((name, case), result)| {
            Some((row, name, case, result.as_ref()?.as_ref().err()?))
        })
    })?;
    let mut text = format!("\n{RED}{name}: {}{RED:#}\n\n", failure.verdict);
    text += &program(case);
    if !case.stdin.is_empty() {
        text += &format!("input: {}", excerpt(&format!("{:?}", case.stdin)));
    }
    let parts = failure.detail.split_once("\nstandard error:\n");
    let (diff, stderr) = parts.unwrap_or((&failure.detail, ""));
    text += &format!("\n{}", first_lines(diff, DIFF_LINES));
    if !stderr.is_empty() {
        text += &format!("standard error:\n{}", first_lines(stderr, STDERR_LINES));
    }

    let ending = if case.files.len() == 1 { ".ugo" } else { "" };
    text += &format!("\n{BOLD}case:{BOLD:#}   cases/{name}{ending}\n");
    text += &format!("{BOLD}repeat:{BOLD:#} cargo test --test cases -- --exact {name}\n");
    if let Role::Step(number) = row.role {
        let pages = row.step.pages.iter().map(|page| format!(", {page}"));
        let pages = pages
            .collect::<String>()
            .replacen(", ", "; in the book, ", 1);
        text += &format!("{BOLD}read:{BOLD:#}   step {number} in TASK.md{pages}\n");
    }
    Some(text)
}

/// The file that the case is about, as far as its first error if it is long.
fn program(case: &Case) -> String {
    let mark = case.errors.first();
    let file = mark.map_or(MAIN, |mark| &mark.file);
    let source = case.files.get(file).map_or("", String::as_str);
    let skipped = mark.map_or(0, |mark| (mark.line + 2).saturating_sub(PROGRAM_LINES));
    let mut text = String::new();
    for (line, number) in source.lines().zip(1..).skip(skipped) {
        let is_marked = (case.errors.iter()).any(|mark| mark.file == file && mark.line == number);
        let pointer = if is_marked { '>' } else { ' ' };
        let line = format!("{pointer}{number:3} | {}", line.replace('\t', "    "));
        text += &excerpt(line.trim_end());
    }
    let heading = match case.files.len() {
        1 => String::new(),
        count => format!("{file}, one of {count} files:\n"),
    };
    heading + &first_lines(&text, PROGRAM_LINES)
}

fn first_lines(text: &str, most: usize) -> String {
    let lines: Vec<&str> = text.lines().collect();
    if lines.len() <= most {
        return lines.iter().map(|line| format!("{line}\n")).collect();
    }
    format!("{}\n ...\n", lines[..most - 1].join("\n"))
}
