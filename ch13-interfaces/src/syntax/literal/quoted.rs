//! Rune and string literals: where they end, and what their escapes mean.

use std::str::Chars;

use crate::support::decode::UNDECODABLE;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::lookalike::stray;
use crate::support::span::Span;

/// `"\xff"` is one byte, while `"\u00ff"` is a character and takes two.
enum Unit {
    Byte(u8),
    Char(char),
}

/// The length of the literal that starts `text`, quotes included. If it is never
/// closed, the error holds the length up to where it should have been.
pub fn length(text: &str) -> std::result::Result<usize, usize> {
    let bytes = text.as_bytes();
    let (quote, raw) = (bytes[0], bytes[0] == b'`');
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(1) {
        if byte == quote && !escaped {
            return Ok(at + 1);
        }
        if byte == b'\n' && !raw {
            return Err(at);
        }
        escaped = byte == b'\\' && !raw && !escaped;
    }
    Err(text.len())
}

/// rune_lit = "'" unit "'"
pub fn rune(text: &str, span: Span) -> Result<u32> {
    let mut chars = inside(text, span)?.chars();
    match (unit(&mut chars, '\'', span)?, chars.next()) {
        (Some(Unit::Byte(byte)), None) => Ok(byte.into()),
        (Some(Unit::Char(c)), None) => Ok(c.into()),
        _ => Err(Diagnostic::at(span, "a rune literal holds exactly one character")
            .help("a string takes double quotes")),
    }
}

/// string_lit = `"` { unit } `"` | "`" { character } "`"
pub fn string(text: &str, span: Span) -> Result<Vec<u8>> {
    let inside = inside(text, span)?;
    if text.starts_with('`') {
        return Ok(inside.into());
    }
    let (mut chars, mut bytes) = (inside.chars(), Vec::new());
    while let Some(unit) = unit(&mut chars, '"', span)? {
        match unit {
            Unit::Byte(byte) => bytes.push(byte),
            Unit::Char(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    Ok(bytes)
}

fn inside(text: &str, span: Span) -> Result<&str> {
    match [UNDECODABLE, '\u{FEFF}'].into_iter().find(|&c| text.contains(c)) {
        Some(c) => Err(stray(c, span)),
        None => Ok(&text[1..text.len() - 1]),
    }
}

/// unit = character | `\` escape
fn unit(chars: &mut Chars, quote: char, span: Span) -> Result<Option<Unit>> {
    match chars.next() {
        Some('\\') => escape(chars, quote, span).map(Some),
        other => Ok(other.map(Unit::Char)),
    }
}

/// What a backslash and the characters after it stand for.
fn escape(chars: &mut Chars, quote: char, span: Span) -> Result<Unit> {
    let rest = chars.as_str();
    let byte = |value: u32| u8::try_from(value).ok().map(Unit::Byte);
    let character = |value: u32| char::from_u32(value).map(Unit::Char);
    let (unit, rule) = match chars.next().unwrap_or_default() {
        'a' => return Ok(Unit::Byte(7)),
        'b' => return Ok(Unit::Byte(8)),
        't' => return Ok(Unit::Byte(9)),
        'n' => return Ok(Unit::Byte(10)),
        'v' => return Ok(Unit::Byte(11)),
        'f' => return Ok(Unit::Byte(12)),
        'r' => return Ok(Unit::Byte(13)),
        c if c == '\\' || c == quote => return Ok(Unit::Char(c)),
        '0'..='7' => {
            *chars = rest.chars();
            (digits(chars, 3, 8).and_then(byte), "write three octal digits, up to 377")
        }
        'x' => (digits(chars, 2, 16).and_then(byte), "`\\x` takes two hexadecimal digits"),
        'u' => (
            digits(chars, 4, 16).and_then(character),
            "`\\u` takes a Unicode character as four hexadecimal digits",
        ),
        'U' => (
            digits(chars, 8, 16).and_then(character),
            "`\\U` takes a Unicode character as eight hexadecimal digits",
        ),
        _ => (None, "for a backslash, write `\\\\`"),
    };
    let read = &rest[..rest.len() - chars.as_str().len()];
    unit.ok_or_else(|| Diagnostic::at(span, format!("invalid escape `\\{read}`")).help(rule))
}

fn digits(chars: &mut Chars, count: usize, radix: u32) -> Option<u32> {
    (0..count).try_fold(0, |value, _| Some(value * radix + chars.next()?.to_digit(radix)?))
}
