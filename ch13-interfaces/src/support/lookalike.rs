//! Explains a character that has no place in a program. Most come from pasting:
//! they look like ASCII, so the message has to say which one to type.

use super::decode::UNDECODABLE;
use super::diagnostic::Diagnostic;
use super::span::Span;

/// The error for `c`, which stands at `span`.
pub fn stray(c: char, span: Span) -> Diagnostic {
    if c == UNDECODABLE {
        return Diagnostic::at(span, "these bytes are not valid UTF-8")
            .help("save the file as UTF-8");
    }
    let code = format!("U+{:04X}", u32::from(c));
    let Some((name, ascii)) = lookalike(c) else {
        return Diagnostic::at(
            span,
            format!("unexpected character `{}` ({code})", c.escape_debug()),
        );
    };
    match ascii {
        Some(' ') => Diagnostic::at(span, format!("unexpected {name} ({code})"))
            .help("type an ordinary space instead"),
        Some(ascii) => Diagnostic::at(span, format!("unexpected {name} `{c}` ({code})"))
            .help(format!("type `{ascii}` instead")),
        None => Diagnostic::at(span, format!("unexpected {name} ({code})")).help("delete it"),
    }
}

/// What people call `c`, and the character that they meant.
fn lookalike(c: char) -> Option<(&'static str, Option<char>)> {
    Some(match c {
        // The full-width forms repeat ASCII in the same order.
        '！'..='～' => ("full-width character", char::from_u32(u32::from(c) - 0xFEE0)),
        '。' => ("ideographic full stop", Some('.')),
        '、' => ("ideographic comma", Some(',')),
        '“' | '”' | '„' => ("curly quote", Some('"')),
        '‘' | '’' | '‚' => ("curly quote", Some('\'')),
        '‐'..='―' | '−' => ("dash", Some('-')),
        '×' => ("multiplication sign", Some('*')),
        '÷' => ("division sign", Some('/')),
        '\u{A0}' | '\u{202F}' => ("no-break space", Some(' ')),
        '\u{3000}' => ("full-width space", Some(' ')),
        '\u{2000}'..='\u{200A}' => ("typographic space", Some(' ')),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {
            ("invisible character", None)
        }
        _ => return None,
    })
}
