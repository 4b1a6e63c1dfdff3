//! Works out the value that a literal spells.

pub mod float;
pub mod quoted;

use num_bigint::BigInt;

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_LITERAL_LENGTH;
use crate::support::span::Span;
use crate::support::unsupported::lacks;

/// How much of `text`, which starts with a digit, to take as one number. It is
/// greedy, so that `12ab` and `1.5.2` are each refused as a whole.
pub fn number_length(text: &str) -> usize {
    let exponent: &[u8] = if is_hexadecimal(text) { b"pP" } else { b"eE" };
    let mut previous = 0;
    let belongs = |&byte: &u8| {
        let is_sign = b"+-".contains(&byte) && exponent.contains(&previous);
        previous = byte;
        byte.is_ascii_alphanumeric() || b"_.".contains(&byte) || is_sign
    };
    text.bytes().take_while(belongs).count()
}

fn is_hexadecimal(text: &str) -> bool {
    text.starts_with("0x") || text.starts_with("0X")
}

/// int_lit = [ ( "0x" | "0o" | "0" | "0b" ) [ "_" ] ] digit { [ "_" ] digit }
pub fn int(text: &str, span: Span) -> Result<BigInt> {
    require_short(text, span)?;
    let (radix, base, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, "hexadecimal", &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, "octal", &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, "binary", &text[2..]),
        [b'0', _, ..] => (8, "octal", &text[1..]),
        _ => (10, "decimal", text),
    };
    if let Some(bad) = digits.chars().find(|&c| c != '_' && !c.is_digit(radix)) {
        return Err(bad_digit(text, bad, base, span));
    }
    if digits.ends_with('_') || digits.contains("__") {
        return Err(Diagnostic::at(span, "`_` must separate successive digits"));
    }
    BigInt::parse_bytes(digits.trim_start_matches('_').as_bytes(), radix)
        .ok_or_else(|| Diagnostic::at(span, format!("this {base} literal has no digits")))
}

fn require_short(text: &str, span: Span) -> Result<()> {
    if text.len() > MAX_LITERAL_LENGTH {
        return Err(Diagnostic::at(
            span,
            format!("this literal is longer than the limit of {MAX_LITERAL_LENGTH} characters"),
        ));
    }
    Ok(())
}

/// The error for a character that is no digit. It may be a kind of number that we lack.
fn bad_digit(text: &str, bad: char, base: &str, span: Span) -> Diagnostic {
    if text.ends_with('i') {
        lacks("complex numbers", span)
    } else {
        Diagnostic::at(span, format!("invalid digit `{bad}` in this {base} literal"))
    }
}
