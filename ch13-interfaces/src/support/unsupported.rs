//! Go that this compiler does not take. Someone who writes it should hear which
//! feature is missing, never a puzzling syntax error.

use super::diagnostic::Diagnostic;
use super::span::Span;

pub fn lacks(feature: &str, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("µGo has no {feature}"))
}

/// The error for `text`, if it is a keyword or a symbol of Go that we do not take.
pub fn token(text: &str, span: Span) -> Option<Diagnostic> {
    Some(match text {
        "go" => lacks("goroutines", span),
        "chan" | "select" | "<-" => lacks("channels", span),
        "~" => lacks("generics", span).help("to flip the bits of an int, write `^`"),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    Some(match name {
        "complex64" | "complex128" | "complex" | "real" | "imag" => lacks("complex numbers", span),
        "comparable" => lacks("generics", span),
        "close" => lacks("channels", span),
        _ => return None,
    })
}

/// The names that Go's package has and ours does not. Knowing them tells a missing feature
/// from a misspelling.
pub fn members(path: &str) -> Vec<&'static str> {
    let lines = include_str!("missing.txt").lines();
    lines
        .filter_map(|line| line.strip_prefix(path)?.strip_prefix(" - "))
        .flat_map(|names| names.split(' '))
        .collect()
}

/// The error for `name`, if it is one of those.
pub fn member(path: &str, name: &str, span: Span) -> Option<Diagnostic> {
    members(path)
        .contains(&name)
        .then(|| Diagnostic::at(span, format!("µGo's {path} has no {name}")))
}
