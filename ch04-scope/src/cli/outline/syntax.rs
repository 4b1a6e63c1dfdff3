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
            Decl::Var(spec) => self.spec("Var", spec),
        }
    }

    fn func(&self, func: &Func) -> Node {
        self.name("Func", &func.name).with([self.block(&func.body)])
    }

    fn spec(&self, kind: &'static str, spec: &Spec) -> Node {
        self.node(kind, spec.names[0].span)
            .with(self.names(&spec.names))
            .with(spec.ty.iter().map(|ty| self.ty(ty)))
            .with(self.exprs("Values", &spec.values))
    }

    fn ty(&self, ty: &TypeExpr) -> Node {
        self.node("Type", ty.span).text(self.source.slice(ty.span))
    }

    fn names(&self, names: &[Name]) -> Vec<Node> {
        names.iter().map(|name| self.name("Name", name)).collect()
    }

    /// Expressions under a node that names their role, if there are any.
    fn exprs<'e>(
        &self,
        role: &'static str,
        exprs: impl IntoIterator<Item = &'e Expr>,
    ) -> Option<Node> {
        let mut exprs = exprs.into_iter().peekable();
        Some(self.node(role, exprs.peek()?.span).with(exprs.map(|expr| self.expr(expr))))
    }

    fn block(&self, block: &Block) -> Node {
        self.node("Block", block.span).with(block.stmts.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let node = |kind| self.node(kind, stmt.span);
        match &stmt.kind {
            StmtKind::Expr(expr) => node("ExprStmt").with([self.expr(expr)]),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Var(spec) => self.spec("Var", spec),
            StmtKind::Assign(targets, values) => node("Assign")
                .with(self.exprs("Targets", targets))
                .with(self.exprs("Values", values)),
            StmtKind::Define(names, values) => {
                node("Define").with(self.names(names)).with(self.exprs("Values", values))
            }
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
