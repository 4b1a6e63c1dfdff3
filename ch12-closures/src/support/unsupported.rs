//! Go that this compiler does not take. Someone who writes it should hear which
//! feature is missing and where it arrives, never a puzzling syntax error.

use super::diagnostic::Diagnostic;
use super::span::Span;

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
        "go" => lacks("goroutines", span),
        "chan" | "select" | "<-" => lacks("channels", span),

        "interface" => arrives(INTERFACES),

        "~" => lacks("generics", span).help("to flip the bits of an int, write `^`"),
        _ => return None,
    })
}

/// The error for `name`, if Go predeclares it and we do not.
pub fn predeclared(name: &str, span: Span) -> Option<Diagnostic> {
    let arrives = |stage| later(&format!("`{name}`"), stage, span);
    Some(match name {
        "complex64" | "complex128" | "complex" | "real" | "imag" => lacks("complex numbers", span),
        "any" | "error" | "recover" => arrives(INTERFACES),
        "comparable" => lacks("generics", span),

        "close" => lacks("channels", span),
        _ => return None,
    })
}

/// The error for importing `path`, if a later stage has that package.
pub fn package(path: &str, span: Span) -> Option<Diagnostic> {
    let stage = match path {
        "bufio" | "bytes" | "errors" | "io" | "reflect" | "unicode" => INTERFACES,
        _ => return None,
    };
    Some(later(&format!("package {path:?}"), stage, span))
}

/// The names that Go's package has and ours does not, each with the stage that brings it.
/// Knowing them tells a missing feature from a misspelling.
pub fn members(path: &str) -> Vec<(&'static str, Option<&'static str>)> {
    let mut members = Vec::new();
    for line in include_str!("missing.txt").lines() {
        let mut words = line.split(' ');
        if words.next() == Some(path) {
            let stage = words.next().filter(|&stage| stage != "-");
            members.extend(words.map(|name| (name, stage)));
        }
    }
    members
}

/// The error for `name`, if it is one of those.
pub fn member(path: &str, name: &str, span: Span) -> Option<Diagnostic> {
    Some(match members(path).into_iter().find(|&(known, _)| known == name)? {
        (_, Some(stage)) => later(&format!("`{path}.{name}`"), stage, span),
        (_, None) => Diagnostic::at(span, format!("µGo's {path} has no {name}")),
    })
}
