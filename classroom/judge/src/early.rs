//! Checks on a lexer or a parser, for a compiler that cannot yet generate code.
//!
//! They read the text of tokens and nodes, and never their kinds: a student names those.

use serde::{Deserialize, Serialize};

/// A way to pass a case without compiling it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Early {
    /// How far the compiler has to get.
    pub phase: Phase,
    /// A stretch of what [`Phase::read`] must give, if the program is valid.
    pub shows: String,
}

/// A pass whose result a compiler can print.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// `lex` prints the tokens.
    Lexer,
    /// `ast --json` prints the tree.
    Parser,
}

#[derive(Deserialize)]
struct Node {
    text: Option<String>,
    #[serde(default)]
    children: Vec<Node>,
}

impl Phase {
    /// The arguments that go before the program's path.
    pub fn command(self) -> &'static [&'static str] {
        match self {
            Phase::Lexer => &["lex"],
            Phase::Parser => &["ast", "--json"],
        }
    }

    /// What the command printed, on one line: `x <= 1 ;` or `(+ 1 (* 2 3))`.
    pub fn read(self, stdout: &str) -> Option<String> {
        match self {
            Phase::Lexer => tokens(stdout),
            Phase::Parser => Some(terms(&serde_json::from_str(stdout).ok()?).join(" ")),
        }
    }
}

impl Early {
    /// Whether `found` has what it must, as whole words.
    pub(crate) fn is_in(&self, found: &str) -> bool {
        let words = |text: &str| -> Vec<String> {
            let spaced = text.replace('(', " ( ").replace(')', " ) ");
            spaced.split_whitespace().map(str::to_owned).collect()
        };
        let (wanted, found) = (words(&self.shows), words(found));
        wanted.is_empty() || found.windows(wanted.len()).any(|run| run == wanted)
    }
}

/// Each line ends in a token's text, quoted. An inserted semicolon has the line break or
/// nothing, and the end of the file has nothing. A lexer may keep comments or drop them.
fn tokens(listing: &str) -> Option<String> {
    let mut texts = Vec::new();
    for line in listing.lines() {
        let text = line.split_once('"')?.1.trim_end().strip_suffix('"')?;
        if text == "\\n" {
            texts.push(String::new());
        } else if !text.starts_with("//") && !text.starts_with("/*") {
            texts.push(text.replace("\\\"", "\"").replace("\\\\", "\\"));
        }
    }
    texts.pop_if(|last| last.is_empty());
    let shown = texts.iter().map(|text| match text.as_str() {
        "" => ";",
        text => text,
    });
    Some(shown.collect::<Vec<_>>().join(" "))
}

/// A node without text gives way to its children, so only the grouping of operators is left.
fn terms(node: &Node) -> Vec<String> {
    let children: Vec<String> = node.children.iter().flat_map(terms).collect();
    match &node.text {
        None => children,
        Some(text) if children.is_empty() => vec![text.clone()],
        Some(text) => vec![format!("({text} {})", children.join(" "))],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tokens_are_read_without_their_kinds() {
        let listing = r#"a.ugo:1:1 Word "x"
                         a.ugo:1:2 AtMost "<="
                         a.ugo:1:4 Text "\"a\\n\""
                         a.ugo:1:9 Semi ""
                         a.ugo:2:1 End ""
                         a.ugo:1:9 Remark "// why""#;
        assert_eq!(Phase::Lexer.read(listing).unwrap(), r#"x <= "a\n" ;"#);
        assert_eq!(Phase::Lexer.read("x <="), None);
    }

    #[test]
    fn a_tree_keeps_only_the_nodes_that_have_text() {
        let json = r#"{"kind": "Loop", "children": [{"text": "i"}, {"text": "-", "children":
            [{"kind": "Group", "children": [{"text": "1"}]}, {"text": "2", "children": []}]}]}"#;
        assert_eq!(Phase::Parser.read(json).unwrap(), "i (- 1 2)");
    }

    #[test]
    fn a_stretch_is_made_of_whole_words() {
        let early = |shows: &str| Early {
            phase: Phase::Parser,
            shows: shows.to_owned(),
        };
        assert!(early("x (+ 1\n 2)").is_in("(main x (+ 1 2))"));
        assert!(!early("1 <").is_in("1 <= 2"));
        assert!(!early("(+ 1 2)").is_in("(+ 1 2 3)"));
    }
}
