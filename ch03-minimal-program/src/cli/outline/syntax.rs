//! Says which node shows each piece of syntax.

use super::Node;
use crate::support::source::Source;
use crate::support::span::Span;
use crate::syntax::ast::*;

pub fn outline(source: &Source, tree: &File) -> Node {
    Outliner { source }.file(tree)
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

    fn name(&self, kind: &'static str, name: &Name) -> Node {
        self.node(kind, name.span).text(&name.text)
    }

    fn file(&self, file: &File) -> Node {
        self.node("File", self.source.span(0..0))
            .text(&self.source.name)
            .with([self.name("Package", &file.package)])
            .with(file.decls.iter().map(|decl| self.decl(decl)))
    }

    fn decl(&self, decl: &Decl) -> Node {
        match decl {
            Decl::Func(func) => self.func(func),
        }
    }

    fn func(&self, func: &Func) -> Node {
        self.name("Func", &func.name).with([self.block(&func.body)])
    }

    fn block(&self, block: &Block) -> Node {
        self.node("Block", block.span).with(block.stmts.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let node = |kind| self.node(kind, stmt.span);
        match &stmt.kind {
            StmtKind::Expr(expr) => node("ExprStmt").with([self.expr(expr)]),
        }
    }

    fn expr(&self, expr: &Expr) -> Node {
        let node = |kind| self.node(kind, expr.span);
        let head = match &expr.kind {
            ExprKind::Literal(_) => node("Literal").text(self.source.slice(expr.span)),
            ExprKind::Name(name) => self.name("Name", name),
            ExprKind::Paren(_) => node("Paren"),
            ExprKind::Unary(op, _) => node("Unary").text(op.symbol()),
            ExprKind::Binary(op, ..) => node("Binary").text(op.symbol()),
            ExprKind::Call(..) => node("Call"),
        };
        head.with(expr.kind.children().map(|child| self.expr(child)))
    }
}
