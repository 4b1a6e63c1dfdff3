//! Expressions. Each level of precedence is a rule of its own: the further down
//! a rule stands, the tighter its operators bind.

use super::Parser;
use crate::support::diagnostic::Result;
use crate::support::limits::MAX_DEPTH;
use crate::support::span::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use crate::syntax::token::Kind;

/// The operator that a token is before an operand.
fn prefix(kind: Kind) -> Option<UnaryOp> {
    Some(match kind {
        Kind::Plus => UnaryOp::Plus,
        Kind::Minus => UnaryOp::Minus,
        _ => return None,
    })
}

impl Parser<'_> {
    /// program = expr
    pub(super) fn program(&mut self) -> Result<Expr> {
        let expr = self.expr()?;
        self.expect(Kind::Eof, "an operator or the end of the file")?;
        Ok(expr)
    }

    /// expr = term { ( "+" | "-" ) term }
    fn expr(&mut self) -> Result<Expr> {
        let mut left = self.term()?;
        loop {
            let op = match self.token.kind {
                Kind::Plus => BinaryOp::Add,
                Kind::Minus => BinaryOp::Sub,
                _ => return Ok(left),
            };
            self.advance();
            // All that came before is the left side: `a-b-c` is `(a-b)-c`.
            let (start, right) = (left.span, self.term()?);
            left = self.node(ExprKind::Binary(op, left.into(), right.into()), start)?;
        }
    }

    /// term = operand { ( "*" | "/" ) operand }
    fn term(&mut self) -> Result<Expr> {
        let mut left = self.operand()?;
        loop {
            let op = match self.token.kind {
                Kind::Star => BinaryOp::Mul,
                Kind::Slash => BinaryOp::Div,
                _ => return Ok(left),
            };
            self.advance();
            let (start, right) = (left.span, self.operand()?);
            left = self.node(ExprKind::Binary(op, left.into(), right.into()), start)?;
        }
    }

    /// operand = literal | prefix operand | "(" expr ")"
    fn operand(&mut self) -> Result<Expr> {
        let start = self.token.span;
        let kind = if let Some(value) = self.token.value.take() {
            self.advance();
            ExprKind::Literal(value)
        } else if let Some(op) = prefix(self.token.kind) {
            self.advance();
            ExprKind::Unary(op, self.nested(Self::operand)?.into())
        } else if self.eat(Kind::LParen) {
            let inner = self.nested(Self::expr)?;
            self.expect(Kind::RParen, "`)`")?;
            ExprKind::Paren(inner.into())
        } else {
            return Err(self.unexpected("an expression"));
        };
        self.node(kind, start)
    }

    /// A node that runs from `start` to the last token consumed. A long sum makes
    /// a tall tree with no recursion here, so height is bounded as well as depth.
    fn node(&self, kind: ExprKind, start: Span) -> Result<Expr> {
        let height = 1 + kind.children().map(|child| child.height).max().unwrap_or(0);
        if height > MAX_DEPTH {
            return Err(self.too_deep());
        }
        Ok(Expr { kind, span: start.to(self.previous), height })
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;
    use crate::support::source::Source;

    /// Parses `input`, and compares the tree's shape with an S-expression.
    fn check(input: &str, expected: &str) {
        let source = Source::new("test", input.as_bytes()).unwrap();
        let expr = Parser::new(&source).expr().unwrap();
        assert_eq!(shape(&source, &expr), expected);
    }

    fn shape(source: &Source, expr: &Expr) -> String {
        let head = match &expr.kind {
            ExprKind::Paren(inner) => return shape(source, inner),
            ExprKind::Unary(op, _) => op.symbol(),
            ExprKind::Binary(op, ..) => op.symbol(),
            ExprKind::Literal(_) => return source.slice(expr.span).to_owned(),
        };
        let children: Vec<_> = expr.kind.children().map(|child| shape(source, child)).collect();
        format!("({head} {})", children.join(" "))
    }

    #[test]
    fn equal_operators_group_to_the_left() {
        check("1 - 2 - 3", "(- (- 1 2) 3)");
        check("1 / 2 * 3", "(* (/ 1 2) 3)");
    }

    #[test]
    fn tighter_operators_sit_lower() {
        check("1 + 2 * 3", "(+ 1 (* 2 3))");
        check("(1 + 2) * 3", "(* (+ 1 2) 3)");
        check("-1 * - -2", "(* (- 1) (- (- 2)))");
    }
}
