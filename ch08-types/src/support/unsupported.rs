//! Go that this compiler does not take. Someone who writes it should hear which
//! feature is missing and where it arrives, never a puzzling syntax error.

use super::diagnostic::Diagnostic;
use super::span::Span;

pub const STRUCTS: &str = "ch09-structs";

pub fn later(what: &str, stage: &str, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("{what} arrives in {stage}"))
}

pub fn lacks(feature: &str, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("µGo has no {feature}"))
}

/// The error for `text`, if it is a keyword or a symbol of Go that we do not take.
pub fn token(text: &str, span: Span) -> Option<Diagnostic> {
    let arrives = |stage| later(&format!("`{text}`"), stage, span);
    Some(match text {
        "struct" => arrives(STRUCTS),
        "[" | "]" => later("an array", STRUCTS, span),
        "[]" => lacks("slices", span),
        "go" => lacks("goroutines", span),
        "chan" | "select" | "<-" => lacks("channels", span),
        "defer" => lacks("deferred calls", span),
        "interface" => lacks("interfaces", span),
        "map" => lacks("maps", span),
        "..." => lacks("variadic functions", span),
        "~" => lacks("generics", span).help("to flip the bits of an int, write `^`"),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    let arrives = |stage| later(&format!("`{name}`"), stage, span);
    Some(match name {
        "nil" | "new" | "cap" => arrives(STRUCTS),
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
