//! Text written back as a Go literal, as a field's tag is in the name of its type.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

/// `text` between quotes, with escapes for all that is not printable.
pub fn quote(text: &[u8]) -> String {
    let mut quoted = String::from('"');
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            match u32::from(c) {
                _ if c == '"' || c == '\\' => quoted.extend(['\\', c]),
                _ if is_printable(c) => quoted.push(c),
                code @ 7..=13 => quoted.extend(['\\', b"abtnvfr"[code as usize - 7].into()]),
                code @ ..0x80 => quoted += &format!("\\x{code:02x}"),
                code @ ..0x10000 => quoted += &format!("\\u{code:04x}"),
                code => quoted += &format!("\\U{code:08x}"),
            }
        }
        quoted.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    quoted + "\""
}

fn is_printable(c: char) -> bool {
    use GeneralCategoryGroup::{Other, Separator};
    c == ' ' || !matches!(c.general_category_group(), Other | Separator)
}
