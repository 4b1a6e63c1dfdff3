//! A name may be undefined only because the file that declares it was not compiled.
//! This looks among the files beside the program's, and says so.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_SHOWN;
use crate::support::source::{Source, Sources};
use crate::syntax::lexer::Lexer;
use crate::syntax::packages::folder;
use crate::syntax::token::Kind;

/// A file that was left out, and the names that it declares.
struct Sibling {
    path: PathBuf,
    names: FxHashSet<String>,
}

pub fn explain(mut errors: Vec<Diagnostic>, sources: &Sources) -> Vec<Diagnostic> {
    let mut folders = FxHashMap::default();
    for error in errors.iter_mut().take(MAX_SHOWN) {
        let Some(span) = error.span else { continue };
        let (name, file) = (sources[span].slice(span), Path::new(&sources[span].name));
        if error.message.strip_prefix("undefined: ") != Some(name) || !file.is_file() {
            continue;
        }
        let folder = file.parent().filter(|folder| *folder != "").unwrap_or(".".as_ref());
        let siblings = folders.entry(folder).or_insert_with(|| siblings(folder, sources));
        if let Some(sibling) = siblings.iter().find(|sibling| sibling.names.contains(name)) {
            error.help = Some(help(name, &sibling.path, folder));
        }
    }
    errors
}

fn help(name: &str, file: &Path, folder: &Path) -> String {
    let in_package = folder::read(folder).unwrap_or_default();
    let reason = if in_package.iter().any(|source| Path::new(&source.name) == file) {
        "was not compiled; name that file too, or the whole folder"
    } else {
        "is left out of this folder's package"
    };
    format!(
        "`{name}` is declared in {}, which {reason}",
        file.file_name().unwrap_or_default().display()
    )
}

fn siblings(folder: &Path, sources: &Sources) -> Vec<Sibling> {
    let compiled: FxHashSet<PathBuf> =
        sources.files.iter().flat_map(|source| Path::new(&source.name).canonicalize()).collect();
    let mut siblings = Vec::new();
    for path in ["ugo", "go"].into_iter().flat_map(|kind| folder::files(folder, kind)).flatten() {
        if path.canonicalize().is_ok_and(|path| !compiled.contains(&path))
            && let Ok(source) = Source::read(&path)
        {
            siblings.push(Sibling { path, names: declared(&source) });
        }
    }
    // A file with a `main` of its own is another program.
    siblings.retain(|sibling| !sibling.names.contains("main"));
    siblings
}

/// The names that a file declares outside its functions. This reads only tokens, as
/// the file may well hold Go that our parser refuses.
fn declared(source: &Source) -> FxHashSet<String> {
    let (mut lexer, mut names) = (Lexer::new(source), FxHashSet::default());
    let (mut depth, mut in_group) = (0, false);
    let (mut previous, mut name_is_due) = ("", false);
    loop {
        let (kind, text) = match lexer.next_token() {
            Ok(token) if token.kind == Kind::Eof => return names,
            Ok(token) if token.kind == Kind::Comment => continue,
            Ok(token) => (token.kind, source.slice(token.span)),
            Err(error) => (Kind::Invalid, error.span.map_or("", |span| source.slice(span))),
        };
        match kind {
            Kind::Name if name_is_due => _ = names.insert(text.to_owned()),
            Kind::LParen | Kind::LBrace => depth += 1,
            Kind::RParen | Kind::RBrace => depth -= 1,
            _ => {}
        }
        if kind == Kind::LParen && depth == 1 {
            in_group = ["var", "const", "type"].contains(&previous) && name_is_due;
        }
        in_group &= depth > 0;
        name_is_due = match kind {
            Kind::Func | Kind::Var | Kind::Const | Kind::Type => depth == 0,
            Kind::LParen | Kind::Semicolon => depth == 1 && in_group,
            // In `var a, b int`, a comma leads from one declared name to the next.
            Kind::Comma => name_is_due,
            Kind::Name => {
                name_is_due && lexer.clone().next_token().is_ok_and(|next| next.kind == Kind::Comma)
            }
            _ => false,
        };
        previous = text;
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn only_names_outside_functions_count() {
        let text = "package p\nimport (\n\tio \"io\"\n)\nvar a, b = f(x, y)\n\
            const (\n\tc int = z // note\n\td, e\n)\ntype T struct { field int }\n\
            func (r T) method(p int) {}\nfunc g(p, q []int) { var local int }\n";
        let mut names = Vec::from_iter(declared(&Source::new("test", text.as_bytes()).unwrap()));
        names.sort();
        assert_eq!(names, ["T", "a", "b", "c", "d", "e", "g"]);
    }
}
