//! The syntax of the library's packages. Each is parsed when it is first asked for,
//! so a program pays only for those that it needs.

use std::sync::OnceLock;

use super::ast::File;
use super::parser::parse;
use crate::support::library;

/// The packages that a program can import.
pub const PUBLIC: [&str; 10] = [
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
];

/// Those that only the library and the compiler use.
pub const PRIVATE: [&str; 4] = ["host", "format", "gc", "ucd"];

const COUNT: usize = PUBLIC.len() + PRIVATE.len();

pub fn files(path: &str) -> &'static [File] {
    static PARSED: [OnceLock<Vec<File>>; COUNT] = [const { OnceLock::new() }; COUNT];
    let index = PUBLIC.iter().chain(&PRIVATE).position(|known| *known == path);
    PARSED[index.expect("the package is in the library")].get_or_init(|| {
        library::package(path).map(|source| parse(source).expect("the library parses")).collect()
    })
}
