//! Reading the IR that a stage prints.

/// The symbols of the functions that `ir` has a `define` or a `declare` for, in order.
pub fn functions<'a>(ir: &'a str, keyword: &str) -> Vec<&'a str> {
    let symbol = |line: &'a str| line.strip_prefix(keyword)?.split(['@', '(']).nth(1);
    ir.lines().filter_map(symbol).collect()
}

/// Whether a symbol is one of the library that is written in µGo.
pub fn is_in_library(symbol: &str) -> bool {
    symbol.starts_with("ugo.")
}
