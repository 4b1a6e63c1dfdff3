//! What stands outside all functions. These members may use each other in any
//! order, so all are declared before any is checked, and each is then checked
//! and initialised after those that it needs.

mod members;

use super::Checker;
use super::names::Entity;
use crate::check::checked::{Function, Global, Stmt, StmtKind, Var};
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::Graph;
use crate::syntax::ast::{Expr, ExprKind, File, Name};
use members::{Definition, Member};

#[derive(Default)]
pub struct State {
    /// What each member has turned out to be. It is `Invalid` until checked.
    pub meanings: Vec<Entity>,
}

impl State {
    pub fn refer_to(&self, member: usize) -> Entity {
        self.meanings[member].clone()
    }
}

impl Checker {
    /// Checks the whole file, and adds the function that initialises its globals.
    pub(super) fn package(&mut self, file: &File) {
        let members = members::members(&file.decls);
        self.declare_members(&members);

        let needs: Vec<_> = members.iter().map(|member| self.needs(member)).collect();
        let graph = Graph::new(needs);
        let body = graph
            .order()
            .into_iter()
            .filter_map(|index| self.member(index, &members[index]))
            .collect();
        for member in &members {
            if let Definition::Func(func) = member.definition {
                self.function(func);
            }
        }
        self.refuse_cycles(&graph, &members);

        self.program.functions.push(Function { name: "init".into(), body, ..Function::default() });
        self.program.start.push(self.program.functions.len() - 1);
        self.start_main(&file.package);
    }

    fn declare_members(&mut self, members: &[Member]) {
        self.package.meanings = vec![Entity::Invalid; members.len()];
        // Of two with one name, blame the later.
        let mut in_source_order: Vec<_> = members.iter().enumerate().collect();
        in_source_order.sort_by_key(|(_, member)| member.name.span);
        for (index, Member { name, definition }) in in_source_order {
            let reserved = name.text == "init" || name.text == "main";
            if reserved && !matches!(definition, Definition::Func(_)) {
                self.error(
                    name.span,
                    format!("outside a function, `{}` can only name a function", name.text),
                );
            }
            self.declare(name, Entity::Member(index));
        }
    }

    /// The members that must be checked before this one.
    fn needs(&self, member: &Member) -> Vec<usize> {
        let mut unread: Vec<&Expr> = match &member.definition {
            Definition::Func(_) => Vec::new(),
            Definition::Var { values, .. } => values.iter().collect(),
            Definition::SharesValue(first) => return vec![*first],
        };
        let mut needs = Vec::new();
        while let Some(expr) = unread.pop() {
            unread.extend(expr.kind.children());
            if let ExprKind::Name(name) = &expr.kind
                && let Some(Entity::Member(index)) = self.scopes.lookup(name)
            {
                needs.push(*index);
            }
        }
        needs
    }

    /// Works out what a member is. A variable gives the statement that sets it.
    fn member(&mut self, index: usize, member: &Member) -> Option<Stmt> {
        self.package.meanings[index] = match &member.definition {
            Definition::Func(_) => Entity::Main,
            Definition::Var { names, ty, values } => {
                return self.globals(index, names, *ty, values);
            }
            Definition::SharesValue(_) => return None,
        };
        None
    }

    fn globals(
        &mut self,
        first: usize,
        names: &[Name],
        ty: Option<&Name>,
        values: &[Expr],
    ) -> Option<Stmt> {
        let (types, code) = self.initializer(names, ty, values);
        let mut targets = vec![None; names.len()];
        for (offset, (name, ty)) in names.iter().zip(types).enumerate() {
            if let (false, Some(ty)) = (name.is_blank(), ty) {
                let var = Var::Global(self.program.globals.len());
                self.program.globals.push(Global { name: name.text.clone(), ty });
                self.package.meanings[first + offset] = Entity::Variable(var, ty);
                targets[offset] = Some(var);
            }
        }
        // A global starts as zero, so one without a value needs no store.
        let kind = StmtKind::Assign(targets, code?);
        (!values.is_empty()).then_some(Stmt { kind, span: names[0].span })
    }

    fn refuse_cycles(&mut self, graph: &Graph, members: &[Member]) {
        for cycle in graph.cycles() {
            let names: Vec<&str> =
                cycle.iter().map(|&index| members[index].name.text.as_str()).collect();
            let message = format!("initialization cycle: {}", names.join(" refers to "));
            self.error(members[cycle[0]].name.span, message);
        }
    }

    /// Has the program end by calling `main`. `package` is the package clause's name.
    pub(super) fn start_main(&mut self, package: &Name) {
        if package.text != "main" {
            self.error(
                package.span,
                format!("a program is `package main`, not `package {}`", package.text),
            );
        } else if !self.scopes.package.contains_key("main") {
            let error =
                Diagnostic::at(package.span, "function `main` is undeclared in the main package");
            self.report(error.help("a program starts at `func main() { … }`"));
        }
        let is_main = |function: &Function| function.name == "main";
        self.program.start.extend(self.program.functions.iter().position(is_main));
    }
}
