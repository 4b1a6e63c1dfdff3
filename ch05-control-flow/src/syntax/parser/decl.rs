//! The file and its declarations.

use super::Parser;
use super::stmt::brace_on_next_line;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::unsupported::{FUNCTIONS, PACKAGES, STRUCTS, lacks, later};
use crate::syntax::ast::{Decl, File, Func, Spec};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// file = "package" name ";" { decl ";" }
    pub(super) fn file(&mut self) -> Result<File> {
        self.expect(Kind::Package, "`package main`")?;
        let package = self.line(Self::name)?;
        let decls = self.lines(&[], |parser| parser.decl().map(Some))?;
        Ok(File { package, decls })
    }

    /// decl = "func" func | "var" spec
    fn decl(&mut self) -> Result<Decl> {
        if self.eat(Kind::Func) {
            Ok(Decl::Func(self.func()?))
        } else if self.eat(Kind::Var) {
            Ok(Decl::Var(self.spec()?))
        } else {
            Err(self.unexpected("a declaration"))
        }
    }

    /// func = "main" "(" ")" block
    fn func(&mut self) -> Result<Func> {
        if self.at(Kind::LParen) {
            return Err(later("a method", STRUCTS, self.token.span));
        }
        let name = self.name()?;
        if self.source.slice(self.token.span) == "[" {
            return Err(lacks("generics", self.token.span));
        }
        if self.at(Kind::LBrace) {
            return Err(Diagnostic::at(self.token.span, "expected `(`, found `{`"));
        }
        if name.text == "init" {
            return Err(later("`func init`", PACKAGES, name.span));
        }
        if name.text != "main" {
            return Err(later("a function other than `main`", FUNCTIONS, name.span));
        }
        self.expect(Kind::LParen, "`(`")?;
        self.expect(Kind::RParen, "`)`, as `main` has no parameters")?;
        if self.eat(Kind::Semicolon) {
            return Err(match self.token.kind {
                Kind::LBrace => brace_on_next_line(self.token.span),
                _ => later("a function without a body", PACKAGES, name.span),
            });
        }
        let body = self.block()?;
        Ok(Func { name, body })
    }

    /// spec = names ( type [ "=" exprs ] | "=" exprs )
    pub(super) fn spec(&mut self) -> Result<Spec> {
        if self.at(Kind::LParen) {
            return Err(later("a grouped declaration", PACKAGES, self.token.span));
        }
        let names = self.list(Self::name)?;
        let ty = if self.at(Kind::Assign) { None } else { Some(self.type_expr()?) };
        let values = if self.eat(Kind::Assign) { self.list(Self::expr)? } else { Vec::new() };
        Ok(Spec { names, ty, values })
    }
}
