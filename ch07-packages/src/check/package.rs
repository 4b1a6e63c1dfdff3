//! What stands outside all functions. These members may use each other in any
//! order, so all are declared before any is checked, and each is then checked
//! and initialised after those that it needs.

mod members;

use smol_str::SmolStr;

use super::Checker;
use super::names::Entity;
use crate::check::checked::{self, Function, Global, Stmt, StmtKind, Var};
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::Graph;
use crate::support::source::Span;
use crate::syntax::ast::{Expr, ExprKind, File, Name};
use members::{Definition, Member};

#[derive(Default)]
pub struct State {
    /// The import path.
    pub path: SmolStr,
    /// What each member has turned out to be. It is `Invalid` until checked.
    pub meanings: Vec<Entity>,
    /// The members that the function being checked has named.
    references: Vec<usize>,
    /// How many functions have needed a number in their symbol.
    pub numbered: usize,
    /// Where each member is declared.
    pub spans: Vec<Span>,
}

impl State {
    pub fn new(path: SmolStr) -> State {
        State { path, ..State::default() }
    }

    pub fn refer_to(&mut self, member: usize) -> Entity {
        self.references.push(member);
        self.meanings[member].clone()
    }
}

impl Checker {
    /// Checks a package, and gives the function that initialises it.
    pub(super) fn package(&mut self, files: &[File]) -> usize {
        let members = members::members(self, files.iter().flat_map(|file| &file.decls));
        self.declare_members(&members);
        self.import_all(files);

        let mut needs: Vec<_> = members.iter().map(|member| self.needs(member)).collect();
        let graph = Graph::new(needs.clone());
        let mut assignments: Vec<Option<Stmt>> = members.iter().map(|_| None).collect();
        for index in graph.order() {
            assignments[index] = self.member(index, &members[index]);
        }
        // Every type is now known, so the bodies can be checked. Only that shows
        // what a function needs, since its own variables may hide members.
        for (index, member) in members.iter().enumerate() {
            if let Definition::Func(func) = member.definition {
                self.package.references.clear();
                self.function(func, self.package.meanings[index].clone());
                needs[index] = self.package.references.clone();
            }
        }
        let graph = Graph::new(needs);
        self.refuse_cycles(&graph, &members);

        let mut body: Vec<_> =
            graph.order().into_iter().filter_map(|index| assignments[index].take()).collect();
        body.extend(self.init_calls(&members));
        self.program.functions.push(Function {
            package: self.package.path.clone(),
            name: "init".into(),
            body,
            ..Function::default()
        });
        self.program.functions.len() - 1
    }

    fn declare_members(&mut self, members: &[Member]) {
        self.package.meanings = vec![Entity::Invalid; members.len()];
        self.package.spans = members.iter().map(|member| member.name.span).collect();
        // Of two with one name, blame the later.
        let mut in_source_order: Vec<_> = members.iter().enumerate().collect();
        in_source_order.sort_by_key(|(_, member)| member.name.span);
        for (index, Member { name, definition }) in in_source_order {
            let reserved =
                name.text == "init" || (name.text == "main" && self.package.path == "main");
            if reserved && !matches!(definition, Definition::Func(_)) {
                self.error(
                    name.span,
                    format!("outside a function, `{}` can only name a function", name.text),
                );
            }
            // Nothing can call an `init` function, so there may be many.
            if name.text != "init" {
                self.declare(name, Entity::Member(index));
            }
        }
    }

    /// The members that must be checked before this one.
    fn needs(&self, member: &Member) -> Vec<usize> {
        let mut unread: Vec<&Expr> = match &member.definition {
            Definition::Func(_) => Vec::new(),
            Definition::Const(constant) => constant.value.into_iter().collect(),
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
            Definition::Func(func) => self.signature(func),
            Definition::Const(constant) => self.named_constant(constant),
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
                self.program.globals.push(Global {
                    package: self.package.path.clone(),
                    name: name.text.clone(),
                    ty,
                });
                self.package.meanings[first + offset] = Entity::Variable(var, ty);
                targets[offset] = Some(var);
            }
        }
        // A global starts as zero, so one without a value needs no store.
        let kind = StmtKind::Assign(targets, code?);
        (!values.is_empty()).then_some(Stmt { kind, span: names[0].span })
    }

    fn refuse_cycles(&mut self, graph: &Graph, members: &[Member]) {
        // Functions may call each other in a circle, so long as no value is on it.
        for cycle in graph.cycles(|index| !matches!(members[index].definition, Definition::Func(_)))
        {
            let names: Vec<&str> =
                cycle.iter().map(|&index| members[index].name.text.as_str()).collect();
            let message = format!("initialization cycle: {}", names.join(" refers to "));
            self.error(members[cycle[0]].name.span, message);
        }
    }

    /// Calls to the package's `init` functions, in source order.
    fn init_calls(&self, members: &[Member]) -> Vec<Stmt> {
        let call = |(member, meaning): (&Member, &Entity)| match meaning {
            Entity::Function(function) if member.name.text == "init" => {
                let kind = StmtKind::Eval(checked::Expr::Call(*function, Vec::new()));
                Some(Stmt { kind, span: member.name.span })
            }
            _ => None,
        };
        members.iter().zip(&self.package.meanings).filter_map(call).collect()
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
        let is_main = |function: &Function| function.name == "main" && function.package == "main";
        self.program.start.extend(self.program.functions.iter().position(is_main));
    }
}
