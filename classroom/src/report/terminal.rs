//! The report for a person at a terminal.

use ugo_judge::{Tally, Verdict};

use super::{Class, Grade, hundredths, printable};
use crate::assignment::Origin;
use crate::style::{BOLD, GREEN, RED, count, indent, paint, shell_command};

/// The first `shown` failures in full, and then the score.
pub fn submission(class: &Class, grade: &Grade, shown: usize) -> String {
    let mut out = String::new();
    let name = printable(&grade.name);
    if let Some(error) = &grade.build_error {
        out += &heading(&name, Verdict::DoesNotBuild);
        let repeat = printable(&shell_command(&grade.command));
        out += &indent(&format!("{error}repeat: {repeat}"), "    ");
        out += "\n";
    } else {
        for (test, failure) in grade.failures().take(shown) {
            out += &heading(&test.name(), failure.verdict);
            out.extend(grade.explain(test, failure).lines().map(detail_line));
            out += "\n";
        }
        let left_out = grade.failures().count().saturating_sub(shown);
        if left_out > 0 {
            out += &format!(
                "{} not shown; --show N shows more.\n",
                count(left_out, "failure")
            );
        }
    }
    let colour = if grade.all_passed() { GREEN } else { RED };
    let passes = paint(colour, format!("{} passed", grade.passes()));
    out += &format!("{}: {passes} ({})\n", paint(BOLD, name), by_origin(grade));
    out += &indent(&by_verdict(grade), "    ");
    if !class.is_sample {
        if grade.build_error.is_none() {
            out += &indent(&steps(grade), "    ");
        }
        let score = paint(BOLD, format!("score {} of 100", grade.score.total));
        out += &format!("    {score}\n");
    }
    out
}

/// Where a score comes from: each step's cases and points, and what was taken off.
pub(super) fn steps(grade: &Grade) -> String {
    let score = &grade.score;
    let mut rows = Vec::new();
    for step in &score.steps {
        let points = format!("{} of {}", hundredths(step.earned), hundredths(step.worth));
        rows.push((step.name.as_str(), step.cases, points));
    }
    if score.penalty > 0.0 {
        let points = format!("-{}", hundredths(score.penalty));
        rows.push(("earlier", score.earlier, points));
    }
    let width = widest(rows.iter().map(|&(name, ..)| name));
    let line = |(name, Tally { passed, total }, points): &(&str, Tally, String)| {
        format!("{name:width$}  {passed:>3}/{total:<3}  {points}\n")
    };
    rows.iter().map(line).collect()
}

/// One line for each submission if there are several, and what was no submission.
pub fn class(class: &Class) -> String {
    let mut out = String::new();
    if class.grades.len() > 1 {
        out += &table(class);
    }
    if !class.strays.is_empty() {
        let names = printable(&class.strays.join(", "));
        out += &format!("Passed over, as no submission: {names}\n");
    }
    out
}

fn table(class: &Class) -> String {
    let grades = &class.grades;
    let width = widest(grades.iter().map(|grade| grade.name.as_str()));
    let passed = grades.iter().filter(|grade| grade.all_passed()).count();
    let title = format!("{passed} of {} submissions passed every case", grades.len());
    let score = |text: &str| {
        if class.is_sample {
            String::new()
        } else {
            format!("{text:>5}")
        }
    };
    let header = format!("{:width$}  {}  {:>9}", "", score("score"), "cases");
    let mut out = format!("\n{}\n    {header}\n", paint(BOLD, title));
    for grade in grades {
        let (name, score) = (
            printable(&grade.name),
            score(&grade.score.total.to_string()),
        );
        let why = grade
            .reason()
            .map_or_else(|| by_verdict(grade), str::to_owned);
        let line = format!("{name:width$}  {score}  {:>9}  {why}", grade.passes());
        out += &indent(&line, "    ");
    }
    out
}

fn widest<'a>(names: impl Iterator<Item = &'a str>) -> usize {
    names.map(|name| name.chars().count()).max().unwrap_or(0)
}

fn heading(name: &str, verdict: Verdict) -> String {
    format!(
        "{} {name}: {}\n",
        paint(RED.bold(), "FAIL"),
        paint(BOLD, verdict)
    )
}

fn detail_line(line: &str) -> String {
    match line.chars().next() {
        Some('-') => format!("    {}\n", paint(RED, line)),
        Some('+') => format!("    {}\n", paint(GREEN, line)),
        _ => indent(line, "    "),
    }
}

/// `new 3/40, earlier 90/90`.
fn by_origin(grade: &Grade) -> String {
    let origins = [
        ("new", Origin::New),
        ("hidden", Origin::Hidden),
        ("earlier", Origin::Earlier),
    ];
    let scores = origins.map(|(name, origin)| (name, grade.passes_of(origin)));
    let present = scores.iter().filter(|(_, score)| score.total > 0);
    let parts: Vec<String> = present
        .map(|(name, score)| format!("{name} {score}"))
        .collect();
    parts.join(", ")
}

/// `wrong output: 2, crashed: 1`.
fn by_verdict(grade: &Grade) -> String {
    let counts = Verdict::ALL.map(|verdict| (verdict, grade.count(verdict)));
    let present = counts.iter().filter(|&&(_, count)| count > 0);
    let parts: Vec<String> = present
        .map(|(verdict, count)| format!("{verdict}: {count}"))
        .collect();
    parts.join(", ")
}
