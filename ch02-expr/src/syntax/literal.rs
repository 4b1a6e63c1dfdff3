//! Works out the value that a literal spells.

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::support::unsupported::{PROGRAMS, TYPES, lacks, later};

/// How much of `text`, which starts with a digit, to take as one number. It is
/// greedy, so that `12ab` and `1.5` are each refused as a whole.
pub fn number_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(byte)).count()
}

/// int_lit = digit { digit }
pub fn int(text: &str, span: Span) -> Result<i64> {
    if let [b'0', b'0'..=b'9' | b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..] = text.as_bytes() {
        return Err(later("a literal in base 2, 8 or 16", PROGRAMS, span)
            .help("write it in decimal, with no leading 0"));
    }
    match text.chars().find(|c| !c.is_ascii_digit()) {
        Some('_') => Err(later("`_` between digits", PROGRAMS, span)),
        Some(bad) => Err(bad_digit(text, bad, "decimal", span)),
        None => text.parse().map_err(|_| overflow(text, span)),
    }
}

pub fn overflow(value: &str, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("{value} overflows int"))
        .help("an int holds -2147483648 to 2147483647")
}

/// The error for a character that is no digit. It may be a kind of number that we lack.
fn bad_digit(text: &str, bad: char, base: &str, span: Span) -> Diagnostic {
    if text.ends_with('i') {
        lacks("complex numbers", span)
    } else if text.contains('.') || "eEpP".contains(bad) {
        later("a floating-point number", TYPES, span)
    } else {
        Diagnostic::at(span, format!("invalid digit `{bad}` in this {base} literal"))
    }
}
