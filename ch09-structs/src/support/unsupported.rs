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
        "defer" => lacks("deferred calls", span),
        "interface" => lacks("interfaces", span),
        "map" => lacks("maps", span),
        "~" => lacks("generics", span).help("to flip the bits of an int, write `^`"),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    Some(match name {
        "complex64" | "complex128" | "complex" | "real" | "imag" => lacks("complex numbers", span),
        "any" | "comparable" => lacks("interfaces", span),
        "error" => lacks("error values", span),
        "append" | "copy" => lacks("slices", span),
        "make" | "clear" | "delete" => lacks("slices or maps", span),
        "close" => lacks("channels", span),
        "recover" => lacks("way to recover from a panic", span),
        _ => return None,
    })
}
