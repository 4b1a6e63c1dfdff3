//! Cuts Go text, or a sketch of it, into tokens. It is only as exact as the mutator and the
//! reading of imports need: a float, for one, comes in several pieces.

use std::ops::Range;

use crate::sketch::{NEXT_FILE, is_bracket};

#[rustfmt::skip]
pub const OPERATORS: &[&str] = &[
    "+", "-", "*", "/", "%", "&", "|", "^", "&^", "<<", ">>", "==", "!=", "<", "<=", ">", ">=",
    "&&", "||", "!", "=", ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "&^=", "<<=", ">>=",
    "++", "--",
];

/// Where the tokens are.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (length, is_token) = if rest.starts_with("//") || rest.starts_with(NEXT_FILE) {
            (rest.find('\n').unwrap_or(rest.len()), false)
        } else if rest.starts_with("/*") {
            (rest.find("*/").map_or(rest.len(), |end| end + 2), false)
        } else if first.is_whitespace() || is_bracket(first) {
            (first.len_utf8(), false)
        } else {
            (token_length(rest, first), true)
        };
        if is_token {
            tokens.push(start..start + length);
        }
        start += length;
    }
    tokens
}

fn token_length(text: &str, first: char) -> usize {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    if is_in_word(first) {
        return text.find(|c| !is_in_word(c)).unwrap_or(text.len());
    }
    if matches!(first, '"' | '\'' | '`') {
        let mut escaped = false;
        let closing = text[1..].find(|c| {
            let closes = c == first && !escaped;
            escaped = c == '\\' && !escaped && first != '`';
            closes
        });
        return closing.map_or(1, |at| at + 2);
    }
    let operators = OPERATORS.iter().filter(|op| text.starts_with(**op));
    operators.map(|op| op.len()).max().unwrap_or(first.len_utf8())
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn tokens_leave_out_comments_brackets_and_file_names() {
        let text = "⟦x &^= ⟨/*pin*/(和)⟩ + '\\'' // note\n⟧-- file a.ugo\n\"a\\\" b\"";
        let found: Vec<&str> = tokens(text).into_iter().map(|token| &text[token]).collect();
        assert_eq!(found, ["x", "&^=", "(", "和", ")", "+", "'\\''", "\"a\\\" b\""]);
    }
}
