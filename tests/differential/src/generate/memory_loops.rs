//! Loops over arrays and lists, and loops whose variables outlive their round.

use super::Generator;
use super::loops::TURNS;
use super::scope::{Meaning, Role};
use super::types::{FieldKind, Form, Type, Types};

impl Generator {
    /// The body may change the array. That shows through a pointer, but not in a copy.
    pub(super) fn range_over_array(&mut self) -> Option<String> {
        let (ty, _, element) = self.array_in_use(TURNS as usize)?;
        self.counted(|g, _, _| {
            g.begin_statement();
            let array = g.value(ty).primary();
            let variables = g.range_variables(element);
            let first = g.show_variables();
            g.for_statement(&format!("{variables}range {array}"), &first)
        })
    }

    /// What stands before `range`: up to two variables, old or new.
    pub(super) fn range_variables(&mut self, element: Type) -> String {
        let types = &[Type::INT, element][..self.pick(&[0, 1, 2, 2, 2])];
        if types.is_empty() {
            String::new()
        } else if self.chance(25) {
            let targets: Vec<String> = types.iter().map(|&ty| self.target(ty)).collect();
            targets.join(", ") + " = "
        } else {
            let names = self.new_names(types.len());
            for (name, &ty) in names.iter().zip(types) {
                self.scopes.declare(name, Meaning::Variable(ty, Role::Free));
            }
            names.join(", ") + " := "
        }
    }

    /// The list may be a ring, so the steps are counted too.
    pub(super) fn walk_list(&mut self) -> Option<String> {
        let node = self.type_in_use(Types::has_link)?;
        let link = self.types.field(node, FieldKind::Link)?.clone();
        self.counted(|g, i, _| {
            g.begin_statement();
            let (start, p, next) = (g.value(node).primary(), g.new_name(), &link.name);
            g.declare_counter(i);
            g.scopes.declare(&p, Meaning::Variable(link.ty, Role::Free));
            let header = format!(
                "{i}, {p} := 0, {start}.{next}; {i} < {TURNS} && {p} != nil; \
                 {i}, {p} = {i}+1, {p}.{next}"
            );
            let first = g.show_variables();
            g.for_statement(&header, &first)
        })
    }

    /// Keeps the address of each round's variable, and afterwards shows what is there.
    pub(super) fn keep_loop_variables(&mut self) -> Option<String> {
        let ty = self.type_that(Types::has_size);
        let pointer = self.types.plain(Form::Pointer(ty));
        let show = self.show("p", pointer);
        self.counted(|g, i, turns| {
            g.begin_statement();
            let (start, other) = (g.value(ty).primary(), g.value(ty).code);
            let (v, kept) = (g.new_name(), g.numbered("kept"));
            g.declare_counter(i);
            g.scopes.declare(&v, Meaning::Variable(ty, Role::Free));
            let header = if g.chance(30) {
                format!("{i}, {v} := range [...]{}{{{start}, {other}}}", g.types.spell(ty))
            } else {
                g.begin_statement();
                let next = g.value(ty).primary();
                format!("{i}, {v} := 0, {start}; {i} < {turns}; {i}, {v} = {i}+1, {next}")
            };
            let code = g.for_statement(&header, &format!("{kept}[{i}] = &{v}\n"));
            format!(
                "var {kept} [{TURNS}]{}\n{code}\n\
                 for _, p := range {kept} {{\nif p != nil {{\n{show}}}\n}}",
                g.types.spell(pointer)
            )
        })
    }
}
