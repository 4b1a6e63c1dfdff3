//! Type assertions and type switches.

use super::Generator;
use super::expr::{Expr, Operands};
use super::scope::{Meaning, Role};
use super::types::{Type, Types};
use crate::sketch::Piece;

impl Generator {
    /// A type that Go lets one ask an interface for.
    fn asserted_type(&mut self, interface: Type) -> Type {
        if self.chance(25) {
            self.declared_type(Types::is_interface).unwrap_or(Type::ANY)
        } else {
            self.implementer(interface)
        }
    }

    /// An interface value that often holds the `likely` type.
    fn subject(&mut self, interface: Type, likely: Type) -> String {
        if self.implements(likely, interface) && self.chance(50) {
            let value = self.value(likely);
            return self.conversion(interface, value).primary();
        }
        self.value(interface).primary()
    }

    /// `any(x).(T)`, which holds.
    pub(super) fn sure_assertion(&mut self, ty: Type) -> Option<Expr> {
        // A nil interface holds no type at all.
        if self.types.is_interface(ty) && self.types.may_be_nil(ty) {
            return None;
        }
        let value = self.value(ty).code;
        Some(Expr::of_type(ty, format!("any({value}).({})", self.type_name(ty))))
    }

    /// `v := x.(T)`, which may not.
    pub(super) fn risky_assertion(&mut self) -> Option<String> {
        if !self.may_panic() {
            return None;
        }
        self.operands = Operands::Variables;
        let interface = self.interface_type();
        let ty = self.asserted_type(interface);
        let (subject, name) = (self.subject(interface, ty), self.new_name());
        self.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
        Some(format!("{name} := {subject}.({})", self.type_name(ty)))
    }

    /// `if v, ok := x.(T); ok {…}`
    pub(super) fn checked_assertion(&mut self) -> Option<String> {
        self.begin_statement();
        let interface = self.interface_type();
        let ty = self.asserted_type(interface);
        let assertion = format!("{}.({})", self.subject(interface, ty), self.type_name(ty));
        self.in_new_scope(|g| {
            let (name, ok) = (g.new_name(), g.numbered("ok"));
            g.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
            let then = g.show_variables() + &g.branch();
            let zero = if g.types.has_zero(ty) { g.show_variables() } else { String::new() };
            Some(format!("if {name}, {ok} := {assertion}; {ok} {{\n{then}}} else {{\n{zero}}}"))
        })
    }

    pub(super) fn type_switch(&mut self) -> Option<String> {
        self.begin_statement();
        let interface = self.interface_type();
        let mut types = self.several(1, 5, |g| g.asserted_type(interface));
        types.sort();
        types.dedup();
        self.rng.shuffle(&mut types);
        let likely = self.pick(&types);
        let (subject, name) = (self.subject(interface, likely), self.new_name());

        // Each head, and the type that the variable has under it.
        let mut heads = vec![("default".to_owned(), interface), ("case nil".into(), interface)];
        heads.retain(|_| self.chance(60));
        for group in types.chunks(self.pick(&[1, 1, 1, 2])) {
            let names: Vec<String> = group.iter().map(|&ty| self.type_name(ty)).collect();
            let ty = if group.len() == 1 { group[0] } else { interface };
            heads.push((format!("case {}", names.join(", ")), ty));
        }
        self.rng.shuffle(&mut heads);
        let (label, clauses) = self.with_target(&["break"], |g| {
            heads.iter().map(|(head, ty)| g.type_clause(head, &name, *ty)).collect()
        });
        Some(format!("{label}switch {name} := {subject}.(type) {{\n{clauses}}}"))
    }

    fn type_clause(&mut self, head: &str, variable: &str, ty: Type) -> String {
        self.in_new_scope(|g| {
            g.scopes.declare(variable, Meaning::Variable(ty, Role::Free));
            let mark = g.rng.u32(..100);
            let mut body = format!("println({mark})\n{}", g.show_variables());
            if g.chance(40) {
                body += &format!("{{\n{}}}\n", g.branch());
            }
            Piece::OPTIONAL.around(&format!("{head}:\n{body}"))
        })
    }
}
