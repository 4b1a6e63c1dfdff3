//! The file and its declarations.

use super::Parser;
use super::stmt::brace_on_next_line;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::unsupported::{PACKAGES, lacks, later};
use crate::syntax::ast::{Decl, Field, File, Func, Name, Spec};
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

    /// func = name fields [ type | fields ] block
    fn func(&mut self) -> Result<Func> {
        if self.at(Kind::LParen) {
            return Err(lacks("methods", self.token.span));
        }
        let name = self.name()?;
        if self.source.slice(self.token.span) == "[" {
            return Err(lacks("generics", self.token.span));
        }
        if name.text == "init" {
            return Err(later("`func init`", PACKAGES, name.span));
        }
        let params = self.fields()?;
        let results = match self.token.kind {
            Kind::LParen => self.fields()?,
            Kind::LBrace | Kind::Semicolon => Vec::new(),
            _ => vec![Field { name: None, ty: self.type_name()? }],
        };
        if let Some(unnamed) = params.iter().find(|param| param.name.is_none()) {
            return Err(later("a parameter without a name", PACKAGES, unnamed.ty.span));
        }
        if let Some(named) = results.iter().find_map(|result| result.name.as_ref()) {
            return Err(later("a named result", PACKAGES, named.span));
        }
        if self.eat(Kind::Semicolon) {
            return Err(match self.token.kind {
                Kind::LBrace => brace_on_next_line(self.token.span),
                _ => later("a function without a body", PACKAGES, name.span),
            });
        }
        let body = self.block()?;
        Ok(Func { name, params, results, body })
    }

    /// fields = "(" [ type { "," type } | names type { "," names type } ] [ "," ] ")"
    fn fields(&mut self) -> Result<Vec<Field>> {
        // In `(a, b` nothing says yet whether those are names or types.
        let entries = self.parenthesized(|parser| {
            let first = parser.type_name()?;
            let alone = matches!(parser.token.kind, Kind::Comma | Kind::RParen | Kind::Semicolon);
            Ok((first, (!alone).then(|| parser.type_name()).transpose()?))
        })?;
        if entries.iter().all(|(_, ty)| ty.is_none()) {
            return Ok(entries.into_iter().map(|(ty, _)| Field { name: None, ty }).collect());
        }
        // They are names, and each has the first type that follows it.
        let (mut fields, mut waiting) = (Vec::new(), Vec::new());
        for (name, ty) in entries {
            waiting.push(name);
            if let Some(ty) = ty {
                fields.extend(
                    waiting.drain(..).map(|name| Field { name: Some(name), ty: ty.clone() }),
                );
            }
        }
        match waiting.last() {
            Some(name) => Err(Diagnostic::at(
                name.span,
                format!("`{}` needs both a name and a type, like the rest of its list", name.text),
            )),
            None => Ok(fields),
        }
    }

    /// spec = names ( type [ "=" exprs ] | "=" exprs )
    pub(super) fn spec(&mut self) -> Result<Spec> {
        if self.at(Kind::LParen) {
            return Err(later("a grouped declaration", PACKAGES, self.token.span));
        }
        let names = self.list(Self::name)?;
        let ty = (!self.at(Kind::Assign)).then(|| self.type_name()).transpose()?;
        let values = if self.eat(Kind::Assign) { self.list(Self::expr)? } else { Vec::new() };
        Ok(Spec { names, ty, values })
    }

    /// type = name | "(" type ")"
    fn type_name(&mut self) -> Result<Name> {
        match self.token.kind {
            Kind::Name => self.name(),
            Kind::LParen => {
                self.advance();
                let name = self.nested(Self::type_name)?;
                self.expect(Kind::RParen, "`)`")?;
                Ok(name)
            }
            Kind::Star => Err(lacks("pointers", self.token.span)),
            Kind::Func => Err(lacks("function values", self.token.span)),
            _ => Err(self.unexpected("a type")),
        }
    }
}
