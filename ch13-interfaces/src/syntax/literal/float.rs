//! Floating-point literals. The value is kept exact, as digits and the powers of ten
//! and two that scale them. Rounding waits until the checker knows the type.

use num_bigint::BigInt;

use super::{bad_digit, is_hexadecimal, require_short};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_FLOAT_EXPONENT;
use crate::support::span::Span;
use crate::syntax::ast::Literal;

/// Whether a number has a point or an exponent.
pub fn is_float(text: &str) -> bool {
    text.contains(if is_hexadecimal(text) { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] })
}

/// float_lit = [ digits ] [ "." [ digits ] ] [ "e" [ "+" | "-" ] digits ]
///           | "0x" [ digits ] [ "." [ digits ] ] "p" [ "+" | "-" ] digits
pub fn value(text: &str, span: Span) -> Result<Literal> {
    require_short(text, span)?;
    if let [b'0', b'b' | b'B' | b'o' | b'O', ..] = text.as_bytes() {
        return Err(Diagnostic::at(
            span,
            "a binary or octal literal can have no point and no exponent",
        ));
    }
    let is_hex = is_hexadecimal(text);
    let (radix, base, marks, body) = match is_hex {
        true => (16, "hexadecimal", ['p', 'P'], text[2..].strip_prefix('_').unwrap_or(&text[2..])),
        false => (10, "floating-point", ['e', 'E'], text),
    };
    let (mantissa, exponent) = match body.split_once(marks) {
        Some(parts) => parts,
        None if is_hex => {
            return Err(Diagnostic::at(span, "a hexadecimal float needs a `p` exponent"));
        }
        None if body.contains(['p', 'P']) => {
            return Err(Diagnostic::at(span, "a `p` exponent needs a hexadecimal float"));
        }
        None => (body, "0"),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let size = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    for (part, radix) in [(whole, radix), (fraction, radix), (size, 10)] {
        if let Some(bad) = part.chars().find(|&c| c != '_' && !c.is_digit(radix)) {
            return Err(bad_digit(text, bad, base, span));
        }
        if part.starts_with('_')
            || part.ends_with('_')
            || part.contains("__")
            || text.contains("_.")
        {
            return Err(Diagnostic::at(span, "`_` must separate successive digits"));
        }
    }
    if size.is_empty() {
        return Err(Diagnostic::at(span, "this exponent has no digits"));
    }
    let Some(digits) = BigInt::parse_bytes(format!("{whole}{fraction}").as_bytes(), radix) else {
        return Err(Diagnostic::at(span, format!("this {base} literal has no digits")));
    };

    // Each digit after the point scales the value down by one more place.
    let places = fraction.replace('_', "").len() as i32;
    let exponent = if digits == BigInt::ZERO { 0 } else { bounded(exponent, is_hex, span)? };
    Ok(match is_hex {
        true => Literal::Float { digits, tens: 0, twos: exponent - 4 * places },
        false => Literal::Float { digits, tens: exponent - places, twos: 0 },
    })
}

/// Refuses an exponent that is far too large, before anyone works out its power.
fn bounded(exponent: &str, is_hex: bool, span: Span) -> Result<i32> {
    let limit = if is_hex { MAX_FLOAT_EXPONENT } else { MAX_FLOAT_EXPONENT / 3 };
    match exponent.replace('_', "").parse::<i32>() {
        Ok(exponent) if u64::from(exponent.unsigned_abs()) <= limit => Ok(exponent),
        _ => Err(beyond_limit(span)),
    }
}

pub fn beyond_limit(span: Span) -> Diagnostic {
    let limit = MAX_FLOAT_EXPONENT;
    Diagnostic::at(span, format!("this constant is beyond the limit of 2^-{limit} to 2^{limit}"))
}
