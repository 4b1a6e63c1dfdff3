//! Global variables, and the function that gives them their first values.

use std::mem;

use super::members::{Definition, Member};
use crate::check::Checker;
use crate::check::checked::{
    Call, Function, Global, Place, PlaceKind, Stmt, StmtKind, Type, Values,
};
use crate::check::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::graph::Graph;
use crate::support::limits::MAX_GLOBAL_BYTES;
use crate::syntax::ast::{Expr, Name, TypeExpr};

impl Checker {
    /// Declares variables that are the members from `first` on, and gives the
    /// statement that sets them.
    pub(super) fn globals(
        &mut self,
        first: usize,
        names: &[Name],
        ty: Option<&TypeExpr>,
        values: &[Expr],
    ) -> Option<Stmt> {
        let (types, code) = self.initializer(names, ty, values);
        let mut places = vec![None; names.len()];
        for (i, name) in names.iter().enumerate() {
            if !name.is_blank()
                && let Some(ty) = types[i]
            {
                let place = self.new_global(name, ty);
                self.package.meanings[first + i] = Entity::Variable(place.clone());
                places[i] = Some(place);
            }
        }
        // A global starts as zero, so one without a value needs no store.
        if values.is_empty() {
            return None;
        }
        Some(Stmt { kind: StmtKind::Assign(places, code?), span: names[0].span })
    }

    /// Adds a global to the program, and gives its place.
    fn new_global(&mut self, name: &Name, ty: Type) -> Place {
        let before = self.global_bytes;
        self.global_bytes += self.program.types.try_layout(ty).map_or(0, |layout| layout.size);
        if before <= MAX_GLOBAL_BYTES && self.global_bytes > MAX_GLOBAL_BYTES {
            let message = format!(
                "the global variables are too large: the limit is {} MiB",
                MAX_GLOBAL_BYTES >> 20
            );
            self.report(
                Diagnostic::at(name.span, message)
                    .help("make this one a pointer, and give it `new(…)`"),
            );
        }
        self.program.globals.push(Global {
            package: self.package.path.clone(),
            name: name.text.clone(),
            ty,
            in_library: self.package.in_library,
        });
        Place { kind: PlaceKind::Global(self.program.globals.len() - 1), ty }
    }

    /// Adds the function that runs the members' `assignments`, each after those that
    /// it needs, and gives its index.
    pub(super) fn init_function(
        &mut self,
        members: &[Member],
        mut assignments: Vec<Option<Stmt>>,
    ) -> usize {
        let mut needs = mem::take(&mut self.package.needs);
        self.refuse_cycles(&Graph::new(needs.clone()), members);
        // A constant such as `len(table)` has its value from the start.
        for (needs, member) in needs.iter_mut().zip(members) {
            if let Definition::Const(_) = member.definition {
                needs.clear();
            }
        }
        let graph = Graph::new(needs);
        let mut body = Vec::new();
        for index in graph.order() {
            body.extend(assignments[index].take());
        }
        body.extend(self.init_calls(members));
        self.program.functions.push(Function {
            package: self.package.path.clone(),
            name: "init".into(),
            body,
            ..Function::default()
        });
        self.program.functions.len() - 1
    }

    /// No value may need itself. A cycle of nothing but functions is harmless.
    fn refuse_cycles(&mut self, graph: &Graph, members: &[Member]) {
        let is_value = |index: usize| !matches!(members[index].definition, Definition::Func(_));
        for cycle in graph.cycles(is_value) {
            let names: Vec<&str> =
                cycle.iter().map(|&index| members[index].name.text.as_str()).collect();
            let message = format!("initialization cycle: {}", names.join(" refers to "));
            self.error(members[cycle[0]].name.span, message);
        }
    }

    /// Calls to the package's `init` functions, in source order.
    fn init_calls(&self, members: &[Member]) -> Vec<Stmt> {
        let mut calls = Vec::new();
        for (member, meaning) in members.iter().zip(&self.package.meanings) {
            if member.name.text == "init"
                && matches!(member.definition, Definition::Func(func) if func.receiver.is_none())
                && let Entity::Function(callee) = *meaning
            {
                let kind = StmtKind::Call(Call { callee, receiver: None, args: Values::default() });
                calls.push(Stmt { kind, span: member.name.span });
            }
        }
        calls
    }
}
