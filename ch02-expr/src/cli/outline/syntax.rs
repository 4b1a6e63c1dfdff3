//! Says which node shows each piece of syntax.

use super::Node;
use crate::support::source::Source;
use crate::support::span::Span;
use crate::syntax::ast::*;

pub fn outline(source: &Source, tree: &Expr) -> Node {
    Outliner { source }.expr(tree)
}

struct Outliner<'a> {
    source: &'a Source,
}

impl Node {
    fn text(self, text: &str) -> Node {
        Node { text: Some(text.to_owned()), ..self }
    }

    fn with(mut self, children: impl IntoIterator<Item = Node>) -> Node {
        self.children.extend(children);
        self
    }
}

impl Outliner<'_> {
    fn node(&self, kind: &'static str, span: Span) -> Node {
        let position = self.source.position(span.start);
        Node {
            kind,
            text: None,
            line: position.line,
            column: position.column,
            children: Vec::new(),
        }
    }

    fn expr(&self, expr: &Expr) -> Node {
        let node = |kind| self.node(kind, expr.span);
        let head = match &expr.kind {
            ExprKind::Literal(_) => node("Literal").text(self.source.slice(expr.span)),
            ExprKind::Paren(_) => node("Paren"),
            ExprKind::Unary(op, _) => node("Unary").text(op.symbol()),
            ExprKind::Binary(op, ..) => node("Binary").text(op.symbol()),
        };
        head.with(expr.kind.children().map(|child| self.expr(child)))
    }
}
