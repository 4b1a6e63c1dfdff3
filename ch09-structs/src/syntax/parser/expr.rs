//! Expressions, by Pratt's method: one loop, and a table that says how tightly
//! each operator binds.

use super::Parser;
use super::composite::needs_parentheses;
use crate::support::diagnostic::Result;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, later};
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use crate::syntax::token::Kind;

/// Prefix operators bind more tightly than any infix one.
const PREFIX_POWER: u8 = 6;

/// The operator that a token is between two operands, and its binding power.
/// The numbers are Go's five levels of precedence.
pub fn infix(kind: Kind) -> Option<(BinaryOp, u8)> {
    Some(match kind {
        Kind::OrOr => (BinaryOp::Or, 1),
        Kind::AndAnd => (BinaryOp::And, 2),
        Kind::Eq => (BinaryOp::Eq, 3),
        Kind::Ne => (BinaryOp::Ne, 3),
        Kind::Lt => (BinaryOp::Lt, 3),
        Kind::Le => (BinaryOp::Le, 3),
        Kind::Gt => (BinaryOp::Gt, 3),
        Kind::Ge => (BinaryOp::Ge, 3),
        Kind::Plus => (BinaryOp::Add, 4),
        Kind::Minus => (BinaryOp::Sub, 4),
        Kind::Pipe => (BinaryOp::BitOr, 4),
        Kind::Caret => (BinaryOp::BitXor, 4),
        Kind::Star => (BinaryOp::Mul, 5),
        Kind::Slash => (BinaryOp::Div, 5),
        Kind::Percent => (BinaryOp::Rem, 5),
        Kind::Amp => (BinaryOp::BitAnd, 5),
        Kind::AmpCaret => (BinaryOp::BitClear, 5),
        Kind::Shl => (BinaryOp::Shl, 5),
        Kind::Shr => (BinaryOp::Shr, 5),
        _ => return None,
    })
}

/// The operator that a token is before an operand.
fn prefix(kind: Kind) -> Option<UnaryOp> {
    Some(match kind {
        Kind::Plus => UnaryOp::Plus,
        Kind::Minus => UnaryOp::Minus,
        Kind::Not => UnaryOp::Not,
        Kind::Caret => UnaryOp::Complement,
        _ => return None,
    })
}

impl Parser<'_> {
    /// expr = operand { infix operand | "(" [ expr { "," expr } [ "," ] ] ")" | "." name
    ///                | "[" expr [ "," ] "]" | elements }
    pub(super) fn expr(&mut self) -> Result<Expr> {
        self.expr_above(0)
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn expr_above(&mut self, floor: u8) -> Result<Expr> {
        let mut left = self.nested(Self::operand)?;
        loop {
            let start = left.span;
            let kind = match infix(self.token.kind) {
                // The right side may not take an operator of the same power,
                // so that one comes back here: `a-b-c` is `(a-b)-c`.
                Some((op, power)) if power > floor => {
                    self.advance();
                    let right = self.expr_above(power)?;
                    ExprKind::Binary(op, left.into(), right.into())
                }
                _ if self.at(Kind::LParen) => {
                    let args = self.nested(|parser| parser.parenthesized(Self::bracketed_expr))?;
                    ExprKind::Call(left.into(), args)
                }
                _ if self.eat(Kind::Dot) => ExprKind::Selector(left.into(), self.name()?.into()),
                _ if self.eat(Kind::LBracket) => {
                    ExprKind::Index(left.into(), self.nested(Self::index)?.into())
                }
                _ if self.at_literal(&left) => {
                    ExprKind::Composite(Some(left.into()), self.elements()?)
                }
                _ if self.at_bare_literal(&left) => return Err(needs_parentheses(left.span)),
                _ => return Ok(left),
            };
            left = self.node(kind, start)?;
        }
    }

    /// An expression inside brackets, where a `{` cannot start a block.
    pub(super) fn bracketed_expr(&mut self) -> Result<Expr> {
        self.with_header(false, Self::expr)
    }

    fn index(&mut self) -> Result<Expr> {
        let index = if self.at(Kind::Colon) { None } else { Some(self.bracketed_expr()?) };
        let Some(index) = index.filter(|_| !self.at(Kind::Colon)) else {
            return Err(later("a slice", SLICES, self.token.span));
        };
        self.eat(Kind::Comma);
        self.expect(Kind::RBracket, "`]`")?;
        Ok(index)
    }

    /// operand = literal | name | prefix operand | "(" expr ")"
    ///         | "&" operand | "*" operand | array_type | struct_type
    fn operand(&mut self) -> Result<Expr> {
        let start = self.token.span;
        let kind = if let Some(value) = self.token.value.take() {
            self.advance();
            ExprKind::Literal(value)
        } else if self.at(Kind::Name) {
            ExprKind::Name(self.name()?)
        } else if let Some(op) = prefix(self.token.kind) {
            self.advance();
            ExprKind::Unary(op, self.expr_above(PREFIX_POWER)?.into())
        } else if self.eat(Kind::Amp) {
            ExprKind::Address(self.expr_above(PREFIX_POWER)?.into())
        } else if self.eat(Kind::Star) {
            ExprKind::Star(self.expr_above(PREFIX_POWER)?.into())
        } else if self.at(Kind::LBracket) || self.at(Kind::Struct) {
            ExprKind::Type(self.type_expr()?.into())
        } else if self.eat(Kind::LParen) {
            let inner = self.bracketed_expr()?;
            self.expect(Kind::RParen, "`)`")?;
            ExprKind::Paren(inner.into())
        } else {
            return Err(self.no_operand());
        };
        self.node(kind, start)
    }

    /// A node that runs from `start` to the last token consumed. A long sum makes
    /// a tall tree with no recursion here, so height is bounded as well as depth.
    pub(super) fn node(&mut self, kind: ExprKind, start: Span) -> Result<Expr> {
        let tallest = match &kind {
            ExprKind::Type(ty) => ty.height,
            _ => kind.children().map(|child| child.height).max().unwrap_or(0),
        };
        let height = self.height_above(tallest)?;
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
            ExprKind::Call(..) => "call",
            _ => return source.slice(expr.span).to_owned(),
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
        check("-f(1, 2) * 3", "(* (- (call f 1 2)) 3)");
        check("a || !b && c < d % 2", "(|| a (&& (! b) (< c (% d 2))))");
        check("a | b << 1 == ^p.c &^ d", "(== (| a (<< b 1)) (&^ (^ p.c) d))");
    }
}
