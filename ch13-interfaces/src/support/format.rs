//! Reads a `Printf` format. Writing a value under a verb is for the library's `format`.

pub mod quote;

use super::diagnostic::{Diagnostic, Result};
use super::limits::MAX_WIDTH;
use super::span::Span;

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
    let verb = match rest.first() {
        Some(&byte) if b"dvtsqcxXoObUeEfFgGpT%".contains(&byte) => {
            *rest = &rest[1..];
            return Ok(byte.into());
        }
        None => {
            return Err(Diagnostic::at(span, "this format ends in the middle of a `%`")
                .help("for a percent sign, write `%%`"));
        }
        Some(_) => String::from_utf8_lossy(rest).chars().next().unwrap_or_default(),
    };
    Err(Diagnostic::at(span, format!("`%{}` is no verb", verb.escape_debug()))
        .help("the verbs are %d %v %t %s %q %c %U %x %X %o %O %b %e %f %g %p %T %%"))
}

impl Format {
    /// The verb, the flags, the width and the precision, as the library takes them.
    pub fn to_ints(self) -> [i32; 4] {
        let flags = i32::from(self.minus) | i32::from(self.plus) << 1 | i32::from(self.zero) << 2;
        let flags = flags | i32::from(self.sharp) << 3 | i32::from(self.space) << 4;
        [
            self.verb as i32,
            flags,
            self.width as i32,
            self.precision.map_or(-1, |precision| precision as i32),
        ]
    }

    /// Whether it has nothing that could change how its verb writes a value.
    pub fn is_plain(self) -> bool {
        self.width == 0 && self.precision.is_none() && !(self.plus || self.sharp || self.space)
    }
}
