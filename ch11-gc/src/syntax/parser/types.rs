//! Types, as they are written, and their declarations.

use super::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::support::unsupported::{CLOSURES, lacks, later};
use crate::syntax::ast::{FieldGroup, Literal, TypeExpr, TypeKind, TypeSpec};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// type_spec = name [ "=" ] type
    pub(super) fn type_spec(&mut self) -> Result<TypeSpec> {
        let name = self.name()?;
        if self.at_type_parameters() {
            return Err(lacks("generics", self.token.span));
        }
        let is_alias = self.eat(Kind::Assign);
        Ok(TypeSpec { name, is_alias, ty: self.type_expr()? })
    }

    /// type = name | name "." name | "(" type ")" | "*" type | array_type | struct_type
    ///      | map_type
    pub(super) fn type_expr(&mut self) -> Result<TypeExpr> {
        let start = self.token.span;
        if self.eat(Kind::LParen) {
            let inner = self.nested(Self::type_expr)?;
            self.expect(Kind::RParen, "`)`")?;
            return Ok(inner);
        }
        let kind = match self.token.kind {
            Kind::Name if self.ahead().next() == Some(Kind::Dot) => {
                let package = self.name()?;
                self.advance();
                TypeKind::Qualified(package.into(), self.name()?.into())
            }
            Kind::Name => TypeKind::Name(self.name()?),
            Kind::Star => {
                self.advance();
                TypeKind::Pointer(self.nested(Self::type_expr)?.into())
            }
            Kind::LBracket => self.nested(Self::array_type)?,
            Kind::Struct => self.nested(Self::struct_type)?,
            Kind::Map => self.nested(Self::map_type)?,
            Kind::Func => return Err(later("a function value", CLOSURES, start)),
            _ => return Err(self.unexpected("a type")),
        };
        self.type_node(kind, start)
    }

    /// A type that runs from `start` to the last token consumed.
    pub(super) fn type_node(&mut self, kind: TypeKind, start: Span) -> Result<TypeExpr> {
        let tallest = match &kind {
            TypeKind::Name(_) | TypeKind::Qualified(..) => 0,
            TypeKind::Pointer(part) | TypeKind::Slice(part) | TypeKind::Variadic(part) => {
                part.height
            }
            TypeKind::Map(key, element) => key.height.max(element.height),
            TypeKind::Array(length, element) => {
                length.as_ref().map_or(0, |length| length.height).max(element.height)
            }
            TypeKind::Struct(groups) => {
                groups.iter().map(|group| group.ty.height).max().unwrap_or(0)
            }
        };
        Ok(TypeExpr { kind, span: start.to(self.previous), height: self.height_above(tallest)? })
    }

    /// array_type = "[" [ expr | "..." ] "]" type
    fn array_type(&mut self) -> Result<TypeKind> {
        self.expect(Kind::LBracket, "`[`")?;
        if self.eat(Kind::RBracket) {
            return Ok(TypeKind::Slice(self.type_expr()?.into()));
        }
        let length =
            if self.eat(Kind::Ellipsis) { None } else { Some(self.bracketed_expr()?.into()) };
        self.expect(Kind::RBracket, "`]`")?;
        Ok(TypeKind::Array(length, self.type_expr()?.into()))
    }

    /// map_type = "map" "[" type "]" type
    fn map_type(&mut self) -> Result<TypeKind> {
        self.expect(Kind::Map, "`map`")?;
        self.expect(Kind::LBracket, "`[`")?;
        let key = self.type_expr()?;
        self.expect(Kind::RBracket, "`]`")?;
        Ok(TypeKind::Map(key.into(), self.type_expr()?.into()))
    }

    /// struct_type = "struct" "{" { field_group ";" } "}"
    fn struct_type(&mut self) -> Result<TypeKind> {
        self.expect(Kind::Struct, "`struct`")?;
        self.expect(Kind::LBrace, "`{`")?;
        let groups = self.lines(&[Kind::RBrace], |parser| parser.field_group().map(Some))?;
        self.expect(Kind::RBrace, "`}`")?;
        Ok(TypeKind::Struct(groups.into()))
    }

    /// field_group = ( names type | [ "*" ] name [ "." name ] ) [ string_lit ]
    fn field_group(&mut self) -> Result<FieldGroup> {
        let is_alone = matches!(
            self.ahead().next(),
            Some(Kind::Semicolon | Kind::RBrace | Kind::String | Kind::Dot)
        );
        let is_embedded = self.at(Kind::Star) || (self.at(Kind::Name) && is_alone);
        let names = if is_embedded { Vec::new() } else { self.list(Self::name)? };
        let is_bracketed = self.ahead().next() == Some(Kind::LParen);
        let ty = self.type_expr()?;
        if is_embedded && (is_bracketed || ty.base_name().is_none()) {
            return Err(Diagnostic::at(
                ty.span,
                "an embedded field is a type's name, perhaps after `*`",
            ));
        }
        let mut tag = Vec::new();
        if self.at(Kind::String)
            && let Some(Literal::String(text)) = self.advance().value
        {
            tag = text;
        }
        Ok(FieldGroup { names, ty, tag })
    }
}
