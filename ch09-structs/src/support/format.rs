//! `Printf` formats: reading one, and writing a value under one of its verbs.

pub mod quote;

use std::iter;

use super::diagnostic::{Diagnostic, Result};
use super::limits::MAX_WIDTH;
use super::span::Span;
use super::unsupported::{INTERFACES, lacks, later};

/// One directive, such as `%-5d`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    pub verb: char,
    pub width: usize,
    pub precision: Option<usize>,
    pub minus: bool,
    pub plus: bool,
    pub zero: bool,
    pub sharp: bool,
    pub space: bool,
}

pub enum Part<'a> {
    Text(&'a [u8]),
    Directive(Format),
}

/// format = { text | "%" { "-" | "+" | "0" | "#" | " " } [ width ] [ "." [ precision ] ] verb }
pub fn parse(mut rest: &[u8], span: Span) -> Result<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    loop {
        parts.push(Part::Text(take(&mut rest, |byte| *byte != b'%')));
        if rest.split_off_first().is_none() {
            return Ok(parts);
        }
        let flags = take(&mut rest, |byte| b"-+0# ".contains(byte));
        let width = number(&mut rest, "width", span)?;
        let mut precision = None;
        if let [b'.', after @ ..] = rest {
            rest = after;
            precision = Some(number(&mut rest, "precision", span)?);
        }
        match verb(&mut rest, span)? {
            '%' => parts.push(Part::Text(b"%")),
            verb => parts.push(Part::Directive(Format {
                verb,
                width,
                precision,
                minus: flags.contains(&b'-'),
                // In `%+v` the plus asks for field names, not for a sign.
                plus: flags.contains(&b'+') && verb != 'v',
                zero: flags.contains(&b'0'),
                sharp: flags.contains(&b'#'),
                space: flags.contains(&b' '),
            })),
        }
    }
}

fn take<'a>(rest: &mut &'a [u8], wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
    let (taken, left) = rest.split_at(rest.iter().take_while(|byte| wanted(byte)).count());
    *rest = left;
    taken
}

fn number(rest: &mut &[u8], what: &str, span: Span) -> Result<usize> {
    let mut number = 0;
    for digit in take(rest, u8::is_ascii_digit) {
        number = number * 10 + usize::from(digit - b'0');
        if number > MAX_WIDTH {
            let message = format!("a {what} in this format is above the limit of {MAX_WIDTH}");
            return Err(Diagnostic::at(span, message));
        }
    }
    Ok(number)
}

fn verb(rest: &mut &[u8], span: Span) -> Result<char> {
    let missing = match rest.first() {
        Some(&byte) if b"dvtsqcxXoObUeEfFgGpT%".contains(&byte) => {
            *rest = &rest[1..];
            return Ok(byte.into());
        }
        None => {
            return Err(Diagnostic::at(span, "this format ends in the middle of a `%`")
                .help("for a percent sign, write `%%`"));
        }
        Some(b'*' | b'[') => return Err(later("`*` or `[n]` in a format", INTERFACES, span)),
        Some(_) => format!(
            "`%{}` verb",
            String::from_utf8_lossy(rest).chars().next().unwrap_or_default().escape_debug()
        ),
    };
    Err(lacks(&missing, span)
        .help("the verbs are %d %v %t %s %q %c %U %x %X %o %O %b %e %f %g %p %T %%"))
}

impl Format {
    /// The verb, the flags and the width, as the runtimes take them.
    pub fn to_ints(self) -> [i32; 3] {
        let flags = i32::from(self.minus) | i32::from(self.plus) << 1 | i32::from(self.zero) << 2;
        let flags = flags | i32::from(self.sharp) << 3 | i32::from(self.space) << 4;
        [self.verb as i32, flags, self.width as i32]
    }

    /// Whether the back ends' own builtin can do this to an int. The library does the rest.
    pub fn is_simple(self) -> bool {
        self.precision.is_none() && !self.sharp && !self.space && !"OU".contains(self.verb)
    }

    pub fn from_ints([verb, flags, width]: [i32; 3]) -> Format {
        let verb = char::from(verb as u8);
        Format {
            verb,
            width: width as usize,
            minus: flags & 1 != 0,
            plus: flags & 2 != 0,
            zero: flags & 4 != 0,
            ..Format::default()
        }
    }

    pub fn string(self, text: &[u8]) -> Vec<u8> {
        match (self.verb, self.sharp) {
            ('x' | 'X', _) => self.pad(self.hexadecimal(text).as_bytes()),
            ('q', true) if quote::fits_backquotes(self.cut(text)) => {
                self.pad(&[b"`", self.cut(text), b"`"].concat())
            }
            ('q', _) | ('v', true) => {
                self.pad(quote::quote(self.cut(text), '"', self.plus).as_bytes())
            }
            _ => self.pad(self.cut(text)),
        }
    }

    /// The precision is how many characters of a string to keep.
    pub fn cut(self, text: &[u8]) -> &[u8] {
        let lengths = text.utf8_chunks().flat_map(|chunk| {
            chunk.valid().chars().map(char::len_utf8).chain(chunk.invalid().iter().map(|_| 1))
        });
        match self.precision {
            Some(count) => &text[..lengths.take(count).sum()],
            None => text,
        }
    }

    /// Here the precision counts bytes, and the space flag sets them apart.
    fn hexadecimal(self, text: &[u8]) -> String {
        let mut digits = String::new();
        for (index, byte) in text.iter().take(self.precision.unwrap_or(usize::MAX)).enumerate() {
            if self.space && index > 0 {
                digits += " ";
            }
            if self.sharp && (self.space || index == 0) {
                digits += "0x";
            }
            digits += &format!("{byte:02x}");
        }
        if self.verb == 'X' { digits.to_uppercase() } else { digits }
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
