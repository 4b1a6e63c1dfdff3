//! Loops. Each has a counter that only its own fixed text changes, so each one ends.

use super::Generator;
use super::scope::{Meaning, Role};
use super::types::Type;

/// The most turns of one loop.
pub const TURNS: u32 = 4;

impl Generator {
    /// Makes a loop in a scope that holds its counter. `make` gets the counter's name and
    /// the number of turns.
    pub(super) fn counted(
        &mut self,
        make: impl FnOnce(&mut Self, &str, i32) -> String,
    ) -> Option<String> {
        let outer_repeats = self.frame.repeats;
        if outer_repeats >= TURNS.pow(3) {
            return None;
        }
        self.frame.repeats *= TURNS;
        let counter = self.numbered("i");
        let turns = self.pick(&[0, 1, 2, 3, 3, TURNS as i32]);
        let code = self.in_new_scope(|g| make(g, &counter, turns));
        self.frame.repeats = outer_repeats;
        Some(code)
    }

    pub(super) fn declare_counter(&mut self, name: &str) {
        self.scopes.declare(name, Meaning::Variable(Type::INT, Role::Counter));
    }

    /// `for header { first … }`
    pub(super) fn for_statement(&mut self, header: &str, first: &str) -> String {
        let (label, body) = self.with_target(&["break", "continue"], Generator::body);
        format!("{label}for {header} {{\n{first}{body}}}")
    }

    pub(super) fn three_clause_loop(&mut self) -> Option<String> {
        self.counted(|g, i, turns| {
            g.declare_counter(i);
            let up = format!("{i}++");
            let (init, condition, post) = match g.rng.u32(..6) {
                0 => (turns, format!("{i} > 0"), format!("{i}--")),
                1 => (-turns, format!("{i} < {turns}"), format!("{i} += 2")),
                2 => {
                    let wrapped = i32::MAX.wrapping_add(turns);
                    (i32::MAX, format!("{i} != {wrapped}"), up)
                }
                3 => (0, format!("{i} < {turns} && ({})", g.condition()), up),
                4 => {
                    g.begin_statement();
                    let other = g.target(Type::INT);
                    let post = format!("{i}, {other} = {i}+1, {}", g.value(Type::INT).code);
                    (0, format!("{i} < {turns}"), post)
                }
                _ => (1, format!("{i} <= {turns}"), up),
            };
            if g.chance(15) {
                let leave = format!("if !({condition}) {{\nbreak\n}}\n");
                return g.for_statement(&format!("{i} := {init}; ; {post}"), &leave);
            }
            g.for_statement(&format!("{i} := {init}; {condition}; {post}"), "")
        })
    }

    /// The counter is declared before the loop, and steps before anything can `continue`.
    pub(super) fn loop_without_clauses(&mut self) -> Option<String> {
        self.counted(|g, i, turns| {
            g.declare_counter(i);
            let step = format!("{i}++\n");
            let code = match g.rng.u32(..3) {
                0 => g.for_statement(&format!("{i} < {turns}"), &step),
                1 => g.for_statement("", &format!("if {i}++; {i} > {turns} {{\nbreak\n}}\n")),
                _ => {
                    let post = g.for_header(Generator::simple_statement);
                    g.for_statement(&format!("; {i} < {turns}; {post}"), &step)
                }
            };
            format!("var {i} int\n{code}")
        })
    }

    /// The body may assign to the variable, and to what the bound was made of, to no effect.
    pub(super) fn range_loop(&mut self) -> Option<String> {
        self.counted(|g, _, turns| {
            g.begin_statement();
            let ty = g.integer_type();
            let bound = if ty == Type::INT && g.chance(50) {
                turns.to_string()
            } else {
                format!("({}) % {}", g.value(ty).code, TURNS + 1)
            };
            let variable = match g.rng.u32(..4) {
                0 => String::new(),
                1 => g.target(ty) + " = ",
                _ => {
                    let name = g.new_name();
                    g.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
                    name + " := "
                }
            };
            let first = g.show_variables();
            g.for_statement(&format!("{variable}range {bound}"), &first)
        })
    }

    /// A loop with two ways in, which no `for` can make, and which compilers find hard.
    pub(super) fn goto_backwards(&mut self) -> Option<String> {
        self.counted(|g, i, turns| {
            g.declare_counter(i);
            let (top, middle) = (g.numbered("top"), g.numbered("middle"));
            let (skip, first, second) = (g.condition(), g.block(), g.block());
            format!(
                "{{\n{i} := 0\nif {skip} {{\ngoto {middle}\n}}\n\
                 {top}:\n{first}\n{middle}:\n{second}\n\
                 if {i}++; {i} < {turns} {{\ngoto {top}\n}}\n}}"
            )
        })
    }
}
