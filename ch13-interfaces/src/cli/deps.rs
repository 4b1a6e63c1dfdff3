//! Shows the import graph, as text or as DOT.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use crate::support::dot::escape;
use crate::syntax::packages::Packages;

impl Packages {
    /// One line for each package, the main one first: its path, then its imports.
    pub(crate) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        for (path, imports) in self.edges() {
            let imports: String = imports.iter().map(|import| format!(" {import}")).collect();
            writeln!(out, "{path}:{imports}")?;
        }
        Ok(())
    }

    pub(crate) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph imports {{\n  node [shape=box];")?;
        for (path, imports) in self.edges() {
            writeln!(out, "  \"{}\";", escape(path))?;
            for import in imports {
                writeln!(out, "  \"{}\" -> \"{}\";", escape(path), escape(import))?;
            }
        }
        writeln!(out, "}}")
    }

    fn edges(&self) -> Vec<(&str, BTreeSet<&str>)> {
        let mut edges = BTreeMap::<&str, BTreeSet<&str>>::new();
        for package in &self.list {
            let imports = package.files.iter().flat_map(|file| &file.imports);
            let paths: BTreeSet<&str> = imports.map(|import| import.path.as_str()).collect();
            for path in &paths {
                edges.entry(path).or_default();
            }
            edges.insert(&package.path, paths);
        }
        let main = edges.remove_entry("main");
        main.into_iter().chain(edges).collect()
    }
}
