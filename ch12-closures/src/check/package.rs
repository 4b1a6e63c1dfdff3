//! What stands outside all functions. These members may use each other in any
//! order, so all are declared before any is checked, and each is then checked
//! after those that it needs.

mod globals;
pub mod members;
mod needs;

use std::mem;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::Checker;
use super::checked::{Function, Stmt, Type};
use super::closure::Postponed;
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{File, Name};
use members::{Definition, Member};

#[derive(Default)]
pub struct State {
    /// The import path.
    pub path: SmolStr,
    /// The name in its package clause.
    pub name: SmolStr,
    pub in_library: bool,
    /// What each member has turned out to be. It is `Invalid` until checked.
    pub meanings: Vec<Entity>,
    /// For each member, the others that it needs.
    needs: Vec<Vec<usize>>,
    /// The members that the function being checked has named.
    pub references: Vec<usize>,
    /// The function literals that the member being checked has, and those of all before it.
    pub literals: Vec<Postponed>,
    literals_of: Vec<(usize, Postponed)>,
    /// How many functions have needed a number in their symbol.
    pub numbered: usize,
    /// Where each member is declared.
    pub spans: Vec<Span>,
    /// Which members are types.
    pub is_type: Vec<bool>,
    /// The types that it declares outside functions, which alone can have methods.
    pub own_types: FxHashSet<Type>,
}

impl State {
    pub fn new(path: SmolStr, name: SmolStr) -> State {
        State { path, name, ..State::default() }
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
        let assignments = self.check_members(&members);
        // The variables that the globals' values have made, as `&T{}` does.
        let locals = mem::take(&mut self.body).locals;
        // Every type is now known, so the bodies can be checked.
        self.check_bodies(&members);
        let init = self.init_function(&members, assignments);
        self.program.functions[init].locals = locals;
        init
    }

    pub(super) fn declare_members(&mut self, members: &[Member]) {
        self.package.meanings = vec![Entity::Invalid; members.len()];
        self.package.spans = members.iter().map(|member| member.name.span).collect();
        self.package.is_type =
            members.iter().map(|member| matches!(member.definition, Definition::Type(_))).collect();
        // Of two with one name, blame the later.
        let mut in_source_order: Vec<_> = members.iter().enumerate().collect();
        in_source_order.sort_by_key(|(_, member)| member.name.span);
        for (index, Member { name, definition }) in in_source_order {
            match definition {
                // A method belongs to its type, not to the package's scope.
                Definition::Func(func) if func.receiver.is_some() => continue,
                Definition::Type(spec) => {
                    if let Entity::Type(ty) = self.announce(spec) {
                        self.package.meanings[index] = Entity::Type(ty);
                        self.package.own_types.insert(ty);
                    }
                }
                _ => {}
            }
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

    /// Works out what each member is. For a variable, this gives the statement that sets it.
    pub(super) fn check_members(&mut self, members: &[Member]) -> Vec<Option<Stmt>> {
        self.package.needs = vec![Vec::new(); members.len()];
        let mut assignments: Vec<_> = members.iter().map(|_| None).collect();
        let mut after_type = false;
        for index in self.checking_order(members) {
            if mem::replace(&mut after_type, self.package.is_type[index]) && !after_type {
                self.finish_layouts();
            }
            self.package.references.clear();
            assignments[index] = self.member(index, &members[index]);
            self.package
                .literals_of
                .extend(self.package.literals.drain(..).map(|literal| (index, literal)));
            // A value waits for all that it has named. A type is not initialised at all.
            self.package.needs[index] = match members[index].definition {
                Definition::Type(_) => Vec::new(),
                Definition::SharesValue(first) => vec![first],
                _ => mem::take(&mut self.package.references),
            };
        }
        self.finish_layouts();
        assignments
    }

    fn member(&mut self, index: usize, member: &Member) -> Option<Stmt> {
        self.package.meanings[index] = match &member.definition {
            Definition::Type(spec) => self
                .type_decl(spec, self.package.meanings[index].clone())
                .unwrap_or(Entity::Invalid),
            Definition::Func(func) => {
                let meaning = self.signature(func);
                if let Some(receiver) = &func.receiver {
                    self.declare_method(func, receiver, index, &meaning);
                }
                meaning
            }
            Definition::Const(constant) => self.named_constant(constant),
            Definition::Var { names, ty, values } => {
                return self.globals(index, names, *ty, values);
            }
            Definition::SharesValue(_) => return None,
        };
        None
    }

    fn check_bodies(&mut self, members: &[Member]) {
        for (member, literal) in mem::take(&mut self.package.literals_of) {
            self.package.references.clear();
            self.postponed_literal(literal);
            self.package.needs[member].append(&mut self.package.references);
        }
        for (index, member) in members.iter().enumerate() {
            if let Definition::Func(func) = member.definition {
                // Only its body shows what a function needs, since its own variables
                // may hide members.
                self.package.references.clear();
                self.function(func, self.package.meanings[index].clone());
                self.package.needs[index] = mem::take(&mut self.package.references);
            }
        }
        // Any that are left stand in a signature, and can never run.
        while let Some(literal) = self.package.literals.pop() {
            self.postponed_literal(literal);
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
        let is_main = |function: &Function| function.name == "main" && function.package == "main";
        self.program.start.extend(self.program.functions.iter().position(is_main));
    }
}
