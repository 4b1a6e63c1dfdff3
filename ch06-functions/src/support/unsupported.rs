//! Go that this compiler does not take. Someone who writes it should hear which
//! feature is missing and where it arrives, never a puzzling syntax error.

use super::diagnostic::Diagnostic;
use super::span::Span;

pub const PACKAGES: &str = "ch07-packages";
pub const TYPES: &str = "ch08-types";
pub const STRUCTS: &str = "ch09-structs";
pub const SLICES: &str = "ch10-slices";
pub const CLOSURES: &str = "ch12-closures";
pub const INTERFACES: &str = "ch13-interfaces";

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
        "import" | "." | "const" | "range" | "goto" => arrives(PACKAGES),
        "switch" | "case" | "default" | "fallthrough" => arrives(PACKAGES),
        "&" | "|" | "^" | "&^" | "<<" | ">>" => arrives(PACKAGES),
        "&=" | "|=" | "^=" | "&^=" | "<<=" | ">>=" => arrives(PACKAGES),
        ":" => later("a label", PACKAGES, span),
        "\"" | "`" => later("a string literal", PACKAGES, span),
        "'" => later("a rune literal", PACKAGES, span),
        "type" => arrives(TYPES),
        "struct" => arrives(STRUCTS),
        "[" | "]" => later("an array", STRUCTS, span),
        "[]" => later("a slice", SLICES, span),
        "go" => lacks("goroutines", span),
        "chan" | "select" | "<-" => lacks("channels", span),
        "defer" => arrives(CLOSURES),
        "interface" => arrives(INTERFACES),
        "map" => arrives(SLICES),
        "..." => later("a variadic function", SLICES, span),
        "~" => lacks("generics", span),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    let arrives = |stage| later(&format!("`{name}`"), stage, span);
    Some(match name {
        "iota" | "len" | "min" | "max" | "panic" | "print" | "string" => arrives(PACKAGES),
        "int8" | "int16" | "int32" | "int64" | "rune" | "byte" | "uintptr" => arrives(TYPES),
        "uint" | "uint8" | "uint16" | "uint32" | "uint64" | "float32" | "float64" => arrives(TYPES),
        "nil" | "new" | "cap" => arrives(STRUCTS),
        "complex64" | "complex128" | "complex" | "real" | "imag" => lacks("complex numbers", span),
        "any" | "error" | "recover" => arrives(INTERFACES),
        "comparable" => lacks("generics", span),
        "append" | "copy" | "make" | "clear" | "delete" => arrives(SLICES),
        "close" => lacks("channels", span),
        _ => return None,
    })
}
