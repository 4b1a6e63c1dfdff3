//! The file and its declarations.

use super::Parser;
use super::slice::only_last_is_variadic;
use super::stmt::brace_on_next_line;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{Decl, Field, File, Func, Spec, TypeExpr, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// file = "package" name ";" imports { decl ";" }
    pub(super) fn file(&mut self) -> Result<File> {
        self.expect(Kind::Package, "`package main`")?;
        let package = self.line(Self::name)?;
        let imports = self.imports()?;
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

    /// decl = "func" func | "var" group(spec) | "const" group(const_spec) | "type" group(type_spec)
    fn decl(&mut self) -> Result<Decl> {
        if self.eat(Kind::Func) {
            Ok(Decl::Func(self.func()?))
        } else if self.eat(Kind::Var) {
            Ok(Decl::Var(self.group(Self::spec)?))
        } else if self.eat(Kind::Const) {
            Ok(Decl::Const(self.group(Self::const_spec)?))
        } else if self.eat(Kind::Type) {
            Ok(Decl::Type(self.group(Self::type_spec)?))
        } else if self.at(Kind::Import) {
            Err(Diagnostic::at(self.token.span, "imports must come before all other declarations"))
        } else {
            Err(self.unexpected("a declaration"))
        }
    }

    /// func = [ fields ] name signature [ block ]
    pub(super) fn func(&mut self) -> Result<Func> {
        let receiver = if self.at(Kind::LParen) { Some(self.receiver()?) } else { None };
        let name = self.name()?;
        if self.at(Kind::LBracket) {
            return Err(lacks("generics", self.token.span));
        }
        if self.at(Kind::LBrace) {
            return Err(Diagnostic::at(self.token.span, "expected `(`, found `{`"));
        }
        let (params, results) = self.signature()?;
        if self.at(Kind::Semicolon) && self.ahead().next() == Some(Kind::LBrace) {
            self.advance();
            return Err(brace_on_next_line(self.token.span));
        }
        only_last_is_variadic(&[], receiver.iter())?;
        let body = if self.at(Kind::LBrace) { Some(self.body()?) } else { None };
        Ok(Func { receiver, name, params, results, body })
    }

    /// signature = fields [ type | fields ]
    pub(super) fn signature(&mut self) -> Result<(Vec<Field>, Vec<Field>)> {
        use Kind::*;
        let params = self.fields()?;
        let results = match self.token.kind {
            LParen => self.fields()?,
            Name | Star | LBracket | Struct | Map | Func | Interface | Invalid => {
                vec![Field { name: None, ty: self.type_expr()? }]
            }
            _ => Vec::new(),
        };
        only_last_is_variadic(&params, results.iter())?;
        Ok((params, results))
    }

    /// receiver = "(" [ name ] type ")"
    fn receiver(&mut self) -> Result<Field> {
        let start = self.token.span;
        match <[Field; 1]>::try_from(self.fields()?) {
            Ok([receiver]) => Ok(receiver),
            Err(_) => {
                Err(Diagnostic::at(start.to(self.previous), "a method has exactly one receiver"))
            }
        }
    }

    /// fields = "(" [ parameter_type { "," parameter_type }
    ///              | names parameter_type { "," names parameter_type } ] [ "," ] ")"
    fn fields(&mut self) -> Result<Vec<Field>> {
        // In `(a, b` nothing says yet whether those are names or types.
        let entries = self.parenthesized(Self::entry)?;
        if entries.iter().all(|(_, ty)| ty.is_none()) {
            return Ok(entries.into_iter().map(|(ty, _)| Field { name: None, ty }).collect());
        }
        // They are names, and each has the first type that follows it.
        let (mut fields, mut waiting) = (Vec::new(), Vec::new());
        for (first, ty) in entries {
            let TypeKind::Name(name) = first.kind else {
                return Err(self.half_a_field(first.span));
            };
            waiting.push(name);
            if let Some(ty) = ty {
                for name in waiting.drain(..) {
                    fields.push(Field { name: Some(name), ty: ty.clone() });
                }
            }
        }
        match waiting.last() {
            Some(name) => Err(self.half_a_field(name.span)),
            None => Ok(fields),
        }
    }

    /// One entry of such a list: a name or a type, and the type after it, if any.
    fn entry(&mut self) -> Result<(TypeExpr, Option<TypeExpr>)> {
        let first = self.parameter_type()?;
        match self.token.kind {
            Kind::Comma | Kind::RParen | Kind::Semicolon => Ok((first, None)),
            _ => Ok((first, Some(self.parameter_type()?))),
        }
    }

    fn half_a_field(&self, span: Span) -> Diagnostic {
        let text = self.source.slice(span);
        let message = format!("`{text}` needs both a name and a type, like the rest of its list");
        Diagnostic::at(span, message)
    }

    /// spec = names ( type [ "=" exprs ] | "=" exprs )
    pub(super) fn spec(&mut self) -> Result<Spec> {
        let names = self.list(Self::name)?;
        let ty = if self.at(Kind::Assign) { None } else { Some(self.type_expr()?) };
        let values = if self.eat(Kind::Assign) { self.list(Self::expr)? } else { Vec::new() };
        Ok(Spec { names, ty, values })
    }
}
