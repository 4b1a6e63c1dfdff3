//! The file and its declarations.

use super::Parser;
use super::stmt::brace_on_next_line;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::unsupported::lacks;
use crate::syntax::ast::{Decl, Field, File, Func, Import, Name, Spec};
use crate::syntax::constant::Constant;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// file = "package" name ";" { "import" group(import) ";" } { decl ";" }
    pub(super) fn file(&mut self) -> Result<File> {
        self.expect(Kind::Package, "`package main`")?;
        let package = self.line(Self::name)?;
        let mut imports = Vec::new();
        while self.eat(Kind::Import) {
            let group =
                self.recovering(&[], |parser| parser.line(|parser| parser.group(Self::import)))?;
            imports.extend(group.into_iter().flatten());
        }
        let decls = self.lines(&[], |parser| parser.decl().map(Some))?;
        Ok(File { package, imports, decls })
    }

    /// group(item) = item | "(" { item ";" } ")"
    pub(super) fn group<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.eat(Kind::LParen) {
            return Ok(vec![item(self)?]);
        }
        let items = self.lines(&[Kind::RParen], |parser| item(parser).map(Some))?;
        self.expect(Kind::RParen, "`)`")?;
        Ok(items)
    }

    /// import = [ name | "." ] string_lit
    fn import(&mut self) -> Result<Import> {
        let named = self.eat(Kind::Name) || self.eat(Kind::Dot);
        let name = named
            .then(|| Name { text: self.source.slice(self.previous).into(), span: self.previous });
        let Some(Constant::String(path)) = self.token.value.take() else {
            return Err(self.unexpected("an import path in quotes"));
        };
        Ok(Import { name, path: String::from_utf8_lossy(&path).into(), span: self.advance().span })
    }

    /// decl = "func" func | "var" group(spec) | "const" group(const_spec)
    fn decl(&mut self) -> Result<Decl> {
        if self.eat(Kind::Func) {
            Ok(Decl::Func(self.func()?))
        } else if self.eat(Kind::Var) {
            Ok(Decl::Var(self.group(Self::spec)?))
        } else if self.eat(Kind::Const) {
            Ok(Decl::Const(self.group(Self::const_spec)?))
        } else if self.at(Kind::Import) {
            Err(Diagnostic::at(self.token.span, "imports must come before all other declarations"))
        } else {
            Err(self.unexpected("a declaration"))
        }
    }

    /// func = name fields [ type | fields ] [ block ]
    fn func(&mut self) -> Result<Func> {
        if self.at(Kind::LParen) {
            return Err(lacks("methods", self.token.span));
        }
        let name = self.name()?;
        if self.source.slice(self.token.span) == "[" {
            return Err(lacks("generics", self.token.span));
        }
        let params = self.fields()?;
        let results = match self.token.kind {
            Kind::LParen => self.fields()?,
            Kind::LBrace | Kind::Semicolon => Vec::new(),
            _ => vec![Field { name: None, ty: self.type_name()? }],
        };
        if self.at(Kind::Semicolon) && self.ahead().next() == Some(Kind::LBrace) {
            self.advance();
            return Err(brace_on_next_line(self.token.span));
        }
        let body = self.at(Kind::LBrace).then(|| self.block()).transpose()?;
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
        let names = self.list(Self::name)?;
        let ty = (!self.at(Kind::Assign)).then(|| self.type_name()).transpose()?;
        let values = if self.eat(Kind::Assign) { self.list(Self::expr)? } else { Vec::new() };
        Ok(Spec { names, ty, values })
    }

    /// const_spec = names [ [ type ] "=" exprs ]
    pub(super) fn const_spec(&mut self) -> Result<Spec> {
        let names = self.list(Self::name)?;
        if self.at(Kind::Semicolon) || self.at(Kind::RParen) {
            return Ok(Spec { names, ty: None, values: Vec::new() });
        }
        let ty = (!self.at(Kind::Assign)).then(|| self.type_name()).transpose()?;
        self.expect(Kind::Assign, "`=`")?;
        Ok(Spec { names, ty, values: self.list(Self::expr)? })
    }

    /// type = name | "(" type ")"
    fn type_name(&mut self) -> Result<Name> {
        match self.token.kind {
            Kind::Name if self.ahead().next() == Some(Kind::Dot) => {
                Err(lacks("named types", self.token.span))
            }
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
