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
            .with(file.imports.iter().map(|import| self.import(import)))
            .with(file.decls.iter().filter_map(|decl| self.decl(decl)))
    }

    fn import(&self, import: &Import) -> Node {
        let name = import.name.iter().map(|name| self.name("Name", name));
        self.node("Import", import.span).text(self.source.slice(import.span)).with(name)
    }

    fn decl(&self, decl: &Decl) -> Option<Node> {
        match decl {
            Decl::Func(func) => Some(self.func(func)),
            Decl::Var(specs) => self.group("Var", specs),
            Decl::Const(specs) => self.group("Const", specs),
            Decl::Type(specs) => self.type_group(specs),
        }
    }

    fn func(&self, func: &Func) -> Node {
        self.name("Func", &func.name)
            .with(func.receiver.iter().map(|field| self.field("Receiver", field)))
            .with(func.params.iter().map(|field| self.field("Param", field)))
            .with(func.results.iter().map(|field| self.field("Result", field)))
            .with(func.body.iter().map(|body| self.block(body)))
    }

    fn field(&self, kind: &'static str, field: &Field) -> Node {
        let node = match &field.name {
            Some(name) => self.name(kind, name),
            None => self.node(kind, field.ty.span),
        };
        node.with([self.ty(&field.ty)])
    }

    /// A group of one shows as that one, and an empty group not at all.
    fn group(&self, kind: &'static str, specs: &[Spec]) -> Option<Node> {
        Some(match specs {
            [] => return None,
            [only] => self.spec(kind, only),
            [first, ..] => self
                .node("Group", first.names[0].span)
                .with(specs.iter().map(|spec| self.spec(kind, spec))),
        })
    }

    fn spec(&self, kind: &'static str, spec: &Spec) -> Node {
        self.node(kind, spec.names[0].span)
            .with(self.names(&spec.names))
            .with(spec.ty.iter().map(|ty| self.ty(ty)))
            .with(self.exprs("Values", &spec.values))
    }

    fn type_group(&self, specs: &[TypeSpec]) -> Option<Node> {
        let show = |spec: &TypeSpec| {
            let kind = if spec.is_alias { "Alias" } else { "TypeDecl" };
            self.name(kind, &spec.name).with([self.ty(&spec.ty)])
        };
        Some(match specs {
            [] => return None,
            [only] => show(only),
            [first, ..] => self.node("Group", first.name.span).with(specs.iter().map(show)),
        })
    }

    fn ty(&self, ty: &TypeExpr) -> Node {
        let node = |kind| self.node(kind, ty.span);
        match &ty.kind {
            TypeKind::Name(_) | TypeKind::Qualified(..) => {
                node("Type").text(self.source.slice(ty.span))
            }
            TypeKind::Pointer(base) => node("PointerType").with([self.ty(base)]),
            TypeKind::Array(length, element) => node("ArrayType")
                .with(length.iter().map(|length| self.expr(length)))
                .with([self.ty(element)]),
            TypeKind::Func(params, results) => node("FuncType")
                .with(params.iter().map(|field| self.field("Param", field)))
                .with(results.iter().map(|field| self.field("Result", field))),
            TypeKind::Interface(members) => {
                node("InterfaceType").with(members.iter().map(|member| {
                    self.field(if member.name.is_some() { "Method" } else { "Embedded" }, member)
                }))
            }
            TypeKind::Slice(element) => node("SliceType").with([self.ty(element)]),
            TypeKind::Map(key, element) => node("MapType").with([self.ty(key), self.ty(element)]),
            TypeKind::Variadic(element) => node("Variadic").with([self.ty(element)]),
            TypeKind::Struct(groups) => {
                node("StructType").with(groups.iter().map(|group| self.fields(group)))
            }
        }
    }

    fn fields(&self, group: &FieldGroup) -> Node {
        let node = match group.names.first() {
            Some(first) => self.node("Fields", first.span),
            None => self.node("Embedded", group.ty.span),
        };
        node.with(self.names(&group.names)).with([self.ty(&group.ty)])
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

    /// A statement under a node that names its role, if it is there.
    fn part(&self, role: &'static str, stmt: &Option<Stmt>) -> Option<Node> {
        stmt.as_ref().map(|stmt| self.node(role, stmt.span).with([self.stmt(stmt)]))
    }

    fn block(&self, block: &Block) -> Node {
        self.node("Block", block.span).with(block.stmts.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let node = |kind| self.node(kind, stmt.span);
        let jump = |kind, label: &Option<Name>| node(kind).with(self.names(label.as_slice()));
        match &stmt.kind {
            StmtKind::Expr(expr) => node("ExprStmt").with([self.expr(expr)]),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Var(specs) => self.group("Var", specs).unwrap_or_else(|| node("Group")),
            StmtKind::Const(specs) => self.group("Const", specs).unwrap_or_else(|| node("Group")),
            StmtKind::Type(specs) => self.type_group(specs).unwrap_or_else(|| node("Group")),
            StmtKind::Assign(targets, values) => node("Assign")
                .with(self.exprs("Targets", targets))
                .with(self.exprs("Values", values)),
            StmtKind::Define(names, values) => {
                node("Define").with(self.names(names)).with(self.exprs("Values", values))
            }
            StmtKind::Update(target, op, None) => {
                node("Update").text(&op.symbol().repeat(2)).with([self.expr(target)])
            }
            StmtKind::Update(target, op, Some(value)) => node("Update")
                .text(&format!("{}=", op.symbol()))
                .with([self.expr(target), self.expr(value)]),
            StmtKind::If(stmt) => node("If")
                .with(self.part("Init", &stmt.init))
                .with(self.exprs("Cond", [&stmt.cond]))
                .with([self.block(&stmt.then)])
                .with(self.part("Else", &stmt.otherwise)),
            StmtKind::For(stmt) => node("For")
                .with(self.part("Init", &stmt.init))
                .with(self.exprs("Cond", &stmt.cond))
                .with(self.part("Post", &stmt.post))
                .with([self.block(&stmt.body)]),
            StmtKind::Range(stmt) => node("Range")
                .with(stmt.counters.iter().map(|counter| self.counter(counter)))
                .with([self.expr(&stmt.limit), self.block(&stmt.body)]),
            StmtKind::Switch(stmt) => node("Switch")
                .with(self.part("Init", &stmt.init))
                .with(stmt.binding.iter().map(|name| self.name("Binding", name)))
                .with(self.exprs("Tag", &stmt.tag))
                .with(stmt.cases.iter().map(|case| self.case(case))),
            StmtKind::Break(label) => jump("Break", label),
            StmtKind::Continue(label) => jump("Continue", label),
            StmtKind::Return(values) => {
                node("Return").with(values.iter().map(|value| self.expr(value)))
            }
            StmtKind::Defer(call) => node("Defer").with([self.expr(call)]),
            StmtKind::Fallthrough => node("Fallthrough"),
            StmtKind::Goto(label) => node("Goto").with([self.name("Name", label)]),
            StmtKind::Labeled(label, inner) => {
                self.name("Label", label).with(inner.iter().map(|inner| self.stmt(inner)))
            }
        }
    }

    fn counter(&self, counter: &Counter) -> Node {
        match counter {
            Counter::Define(name) => self.node("Define", name.span).with([self.name("Name", name)]),
            Counter::Assign(target) => self.node("Assign", target.span).with([self.expr(target)]),
        }
    }

    fn case(&self, case: &Case) -> Node {
        self.node(if case.values.is_empty() { "Default" } else { "Case" }, case.span)
            .with(self.exprs("Values", &case.values))
            .with(case.body.iter().map(|stmt| self.stmt(stmt)))
    }

    fn expr(&self, expr: &Expr) -> Node {
        let node = |kind| self.node(kind, expr.span);
        let head = match &expr.kind {
            ExprKind::Literal(_) => node("Literal").text(self.source.slice(expr.span)),
            ExprKind::Name(name) => self.name("Name", name),
            ExprKind::Selector(base, name) => match &base.kind {
                // Two names show as one leaf.
                ExprKind::Name(first) => {
                    return node("Qualified").text(&format!("{}.{}", first.text, name.text));
                }
                _ => node("Selector").text(&name.text),
            },
            ExprKind::Paren(_) => node("Paren"),
            ExprKind::Unary(op, _) => node("Unary").text(op.symbol()),
            ExprKind::Binary(op, ..) => node("Binary").text(op.symbol()),
            ExprKind::Call(..) => node("Call"),
            ExprKind::Index(..) => node("Index"),
            ExprKind::Slice(base, bounds) => {
                let roles = ["Low", "High", "Max"].into_iter().zip(bounds.iter());
                return node("Slice")
                    .with([self.expr(base)])
                    .with(roles.filter_map(|(role, bound)| self.exprs(role, bound)));
            }
            ExprKind::Func(func) => Node { kind: "FuncLiteral", text: None, ..self.func(func) },
            ExprKind::Assertion(inner, ty) => {
                return node("Assertion")
                    .with([self.expr(inner)])
                    .with(ty.iter().map(|ty| self.ty(ty)));
            }
            ExprKind::Spread(_) => node("Spread"),
            ExprKind::Address(_) => node("Unary").text("&"),
            ExprKind::Star(_) => node("Unary").text("*"),
            ExprKind::Type(ty) => self.ty(ty),
            ExprKind::Composite(..) => node("Composite"),
            ExprKind::Pair(..) => node("Pair"),
        };
        head.with(expr.kind.children().map(|child| self.expr(child)))
    }
}
