//! Parses the library in two steps: first a file's declarations, and then the body of each function
//! that a program turns out to reach. Most are never reached.
//!
//! This trusts the text. It has no mistakes, a function's declaration starts its line, and a body
//! of several lines ends at the first `}` that starts one.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::support::library;
use crate::support::source::Source;
use crate::syntax::ast::{Block, File, Func};
use crate::syntax::token::Kind;

const TRUST: &str = "the library parses";

/// The file, with nothing in any body of several lines.
pub fn skim(source: &Source) -> File {
    let mut parser = Parser { skims: true, ..Parser::new(source) };
    let file = parser.file();
    parser.finish(file).expect(TRUST)
}

/// The whole of a function that has been skimmed.
pub fn with_body(skimmed: &Func) -> Func {
    let name = skimmed.name.span;
    let mut parser = Parser::new(library::file(name.file).expect("only the library is skimmed"));
    let line = parser.source.line_range(parser.source.position(name.start).line);
    parser.lexer.move_to(line.start);
    parser.advance();
    let func = parser.expect(Kind::Func, "`func`").and_then(|_| parser.func());
    parser.finish(func).expect(TRUST)
}

impl Parser<'_> {
    /// The block of a declared function, whose `{` is the next token.
    pub(super) fn body(&mut self) -> Result<Block> {
        let start = self.token.span.end as usize;
        let rest = &self.source.text[start..];
        if self.skims && rest.starts_with('\n') {
            self.lexer.move_to(start + rest.find("\n}").expect(TRUST) + 1);
        }
        self.block()
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;
    use crate::syntax::ast::Decl;
    use crate::syntax::library::{PRIVATE, PUBLIC};
    use crate::syntax::parser::parse;

    #[test]
    fn the_two_steps_give_what_the_parser_does() {
        for source in PUBLIC.into_iter().chain(PRIVATE).flat_map(library::package) {
            let mut file = skim(source);
            for decl in &mut file.decls {
                if let Decl::Func(func) = decl {
                    *func = with_body(func);
                }
            }
            assert_eq!(format!("{file:?}"), format!("{:?}", parse(source).unwrap()));
        }
    }
}
