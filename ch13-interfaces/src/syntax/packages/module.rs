//! Go modules: a `go.mod` gives the folders under it their import paths. Only its
//! `module` line is read, so the modules that it requires are not found.

use std::env;
use std::path::{self, Component, Path, PathBuf};

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::source::Source;

pub struct Module {
    path: String,
    folder: PathBuf,
    /// The import path of the main package.
    pub main_path: String,
}

impl Module {
    /// The module of the nearest `go.mod` in or above the main package's folder.
    pub fn around(home: &Path) -> Result<Option<Module>> {
        let Some(home) = plain(home) else { return Ok(None) };
        let Some(folder) = home.ancestors().find(|folder| folder.join("go.mod").is_file()) else {
            return Ok(None);
        };
        let go_mod = Source::read(&shortest(&folder.join("go.mod")))?;
        let Some(path) = module_path(&go_mod.text) else {
            return Err(Diagnostic::new(format!("{} has no `module` line", go_mod.name)));
        };
        let mut main_path = path.to_owned();
        for part in home.components().skip(folder.components().count()) {
            main_path += &format!("/{}", part.as_os_str().display());
        }
        Ok(Some(Module { path: path.to_owned(), folder: folder.to_owned(), main_path }))
    }

    /// The folder of a package, if its path is in this module.
    pub fn folder_of(&self, import: &str) -> Option<PathBuf> {
        let mut parts = import.strip_prefix(&self.path)?.split('/');
        if parts.next() != Some("") {
            return None;
        }
        let mut folder = self.folder.clone();
        for part in parts {
            folder.push(part);
            // That is where another module starts.
            if folder.join("go.mod").is_file() {
                return None;
            }
        }
        Some(shortest(&folder))
    }
}

/// The line is `module path`, where the path may stand in quotes or in parentheses.
fn module_path(go_mod: &str) -> Option<&str> {
    let lines = go_mod.lines().map(|line| line.split("//").next().unwrap_or(line).trim());
    let mut from_module = lines.skip_while(|line| line.split(is_gap).next() != Some("module"));
    let first = from_module.next()?.strip_prefix("module")?.trim();
    let path = if first == "(" { from_module.find(|line| !line.is_empty())? } else { first };
    Some(path.trim_matches(is_gap)).filter(|path| !path.is_empty())
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || "()\"`".contains(c)
}

/// The absolute path, with no `..` in it.
fn plain(path: &Path) -> Option<PathBuf> {
    let mut plain = PathBuf::new();
    for part in path::absolute(Path::new(".").join(path)).ok()?.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    Some(plain)
}

/// For messages: the path from the current folder, if it lies under that.
fn shortest(path: &Path) -> PathBuf {
    match env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()) {
        Some(below) => Path::new(".").join(below),
        None => path.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::module_path;

    #[test]
    fn the_module_line_has_several_spellings() {
        for text in [
            "module a.b/c\n\ngo 1.22\n",
            "// module old\ngo 1.22\nmodule\t\"a.b/c\" // Deprecated\n",
            "module (\n\n\ta.b/c\n)\n",
        ] {
            assert_eq!(module_path(text), Some("a.b/c"), "{text}");
        }
        for text in ["", "go 1.22\n", "module\ngo 1.22\n", "modules a\n"] {
            assert_eq!(module_path(text), None, "{text}");
        }
    }
}
