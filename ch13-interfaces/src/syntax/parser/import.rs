//! Import declarations.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::syntax::ast::{Import, Literal, Name};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// imports = { "import" group(import) ";" }
    pub(super) fn imports(&mut self) -> Result<Vec<Import>> {
        let mut imports = Vec::new();
        while self.eat(Kind::Import) {
            let group =
                self.recovering(&[], |parser| parser.line(|parser| parser.group(Self::import)))?;
            imports.extend(group.unwrap_or_default());
        }
        Ok(imports)
    }

    /// import = [ name | "." ] string_lit
    fn import(&mut self) -> Result<Import> {
        let mut name = None;
        if self.eat(Kind::Name) || self.eat(Kind::Dot) {
            let span = self.previous;
            name = Some(Name { text: self.source.slice(span).into(), span });
        }
        let Some(Literal::String(path)) = self.token.value.take() else {
            return Err(self.unexpected("an import path in quotes"));
        };
        Ok(Import { name, path: String::from_utf8_lossy(&path).into(), span: self.advance().span })
    }
}
