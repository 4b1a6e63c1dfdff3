//! Turns the bytes of a file, however an editor saved them, into text whose
//! lines end in `\n`. No other module knows about encodings.

/// Stands for bytes that are not text. They are harmless inside a comment, so
/// the verdict waits until they are read. Decoded text has no NUL of its own.
pub const UNDECODABLE: char = '\0';

/// The text in `bytes`, or `None` for binary data.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest)?,
    };
    if text.contains('\r') {
        return Some(text.replace("\r\n", "\n").replace('\r', "\n"));
    }
    Some(text)
}

fn utf8(bytes: &[u8]) -> Option<String> {
    if bytes.contains(&0) {
        return None;
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            text.push(UNDECODABLE);
        }
    }
    Some(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    if !odd_byte.is_empty() || pairs.contains(&[0, 0]) {
        return None;
    }
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    Some(chars.map(|c| c.unwrap_or(UNDECODABLE)).collect())
}
