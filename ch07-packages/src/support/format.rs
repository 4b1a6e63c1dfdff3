//! `Printf` formats: reading one, and writing a value under one of its verbs.

pub mod quote;

use std::iter;

use super::diagnostic::{Diagnostic, Result};
use super::limits::MAX_WIDTH;
use super::span::Span;
use super::unsupported::{INTERFACES, TYPES, lacks, later};

/// One directive, such as `%-5d`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    pub verb: char,
    pub width: usize,
    pub minus: bool,
    pub plus: bool,
    pub zero: bool,
}

pub enum Part<'a> {
    Text(&'a [u8]),
    Directive(Format),
}

/// format = { text | "%" { "-" | "+" | "0" } [ width ] verb }
pub fn parse(mut rest: &[u8], span: Span) -> Result<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    loop {
        parts.push(Part::Text(take(&mut rest, |byte| *byte != b'%')));
        if rest.split_off_first().is_none() {
            return Ok(parts);
        }
        let flags = take(&mut rest, |byte| b"-+0".contains(byte));
        let width = take(&mut rest, u8::is_ascii_digit)
            .iter()
            .try_fold(0, |width, digit| {
                Some(width * 10 + usize::from(digit - b'0')).filter(|&width| width <= MAX_WIDTH)
            })
            .ok_or_else(|| {
                Diagnostic::at(
                    span,
                    format!("a width in this format is above the limit of {MAX_WIDTH}"),
                )
            })?;
        match verb(&mut rest, span)? {
            '%' => parts.push(Part::Text(b"%")),
            verb => parts.push(Part::Directive(Format {
                verb,
                width,
                minus: flags.contains(&b'-'),
                // In `%+v` the plus asks for field names, not for a sign.
                plus: flags.contains(&b'+') && verb != 'v',
                zero: flags.contains(&b'0'),
            })),
        }
    }
}

fn take<'a>(rest: &mut &'a [u8], wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
    let (taken, left) = rest.split_at(rest.iter().take_while(|byte| wanted(byte)).count());
    *rest = left;
    taken
}

fn verb(rest: &mut &[u8], span: Span) -> Result<char> {
    let arrives = |what: &str| Err(later(what, TYPES, span));
    let missing = match rest.first() {
        Some(&byte) if b"dvtsqcxXobT%".contains(&byte) => {
            *rest = &rest[1..];
            return Ok(byte.into());
        }
        None => {
            return Err(Diagnostic::at(span, "this format ends in the middle of a `%`")
                .help("for a percent sign, write `%%`"));
        }
        Some(b'.') => return arrives("precision in a format"),
        Some(b'*' | b'[') => return Err(later("`*` or `[n]` in a format", INTERFACES, span)),
        Some(&flag @ (b'#' | b' ')) => return arrives(&format!("the `{}` flag", char::from(flag))),
        Some(&verb) if b"eEfFgGOU".contains(&verb) => {
            return arrives(&format!("`%{}`", char::from(verb)));
        }
        Some(_) => format!(
            "`%{}` verb",
            String::from_utf8_lossy(rest).chars().next().unwrap_or_default().escape_debug()
        ),
    };
    Err(lacks(&missing, span).help(
        "the verbs are %d %v %t %s %q %c %x %X %o %b %T %%, with a width and the flags - + 0",
    ))
}

impl Format {
    /// The verb, the flags and the width, as the runtimes take them.
    pub fn to_ints(self) -> [i32; 3] {
        let flags = i32::from(self.minus) | i32::from(self.plus) << 1 | i32::from(self.zero) << 2;
        [self.verb as i32, flags, self.width as i32]
    }

    pub fn from_ints([verb, flags, width]: [i32; 3]) -> Format {
        let verb = char::from(verb as u8);
        Format {
            verb,
            width: width as usize,
            minus: flags & 1 != 0,
            plus: flags & 2 != 0,
            zero: flags & 4 != 0,
        }
    }

    pub fn string(self, text: &[u8]) -> Vec<u8> {
        match self.verb {
            'q' => self.pad(quote::quote(text, '"', self.plus).as_bytes()),
            'x' => self
                .pad(text.iter().map(|byte| format!("{byte:02x}")).collect::<String>().as_bytes()),
            'X' => self
                .pad(text.iter().map(|byte| format!("{byte:02X}")).collect::<String>().as_bytes()),
            _ => self.pad(text),
        }
    }

    /// An int, or under `%t` a bool that is 0 or 1.
    pub fn int(self, value: i32) -> Vec<u8> {
        let character =
            || char::from_u32(value as u32).unwrap_or(char::REPLACEMENT_CHARACTER).to_string();
        let size = value.unsigned_abs();
        let text = match self.verb {
            't' => (value != 0).to_string(),
            'c' => character(),
            'q' => quote::quote(character().as_bytes(), '\'', self.plus),
            'b' => self.signed(value, format!("{size:b}")),
            'o' => self.signed(value, format!("{size:o}")),
            'x' => self.signed(value, format!("{size:x}")),
            'X' => self.signed(value, format!("{size:X}")),
            _ => self.signed(value, size.to_string()),
        };
        self.pad(text.as_bytes())
    }

    /// Zeros go between a number's sign and its digits.
    fn signed(self, value: i32, digits: String) -> String {
        let sign = if value < 0 {
            "-"
        } else if self.plus {
            "+"
        } else {
            ""
        };
        let zeros = if self.zero && !self.minus {
            self.width.saturating_sub(sign.len() + digits.len())
        } else {
            0
        };
        format!("{sign}{}{digits}", "0".repeat(zeros))
    }

    /// Fills out the width, which counts characters. A stray byte counts as one.
    pub fn pad(self, text: &[u8]) -> Vec<u8> {
        let length: usize = text
            .utf8_chunks()
            .map(|chunk| chunk.valid().chars().count() + chunk.invalid().len())
            .sum();
        let fill = |byte| iter::repeat_n(byte, self.width.saturating_sub(length));
        let text = text.iter().copied();
        if self.minus {
            text.chain(fill(b' ')).collect()
        } else {
            fill(if self.zero { b'0' } else { b' ' }).chain(text).collect()
        }
    }
}
