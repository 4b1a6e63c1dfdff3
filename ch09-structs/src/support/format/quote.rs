//! `%q`: text written back as a Go literal.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// `text` between `quote`s, with escapes for all that is not printable, or
/// under `ascii_only` not ASCII.
pub fn quote(text: &[u8], quote: char, ascii_only: bool) -> String {
    let mut quoted = String::from(quote);
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match u32::from(c) {
                _ if c == quote || c == '\\' => quoted.extend(['\\', c]),
                _ if is_printable(c) && (c.is_ascii() || !ascii_only) => quoted.push(c),
                code @ 7..=13 => quoted.extend(['\\', b"abtnvfr"[code as usize - 7].into()]),
                code @ ..0x80 => quoted += &format!("\\x{code:02x}"),
                code @ ..0x10000 => quoted += &format!("\\u{code:04x}"),
                code => quoted += &format!("\\U{code:08x}"),
            }
        }
        quoted.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    quoted.push(quote);
    quoted
}

/// Whether a raw string on one line could spell `text`.
pub fn fits_backquotes(text: &[u8]) -> bool {
    let is_plain = |c: char| c == '\t' || !(c.is_ascii_control() || c == '`' || c == '\u{FEFF}');
    str::from_utf8(text).is_ok_and(|text| text.chars().all(is_plain))
}

pub fn is_printable(c: char) -> bool {
    use GeneralCategoryGroup::{Other, Separator};
    c == ' ' || !matches!(c.general_category_group(), Other | Separator)
}

/// The code points at which being printable starts and stops, in turn. The C and
/// JavaScript runtimes are handed this, so that all three agree.
pub fn printable_bounds() -> Vec<u32> {
    let printable = |code| char::from_u32(code).is_some_and(is_printable);
    let mut inside = false;
    (0..=char::MAX.into())
        .filter(|&code| printable(code) != std::mem::replace(&mut inside, printable(code)))
        .collect()
}
