//! Go that this compiler does not take. Someone who writes it should hear which
//! feature is missing and where it arrives, never a puzzling syntax error.

use super::diagnostic::Diagnostic;
use super::span::Span;

pub const PROGRAMS: &str = "ch03-minimal-program";
pub const SCOPES: &str = "ch04-scope";
pub const CONTROL_FLOW: &str = "ch05-control-flow";
pub const FUNCTIONS: &str = "ch06-functions";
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
        "//" | "/*" => later("a comment", PROGRAMS, span),
        "package" | "func" | "{" | "}" | "," | ";" => arrives(PROGRAMS),
        "var" | "=" | ":=" => arrives(SCOPES),
        "if" | "else" | "for" | "break" | "continue" => arrives(CONTROL_FLOW),
        "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||" | "!" | "%" => arrives(CONTROL_FLOW),
        "+=" | "-=" | "*=" | "/=" | "%=" => arrives(CONTROL_FLOW),
        "return" => arrives(FUNCTIONS),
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
