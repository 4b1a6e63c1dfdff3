//! What stands outside all functions. These members may use each other in any
//! order, so all are declared before any is checked, and each is then checked
//! after those that it needs.

mod globals;
mod members;

use std::mem;

use super::Checker;
use super::checked::{Function, Stmt};
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::Graph;
use crate::syntax::ast::{Expr, ExprKind, File, Name};
use members::{Definition, Member};

#[derive(Default)]
pub struct State {
    /// What each member has turned out to be. It is `Invalid` until checked.
    pub meanings: Vec<Entity>,
    /// For each member, the others that it needs.
    needs: Vec<Vec<usize>>,
    /// The members that the function being checked has named.
    references: Vec<usize>,
    /// How many functions have needed a number in their symbol.
    pub numbered: usize,
}

impl State {
    pub fn refer_to(&mut self, member: usize) -> Entity {
        self.references.push(member);
        self.meanings[member].clone()
    }
}

impl Checker {
    /// Checks the whole file, and adds the function that initialises its globals.
    pub(super) fn package(&mut self, file: &File) {
        let members = members::members(&file.decls);
        self.declare_members(&members);
        let assignments = self.check_members(&members);
        // Every type is now known, so the bodies can be checked.
        self.check_bodies(&members);
        let init = self.init_function(&members, assignments);
        self.program.start.push(init);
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

    /// Works out what each member is. For a variable, this gives the statement that sets it.
    fn check_members(&mut self, members: &[Member]) -> Vec<Option<Stmt>> {
        self.package.needs = members.iter().map(|member| self.needs(member)).collect();
        let mut assignments: Vec<_> = members.iter().map(|_| None).collect();
        for index in Graph::new(self.package.needs.clone()).order() {
            match &members[index].definition {
                Definition::Func(func) => self.package.meanings[index] = self.signature(func),
                Definition::Var { names, ty, values } => {
                    assignments[index] = self.globals(index, names, *ty, values);
                }
                Definition::SharesValue(_) => {}
            }
        }
        assignments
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

    fn check_bodies(&mut self, members: &[Member]) {
        for (index, member) in members.iter().enumerate() {
            if let Definition::Func(func) = member.definition {
                // Only its body shows what a function needs, since its own variables
                // may hide members.
                self.package.references.clear();
                self.function(func, self.package.meanings[index].clone());
                self.package.needs[index] = mem::take(&mut self.package.references);
            }
        }
    }

    /// Has the program call `main`. `package` is the name in the package clause.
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
