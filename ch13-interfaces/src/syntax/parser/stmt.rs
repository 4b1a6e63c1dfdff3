//! Blocks, and the statements that hold no others.

use super::Parser;
use super::expr::infix;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, Block, Expr, ExprKind, Name, Stmt, StmtKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// block = "{" { [ stmt ] ";" } "}"
    pub(super) fn block(&mut self) -> Result<Block> {
        let start = self.expect(Kind::LBrace, "`{`")?;
        let stmts = self.lines(&[Kind::RBrace], Self::optional_stmt)?;
        let end = self.expect(Kind::RBrace, "`}`")?;
        Ok(Block { stmts, span: start.to(end) })
    }

    pub(super) fn optional_stmt(&mut self) -> Result<Option<Stmt>> {
        let empty = self.at(Kind::Semicolon) || self.at(Kind::RBrace);
        if empty { Ok(None) } else { Ok(Some(self.stmt()?)) }
    }

    /// stmt = simple_stmt | block | "var" group(spec) | "const" group(const_spec)
    ///      | if_stmt | for_stmt | "break" [ name ] | "continue" [ name ]
    ///      | "return" [ exprs ]
    ///      | range_stmt | switch_stmt | "fallthrough" | "goto" name | name ":" [ stmt ]
    ///      | "type" group(type_spec) | defer_stmt
    pub(super) fn stmt(&mut self) -> Result<Stmt> {
        let start = self.token.span;
        let kind = self.nested(Self::stmt_kind)?;
        Ok(Stmt { kind, span: start.to(self.previous) })
    }

    fn stmt_kind(&mut self) -> Result<StmtKind> {
        Ok(match self.token.kind {
            Kind::LBrace => StmtKind::Block(self.block()?),
            Kind::Var => StmtKind::Var(self.past_keyword().group(Self::spec)?),
            Kind::Const => StmtKind::Const(self.past_keyword().group(Self::const_spec)?),
            Kind::Type => StmtKind::Type(self.past_keyword().group(Self::type_spec)?),
            Kind::If => StmtKind::If(self.if_stmt()?.into()),
            Kind::For if self.range_ahead() => StmtKind::Range(self.range_stmt()?.into()),
            Kind::For => StmtKind::For(self.for_stmt()?.into()),
            Kind::Switch => StmtKind::Switch(self.switch_stmt()?.into()),
            Kind::Break => StmtKind::Break(self.past_keyword().optional_label()?),
            Kind::Continue => StmtKind::Continue(self.past_keyword().optional_label()?),
            Kind::Return => StmtKind::Return(self.past_keyword().return_values()?),
            Kind::Fallthrough => self.lone_keyword(StmtKind::Fallthrough),
            Kind::Defer => self.defer_stmt()?,
            Kind::Goto => StmtKind::Goto(self.past_keyword().name()?),
            Kind::Name if self.ahead().next() == Some(Kind::Colon) => self.labeled_stmt()?,
            Kind::Else => {
                let error = Diagnostic::at(self.token.span, "this `else` follows no `if`");
                return Err(error.help("write `} else` on one line"));
            }
            _ => self.simple_stmt()?.kind,
        })
    }

    fn past_keyword(&mut self) -> &mut Self {
        self.advance();
        self
    }

    fn lone_keyword(&mut self, kind: StmtKind) -> StmtKind {
        self.advance();
        kind
    }

    /// simple_stmt = expr | exprs "=" exprs | names ":=" exprs
    ///             | expr update expr | expr "++" | expr "--"
    pub(super) fn simple_stmt(&mut self) -> Result<Stmt> {
        let start = self.token.span;
        // Only the token after the left side tells the forms apart.
        let mut left = self.list(Self::expr)?;
        let kind = if self.eat(Kind::Assign) {
            StmtKind::Assign(left, self.list(Self::expr)?)
        } else if self.eat(Kind::Define) {
            let names = left.into_iter().map(defined_name).collect::<Result<_>>()?;
            StmtKind::Define(names, self.list(Self::expr)?)
        } else if left.len() > 1 {
            return Err(self.unexpected("`=` or `:=`"));
        } else if self.eat(Kind::Increment) {
            StmtKind::Update(left.remove(0), BinaryOp::Add, None)
        } else if self.eat(Kind::Decrement) {
            StmtKind::Update(left.remove(0), BinaryOp::Sub, None)
        } else if let Some(op) = self.update_operator() {
            self.advance();
            StmtKind::Update(left.remove(0), op, Some(self.expr()?.into()))
        } else {
            StmtKind::Expr(left.remove(0))
        };
        Ok(Stmt { kind, span: start.to(self.previous) })
    }

    /// update = "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "&^=" | "<<=" | ">>="
    fn update_operator(&self) -> Option<BinaryOp> {
        if !self.at(Kind::Update) {
            return None;
        }
        let symbol = self.source.slice(self.token.span).trim_end_matches('=');
        infix(Kind::spelled(symbol)?).map(|(op, _)| op)
    }

    /// The values after `return`, of which there are none if the statement ends there.
    fn return_values(&mut self) -> Result<Vec<Expr>> {
        if self.at(Kind::Semicolon) || self.at(Kind::RBrace) {
            return Ok(Vec::new());
        }
        self.list(Self::expr)
    }

    fn optional_label(&mut self) -> Result<Option<Name>> {
        if self.at(Kind::Name) { Ok(Some(self.name()?)) } else { Ok(None) }
    }

    /// A label, its colon, and the statement after it, which may be empty.
    fn labeled_stmt(&mut self) -> Result<StmtKind> {
        let label = self.name()?;
        self.expect(Kind::Colon, "`:`")?;
        Ok(StmtKind::Labeled(label, self.optional_stmt()?.map(Box::new)))
    }
}

/// The semicolon rule's one surprise, for those who come from C.
pub fn brace_on_next_line(span: Span) -> Diagnostic {
    Diagnostic::at(span, "a line cannot end before its `{`")
        .help("move the `{` up to the end of the line before it")
}

pub fn defined_name(expr: Expr) -> Result<Name> {
    match expr.kind {
        ExprKind::Name(name) => Ok(name),
        _ => Err(Diagnostic::at(expr.span, "only names can stand on the left of `:=`")),
    }
}
