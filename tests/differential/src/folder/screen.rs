//! Decides, from its text alone, that a file is not to be compiled or run.

use super::ruling::{Kind, Ruling};
use crate::tokens::tokens;

/// Each of these packages, and every one below it, can touch files, processes or the network.
#[rustfmt::skip]
const SYSTEM: [&str; 14] = [
    "C", "crypto/tls", "database", "debug", "embed", "expvar", "io/fs", "io/ioutil", "log/syslog",
    "net", "os", "path/filepath", "plugin", "syscall",
];

/// What a program may take from `os` all the same.
const HARMLESS_IN_OS: [&str; 5] = ["Args", "Exit", "Stderr", "Stdin", "Stdout"];

struct Import<'a> {
    path: &'a str,
    is_renamed: bool,
}

/// The reason for leaving this file out, if there is one.
pub fn left_out(text: &str) -> Option<Ruling> {
    let text = text.trim_start_matches('\u{feff}');
    let tokens: Vec<&str> = tokens(text).into_iter().map(|token| &text[token]).collect();
    let has_main = tokens.windows(3).any(|three| three == ["func", "main", "("]);
    if !tokens.starts_with(&["package", "main"]) || !has_main {
        return Some(Kind::NotAProgram.into());
    }
    for Import { path, is_renamed } in imports(&tokens) {
        let is_under = |root: &&str| format!("{path}/").starts_with(&format!("{root}/"));
        let is_harmless = path == "os" && !is_renamed && is_careful_with_os(&tokens);
        if SYSTEM.iter().any(is_under) && !is_harmless {
            return Some(Kind::TouchesTheSystem.because(format!("it imports {path:?}")));
        }
        // No standard package has a dot in its path.
        if path.contains('.') {
            return Some(Kind::NotAProgram.because(format!("it imports {path:?}")));
        }
    }
    None
}

/// Every string before the first declaration is the path of an import.
fn imports<'a>(tokens: &[&'a str]) -> Vec<Import<'a>> {
    let is_string = |token: &str| token.starts_with(['"', '`']);
    let mut imports = Vec::new();
    for (&before, &token) in tokens.iter().zip(&tokens[1..]) {
        if matches!(token, "func" | "var" | "const" | "type") {
            break;
        } else if is_string(token) {
            let is_renamed = !matches!(before, "import" | "(" | ";") && !is_string(before);
            imports.push(Import { path: token.trim_matches(['"', '`']), is_renamed });
        }
    }
    imports
}

fn is_careful_with_os(tokens: &[&str]) -> bool {
    let mut selectors = tokens.windows(3).filter(|three| three[..2] == ["os", "."]);
    selectors.all(|selector| HARMLESS_IN_OS.contains(&selector[2]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reason(imports: &str, body: &str) -> Option<String> {
        let text = format!("// A note.\npackage main\n{imports}\nfunc main() {{ {body} }}\n");
        left_out(&text).map(|ruling| ruling.to_string())
    }

    #[test]
    fn a_program_that_can_reach_the_system_is_left_out() {
        for (imports, body, path) in [
            ("import (\n\"fmt\"\n\"net/http\"\n)", "", "net/http"),
            ("import \"fmt\"; import `os/exec`", "", "os/exec"),
            ("import \"os\"", "os.Exit(0); os.Remove(name)", "os"),
            ("import \"os\"", "print(`\\`); os.Remove(`a`)", "os"),
            ("import o \"os\"", "o.Remove(name)", "os"),
            ("import . \"os\"", "Remove(name)", "os"),
        ] {
            let expected = format!("touches files, processes or the network: it imports {path:?}");
            assert_eq!(reason(imports, body), Some(expected));
        }
    }

    #[test]
    fn naming_the_system_is_not_touching_it() {
        assert_eq!(reason("import (\"fmt\"; \"os\")", "os.Exit(1) // os.Remove"), None);
        assert_eq!(reason("// import \"net\"", "println(\"net\")"), None);
        assert_eq!(reason("import \"network\"", ""), None);
    }

    #[test]
    fn a_program_needs_a_main_and_no_other_file() {
        let needs_another = "package main\nimport \"./other\"\nfunc main() {}";
        for text in ["", "package main\nfunc f() {}", "package p\nfunc main() {}", needs_another] {
            assert!(left_out(text).unwrap().to_string().starts_with("not a program"), "{text}");
        }
    }
}
