//! Build constraints: the `//go:build` line, and the endings of a file's name, with
//! which a `.go` file says that it is only for some systems. We answer as Go does on
//! this system with `GOARCH=386`, whichever back end runs the program.

use std::env::consts::OS;
use std::path::Path;

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::MAX_BUILD_LINE_LENGTH;
use crate::support::source::Source;
use crate::support::span::Span;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Kind;

const SYSTEMS: &str = "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl \
    netbsd openbsd plan9 solaris wasip1 windows zos";

const PROCESSORS: &str = "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 \
    mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm";

/// We count as Go 1.27, and so as every version before it.
const GO_VERSION: u32 = 27;

fn is_set(tag: &str) -> bool {
    let os = if OS == "macos" { "darwin" } else { OS };
    [os, "386", "gc"].contains(&tag)
        || (tag == "unix" && cfg!(unix))
        || (1..=GO_VERSION).any(|version| tag == format!("go1.{version}"))
}

/// `x_linux.go`, `x_386.go` and `x_linux_386.go` are for those systems alone.
pub fn name_allows(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = name.split('.').next().unwrap_or_default();
    let endings: Vec<&str> = stem.split('_').skip(1).collect();
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    match endings[..] {
        [.., os, arch] if is_in(SYSTEMS, os) && is_in(PROCESSORS, arch) => {
            is_set(os) && is_set(arch)
        }
        [.., last] if is_in(SYSTEMS, last) || is_in(PROCESSORS, last) => is_set(last),
        _ => true,
    }
}

/// A file with a malformed line is let in, so that [`review`] can point at it.
pub fn lines_allow(source: &Source) -> bool {
    match build_line(source) {
        Some((text, _)) => evaluate(text).unwrap_or(true),
        None => old_lines(source).all(evaluate_old),
    }
}

/// The error for a malformed build line, or a warning for one that is not obeyed.
pub fn review(source: &Source) -> Result<Option<Diagnostic>> {
    let Some((text, span)) = build_line(source) else { return Ok(None) };
    if source.name.ends_with(".ugo") {
        let warning = Diagnostic::warning(span, "a build line has no effect in a .ugo file");
        return Ok(Some(warning.help("to leave the file out, start its name with `_`")));
    }
    if source.name.ends_with(".go") && evaluate(text).is_none() {
        let error = Diagnostic::at(span, "this build line is malformed, or too long");
        return Err(error.help("it is made of tags, `!`, `&&`, `||` and parentheses"));
    }
    Ok(None)
}

/// The comments before the package clause.
fn header(source: &Source) -> impl Iterator<Item = Span> {
    let mut lexer = Lexer::new(source);
    let comment = move || lexer.next_token().ok().filter(|token| token.kind == Kind::Comment);
    std::iter::from_fn(comment).map(|token| token.span)
}

/// What follows `keyword` in a comment, if the comment starts with that whole word.
fn after<'a>(comment: &'a str, keyword: &str) -> Option<&'a str> {
    let rest = comment.strip_prefix(keyword)?;
    (rest.is_empty() || rest.starts_with([' ', '\t'])).then_some(rest)
}

fn build_line(source: &Source) -> Option<(&str, Span)> {
    header(source).find_map(|span| Some((after(source.slice(span), "//go:build")?, span)))
}

/// The older form, `// +build`. It counts only with an empty line somewhere after it.
fn old_lines(source: &Source) -> impl Iterator<Item = &str> {
    let before_gap = |span: &Span| source.text[span.end as usize..].starts_with("\n\n");
    let last = header(source).filter(before_gap).last();
    let comments = header(source).take_while(move |&span| Some(span) <= last);
    comments.filter_map(|span| after(source.slice(span).strip_prefix("//")?.trim_start(), "+build"))
}

/// There, a space means "or" and a comma means "and".
fn evaluate_old(line: &str) -> bool {
    let holds = |term: &str| match term.strip_prefix('!') {
        Some(tag) => !is_set(tag),
        None => is_set(term),
    };
    line.split_whitespace().any(|option| option.split(',').all(holds))
}

/// Whether a build line holds, or `None` if it is malformed.
fn evaluate(line: &str) -> Option<bool> {
    if line.len() > MAX_BUILD_LINE_LENGTH {
        return None;
    }
    let mut reader = Reader { rest: line };
    let holds = reader.any()?;
    reader.rest.trim().is_empty().then_some(holds)
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    /// Alternatives, with `||` between them.
    fn any(&mut self) -> Option<bool> {
        let mut holds = self.all()?;
        while self.eat("||") {
            holds |= self.all()?;
        }
        Some(holds)
    }

    /// Conditions, with `&&` between them.
    fn all(&mut self) -> Option<bool> {
        let mut holds = self.one()?;
        while self.eat("&&") {
            holds &= self.one()?;
        }
        Some(holds)
    }

    /// A tag or something in parentheses, perhaps after `!`.
    fn one(&mut self) -> Option<bool> {
        let is_negated = self.eat("!");
        if self.eat("(") {
            let holds = self.any()?;
            return self.eat(")").then_some(holds != is_negated);
        }
        let is_tag = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let (tag, rest) =
            self.rest.split_at(self.rest.find(|c| !is_tag(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!tag.is_empty()).then_some(is_set(tag) != is_negated)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let rest = self.rest.trim_start();
        self.rest = rest.strip_prefix(symbol).unwrap_or(rest);
        self.rest.len() < rest.len()
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    #[test]
    fn and_binds_more_tightly_than_or() {
        assert_eq!(evaluate("386 || plan9 && ignore"), Some(true));
        assert_eq!(evaluate("(386 || plan9) && ignore"), Some(false));
        assert_eq!(evaluate("!(amd64||cgo) && go1.21 && !go1.99"), Some(true));
    }

    #[test]
    fn a_malformed_line_has_no_value() {
        for line in ["", "a b", "a &&", "(a", "a)", "!!a", "a & b", "a,b"] {
            assert_eq!(evaluate(line), None, "{line}");
        }
    }

    #[test]
    fn only_what_follows_an_underscore_is_an_ending() {
        for name in ["plan9.go", "x_386.go", "x_plan9_other.go", "plan9_386.go", "x.y_plan9.go"] {
            assert!(name_allows(Path::new(name)), "{name}");
        }
        for name in ["x_plan9.go", "x_amd64.go", "x_plan9_386.go", "x_plan9.pb.go"] {
            assert!(!name_allows(Path::new(name)), "{name}");
        }
    }
}
