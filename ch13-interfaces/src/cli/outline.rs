//! Shows a syntax tree as indented text, JSON or DOT. The tree is first copied
//! into nodes of one shape, so each format is written once for all of the syntax.

mod syntax;

use std::io::{self, Write};

use serde::Serialize;

pub use syntax::outline;

use crate::support::dot;

#[derive(Serialize)]
pub struct Node {
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    line: usize,
    column: usize,
    children: Vec<Node>,
}

impl Node {
    /// One tree for several files. A single file is its own root.
    pub fn join(mut files: Vec<Node>) -> Node {
        if files.len() == 1 {
            return files.remove(0);
        }
        Node { kind: "Files", text: None, line: 1, column: 1, children: files }
    }

    pub fn write_text(&self, out: &mut dyn Write, depth: usize) -> io::Result<()> {
        writeln!(out, "{}{} @{}:{}", "  ".repeat(depth), self.label(), self.line, self.column)?;
        self.children.iter().try_for_each(|child| child.write_text(out, depth + 1))
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }

    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph ast {{\n  ordering=out;\n  node [shape=box];")?;
        self.write_dot_node(out, &mut 0)?;
        writeln!(out, "}}")
    }

    fn write_dot_node(&self, out: &mut dyn Write, next_id: &mut usize) -> io::Result<()> {
        let id = *next_id;
        *next_id += 1;
        writeln!(
            out,
            "  n{id} [label=\"{}\", tooltip=\"{}:{}\"];",
            dot::escape(&self.label()),
            self.line,
            self.column
        )?;
        for child in &self.children {
            writeln!(out, "  n{id} -> n{next_id};")?;
            child.write_dot_node(out, next_id)?;
        }
        Ok(())
    }

    fn label(&self) -> String {
        match &self.text {
            Some(text) => format!("{} {}", self.kind, text.replace('\n', "\\n")),
            None => self.kind.to_owned(),
        }
    }
}
