//! The order in which to read a stage's files: the way that data flows through them.
//!
//! Paths are from the stage's folder, with forward slashes: `src/syntax/lexer.rs`.

/// The rooms of `src`, each with the names of its files and folders at any depth. A name that is
/// not here follows those that are, in the order of the alphabet.
const ROOMS: [(&str, &str); 9] = [
    ("lib", ""),
    (
        "syntax",
        "token lexer literal ast parser decl import const_decl types stmt control range switch expr \
         missing recover packages search folder constraint module path library",
    ),
    (
        "check",
        "checked constant scope names types table layout shapes imports standard package members \
         needs globals const_decl func method stmt assign control range switch labels returns \
         named_results expr place selector composite represent assignable untyped operator shift \
         conversion call list intrinsic unsafe_package fmt library startup escape flows solve",
    ),
    (
        "codegen",
        "symbol types home place stmt assign control switch goto expr aggregate image operator \
         equal convert helper guard safety call intrinsic print fmt text host",
    ),
    (
        "ir",
        "value op builder memory builtin print module spell cfg",
    ),
    ("backend", "jit llvm native wasm"),
    ("cli", "args commands"),
    ("support", "span source diagnostic"),
    ("main", ""),
];

const SCAFFOLDING: [&str; 4] = ["backend", "cli", "support", "main"];

/// The folders of a stage that its compiler is made of: the Rust, and the library in µGo.
pub const SOURCE_FOLDERS: [&str; 2] = ["src", "lib"];

/// Whether a first reading skips this file.
pub fn is_scaffolding(path: &str) -> bool {
    match steps(path)[..] {
        ["src", room, ..] => SCAFFOLDING.contains(&room),
        ["lib", _, ..] => false,
        _ => true,
    }
}

/// A key to sort by. A module comes before those inside it.
pub fn position(path: &str) -> Vec<(usize, &str)> {
    let rank = |found: Option<usize>| found.unwrap_or(usize::MAX);
    let ["src", room, ref inside @ ..] = steps(path)[..] else {
        let in_library = path.starts_with("lib/");
        return vec![(if in_library { 1 } else { usize::MAX }, ""), (0, path)];
    };
    let found = ROOMS.iter().position(|known| known.0 == room);
    let names = found.map_or("", |at| ROOMS[at].1);
    let mut key = vec![(0, "src"), (rank(found), room)];
    for &step in inside {
        key.push((rank(names.split(' ').position(|name| name == step)), step));
    }
    key
}

/// `src`, `check` for both `src/check/mod.rs` and `src/check.rs`.
fn steps(path: &str) -> Vec<&str> {
    let module = path.strip_suffix("/mod.rs").or(path.strip_suffix(".rs"));
    module.unwrap_or(path).split('/').collect()
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn files_follow_the_data() {
        let lesson = [
            "src/lib.rs",
            "src/syntax/mod.rs",
            "src/syntax/token.rs",
            "src/syntax/lexer.rs",
            "src/syntax/ast.rs",
            "src/syntax/parser.rs",
            "src/syntax/parser/stmt.rs",
            "src/syntax/parser/expr.rs",
            "src/syntax/a_newcomer.rs",
            "src/check/mod.rs",
            "src/codegen/mod.rs",
            "src/ir/mod.rs",
            "lib/format/float.ugo",
        ];
        let scaffolding = [
            "src/backend/runtime.c",
            "src/cli/mod.rs",
            "src/support/source.rs",
            "src/main.rs",
            "Cargo.toml",
            "tests/golden.rs",
        ];
        let expected = [&lesson[..], &scaffolding].concat();
        let mut paths = expected.clone();
        paths.sort();
        paths.sort_by_key(|path| (is_scaffolding(path), position(path)));
        assert_eq!(paths, expected);
        paths.retain(|path| is_scaffolding(path));
        assert_eq!(paths, scaffolding);
    }
}
