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
        "type" => lacks("type declarations", span),
        "struct" => lacks("structs", span),
        "interface" => lacks("interfaces", span),
        "map" => lacks("maps", span),
        "[" | "]" => lacks("arrays or slices", span),
        "..." => lacks("variadic functions", span),
        "~" => lacks("generics", span).help("to flip the bits of an int, write `^`"),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    Some(match name {
        "int8" | "int16" | "int32" | "int64" | "rune" | "byte" | "uintptr" | "uint" | "uint8"
        | "uint16" | "uint32" | "uint64" => lacks(&format!("`{name}` type"), span)
            .help("the only integer type is `int`, which has 32 bits"),
        "float32" | "float64" => lacks("floating-point numbers", span),
        "complex64" | "complex128" | "complex" | "real" | "imag" => lacks("complex numbers", span),
        "any" | "comparable" => lacks("interfaces", span),
        "error" => lacks("error values", span),
        "nil" | "new" => lacks("pointers", span),
        "append" | "cap" | "copy" => lacks("arrays or slices", span),
        "make" | "clear" | "delete" => lacks("slices or maps", span),
        "close" => lacks("channels", span),
        "recover" => lacks("way to recover from a panic", span),
        _ => return None,
    })
}
