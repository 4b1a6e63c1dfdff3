//! Quoting for Graphviz's DOT language.

/// Makes `text` safe between double quotes. A line end becomes `\l`, which ends
/// a line and pushes it to the left.
pub fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\l")
}
