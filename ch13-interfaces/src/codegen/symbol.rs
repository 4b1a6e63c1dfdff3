//! The names that the linker sees. The prefix keeps them apart from C's.

use crate::ir::LIBRARY_PREFIX;

/// `ugo_`, the package's import path, `_`, and the name.
///
/// The path is written without any `_`, or `a_b.c` and `a.b_c` would be one
/// symbol. Its slashes become `$`, which C compilers allow in a name, and any
/// other mark becomes `$$` and its bytes in hexadecimal.
///
/// The library's symbols are joined by dots instead, so they are no program's.
pub fn symbol(package: &str, name: &str, in_library: bool) -> String {
    if in_library {
        return format!("{LIBRARY_PREFIX}{}.{name}", package.replace('/', "$"));
    }
    let mut symbol = String::from("ugo_");
    for byte in package.bytes() {
        match byte {
            b'/' => symbol.push('$'),
            _ if byte.is_ascii_alphanumeric() => symbol.push(byte.into()),
            _ => symbol += &format!("$${byte:02x}"),
        }
    }
    symbol + "_" + name
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::symbol;

    #[test]
    fn a_path_never_runs_into_a_name() {
        assert_eq!(symbol("a", "b_c", false), "ugo_a_b_c");
        assert_eq!(symbol("a_b", "c", false), "ugo_a$$5fb_c");
        assert_eq!(symbol("a/b", "c", false), "ugo_a$b_c");
    }
}
