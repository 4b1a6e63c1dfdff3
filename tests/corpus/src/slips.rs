//! Finds the comments in a program that were probably meant as expectations.
//!
//! None of them is an error, for `// error handling` may be just a comment, and a case
//! that could be read once can always be read. Each becomes one of the case's doubts.

use crate::{Case, Mark};

const CLOSING_KEYS: [&str; 6] = [
    "stdin",
    "stdout",
    "stdin quoted",
    "stdout quoted",
    "stderr",
    "exit",
];

/// Looks through a case whose well-formed expectations have been cut off.
///
/// Where nothing else says whether the program runs or is refused, a misspelt `// ERROR`
/// can only have been meant to, and so it counts.
pub(crate) fn review(case: &mut Case, is_undecided: bool) {
    for (file, text) in &mut case.files {
        let mut program = String::new();
        for (mut line, number) in text.lines().zip(1..) {
            let (code, comment) = split_comment(line);
            let body = comment.trim_matches(['/', '*', ' ', '\t']);
            let (word, rest) = split_word(body);
            let is_mark = |mark| word.eq_ignore_ascii_case(mark) && could_mark(code, word, rest);
            let reading = if is_mark("ERROR") && is_undecided && !code.is_empty() {
                case.rejected = true;
                let words = rest.trim_start_matches([':', ' ']);
                case.errors.push(Mark::new(file, number, words));
                line = code;
                Some("is read as `// ERROR`; if the program is valid, close it with `// exit: 0`")
            } else if is_mark("ERROR") {
                Some("is only a comment; a mark is `// ERROR`, at the end of the guilty line")
            } else if is_mark("WARNING") {
                Some("is only a comment; a mark is `// WARNING`, at the end of the guilty line")
            } else if is_closing_line(body) {
                Some("is only a comment; expectations follow the main file's code, unindented")
            } else {
                None
            };
            if let Some(reading) = reading {
                let words = format!("`{comment}` {reading}");
                case.doubts.push(Mark::new(file, number, &words));
            }
            program += line;
            program.push('\n');
        }
        *text = program;
    }
}

/// A line's code, and the comment that ends it. Slashes inside quotes are code.
fn split_comment(line: &str) -> (&str, &str) {
    let mut quote = None;
    let mut chars = line.char_indices();
    while let Some((at, c)) = chars.next() {
        let rest = line[at..].trim_end();
        let closes_last = |inside: &str| inside.find("*/") == inside.len().checked_sub(2);
        match (quote, c) {
            (Some('"' | '\''), '\\') => _ = chars.next(),
            (Some(open), _) if c == open => quote = None,
            (None, '"' | '\'' | '`') => quote = Some(c),
            (None, '/')
                if rest.starts_with("//") || rest.strip_prefix("/*").is_some_and(closes_last) =>
            {
                return (line[..at].trim_end(), rest);
            }
            _ => {}
        }
    }
    (line, "")
}

fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| !c.is_alphanumeric());
    text.split_at(end.unwrap_or(text.len()))
}

/// On a line of its own, a sentence that starts with "Error" is plainly prose.
fn could_mark(code: &str, word: &str, rest: &str) -> bool {
    !code.is_empty() || rest.is_empty() || word.chars().all(char::is_uppercase)
}

fn is_closing_line(comment: &str) -> bool {
    let comment = comment.to_lowercase();
    match comment.split_once(':') {
        Some((key, _)) => CLOSING_KEYS.contains(&key.trim_end()),
        None => comment == "rejected",
    }
}
