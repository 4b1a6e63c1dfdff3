//! Reads a whole program, which is one integer.

use super::ast::Expr;
use super::literal;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::lookalike::stray;
use crate::support::source::Source;
use crate::support::unsupported;

const SPACE: [char; 3] = [' ', '\t', '\n'];

/// program = int_lit
///
/// # Errors
///
/// The text is anything else.
pub fn parse(source: &Source) -> Result<Expr> {
    let text = source.text.trim_end_matches(SPACE);
    let start = skip_space(text, 0);
    if !text[start..].starts_with(|c: char| c.is_ascii_digit()) {
        return Err(unexpected(source, start, "a decimal integer"));
    }
    let end = start + literal::number_length(&text[start..]);
    let span = source.span(start..end);
    let value = literal::int(&text[start..end], span)?;
    if end < text.len() {
        return Err(unexpected(source, skip_space(text, end), "the end of the file"));
    }
    Ok(Expr { value, span })
}

fn skip_space(text: &str, from: usize) -> usize {
    text.len() - text[from..].trim_start_matches(SPACE).len()
}

/// The error for finding the text at `start` in place of what was `expected`.
fn unexpected(source: &Source, start: usize, expected: &str) -> Diagnostic {
    let rest = source.text[start..].trim_start_matches(SPACE);
    let span = |text: &str| source.span(start..start + text.len());
    let Some(first) = rest.chars().next() else {
        return Diagnostic::at(span(""), format!("expected {expected}, found the end of the file"));
    };
    let word = &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len())];
    if !word.is_empty() {
        return unsupported::token(word, span(word)).unwrap_or_else(|| {
            Diagnostic::at(span(word), format!("expected {expected}, found `{word}`"))
        });
    }
    let mut symbols = (1..=3).rev().filter_map(|length| rest.get(..length));
    symbols
        .find_map(|symbol| unsupported::token(symbol, span(symbol)))
        .unwrap_or_else(|| stray(first, span(&rest[..first.len_utf8()])))
}
