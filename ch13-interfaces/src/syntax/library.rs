//! The syntax of the library's packages. Each is parsed when it is first asked for,
//! and as yet without its functions' bodies, so a program pays only for what it needs.

use std::sync::OnceLock;

use super::ast::File;
use super::parser::skim;
use crate::support::library;

/// The packages that a program can import.
pub const PUBLIC: [&str; 16] = [
    "math",
    "math/bits",
    "unsafe",
    "libc",
    "libc.math",
    "strings",
    "strconv",
    "unicode/utf8",
    "runtime",
    "sort",
    "bufio",
    "bytes",
    "errors",
    "io",
    "reflect",
    "unicode",
];

/// Those that only the library and the compiler use. A program has a `fmt` and an `os` inside
/// the compiler, which turn to these for what they lack.
pub const PRIVATE: [&str; 6] = ["host", "format", "gc", "ucd", "fmt", "os"];

const COUNT: usize = PUBLIC.len() + PRIVATE.len();

pub fn files(path: &str) -> &'static [File] {
    static PARSED: [OnceLock<Vec<File>>; COUNT] = [const { OnceLock::new() }; COUNT];
    let index = PUBLIC.iter().chain(&PRIVATE).position(|known| *known == path);
    PARSED[index.expect("the package is in the library")]
        .get_or_init(|| library::package(path).map(skim).collect())
}
