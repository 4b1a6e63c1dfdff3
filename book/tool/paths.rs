//! Spells the paths in a command's output with `/`, so that the book is the same on every system.

use std::path::Path;
use std::sync::LazyLock;

use regex::{Captures, Regex};

/// `output` is from a command that ran in `folder`. A backslash may also start an escape, as in
/// `"total\n"`, so it counts as a separator only in a word that leads into `folder`.
pub fn with_slashes(output: &str, folder: &Path) -> String {
    static WORD: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"[\w.-]+(?:(?:/|\\\\?)[\w.-]+)+").expect("a valid pattern"));
    let respell = |found: &Captures| {
        let word = found.get_match();
        // JSON and DOT write each backslash twice.
        let path = word.as_str().replace(r"\\", "/").replace('\\', "/");
        let top = path.split('/').next().unwrap_or_default();
        // A message may name a file that is missing.
        let is_quoted = output[..word.start()].rsplit('\n').next();
        let is_quoted = is_quoted.is_some_and(|before| before.matches('"').count() % 2 == 1);
        if folder.join(&path).exists() || folder.join(top).is_dir() && !is_quoted {
            path
        } else {
            word.as_str().to_owned()
        }
    };
    WORD.replace_all(output, respell).into_owned()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn separators_change_and_escapes_stay() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir_all(folder.path().join("shop/price")).unwrap();
        fs::write(folder.path().join("shop/price/tax.ugo"), "").unwrap();
        let respelt = |output| with_slashes(output, folder.path());
        for (output, expected) in [
            (
                r" --> shop\price\tax.ugo:3:1",
                " --> shop/price/tax.ugo:3:1",
            ),
            (r"shop/price\tax.ugo", "shop/price/tax.ugo"),
            (r".\shop\price", "./shop/price"),
            (r"there is no shop\nothing.", "there is no shop/nothing."),
            (r#"{"file": "shop\\price"}"#, r#"{"file": "shop/price"}"#),
        ] {
            assert_eq!(respelt(output), expected);
        }
        for output in [r#"print("shop\n")"#, r#"c"a shop\0A""#, r"total\n", r"'\\'"] {
            assert_eq!(respelt(output), output);
        }
    }
}
