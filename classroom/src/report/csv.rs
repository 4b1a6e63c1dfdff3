//! A class as CSV, following RFC 4180: a header, and one row for each submission.

use anyhow::Result;
use ugo_judge::Verdict;

use super::{Class, FORMAT, Grade, NOT_GRADED, hundredths};
use crate::assignment::Origin;

/// Without this mark, Excel reads UTF-8 as a local code page and garbles names.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The columns that count cases, each with the start of its name.
const ORIGINS: [(&str, Option<Origin>); 4] = [
    ("", None),
    ("new ", Some(Origin::New)),
    ("hidden ", Some(Origin::Hidden)),
    ("earlier ", Some(Origin::Earlier)),
];

pub fn render(class: &Class) -> Result<String> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        // Some spreadsheets also split an unquoted cell at a semicolon or a tab.
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    let header = header(class);
    writer.write_record(&header)?;
    for (at, name) in class.names.iter().enumerate() {
        let assignment = &class.assignment.name;
        let mut row = vec![as_text(name), as_text(assignment), FORMAT.to_string()];
        match class.grades.get(at) {
            Some(grade) => row.extend(marks(grade)),
            // A blank cannot be taken for a mark, as a zero could.
            None => row.extend(header[row.len()..].iter().map(|column| match &column[..] {
                "reason" => NOT_GRADED.to_owned(),
                _ => String::new(),
            })),
        }
        writer.write_record(row)?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// The steps differ between assignments, so they come last.
fn header(class: &Class) -> Vec<String> {
    let mut header = Vec::from(["submission", "assignment", "format"].map(String::from));
    for (prefix, _) in ORIGINS {
        header.extend([format!("{prefix}passed"), format!("{prefix}total")]);
    }
    header.extend(Verdict::ALL.map(|verdict| verdict.to_string()));
    header.extend(["score", "reason", "penalty"].map(String::from));
    let untried = (class.assignment).score(class.tests.iter().map(|test| (test, false)));
    let steps = untried.steps.iter();
    header.extend(steps.map(|step| format!("step {}", step.name)));
    header
}

fn marks(grade: &Grade) -> Vec<String> {
    let mut cells = Vec::new();
    for (_, origin) in ORIGINS {
        let passes = origin.map_or(grade.passes(), |origin| grade.passes_of(origin));
        cells.extend([passes.passed.to_string(), passes.total.to_string()]);
    }
    cells.extend(Verdict::ALL.map(|verdict| grade.count(verdict).to_string()));
    cells.push(grade.score.total.to_string());
    cells.push(grade.reason().map(as_text).unwrap_or_default());
    cells.push(hundredths(grade.score.penalty).to_string());
    let steps = grade.score.steps.iter();
    cells.extend(steps.map(|step| hundredths(step.earned).to_string()));
    cells
}

/// Keeps a spreadsheet from reading a name as a formula (`=1+1`), a number (`007`), a date
/// (`mar-1`) or a truth value. Quotes would not, so such a name gets an apostrophe first.
fn as_text(name: &str) -> String {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let lower = name.to_lowercase();
    let after_word = lower.trim_start_matches(char::is_alphabetic);
    let word = &lower[..lower.len() - after_word.len()];
    let is_month = word.len() >= 3 && MONTHS.iter().any(|month| month.starts_with(word));
    let is_date = is_month && after_word.contains(|c: char| c.is_ascii_digit());
    if word.is_empty() || is_date || matches!(lower.as_str(), "true" | "false") {
        format!("'{name}")
    } else {
        name.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn only_names_that_a_spreadsheet_would_change_get_an_apostrophe() {
        for name in [
            "=1+1", "+1", "-x", "@a", "\t=1", " =1", "＝1", "007", "1e5", "Mar-1", "sept2", "TRUE",
            "'a",
        ] {
            assert_eq!(as_text(name), format!("'{name}"));
        }
        for name in ["ada", "class/007", "Émile", "李雷", "may", "maria2", "a=b"] {
            assert_eq!(as_text(name), name);
        }
    }
}
