//! Statements that grow slices, change their elements, or loop over them.
//!
//! Go leaves open the capacity of a slice that has grown or was made from a string, and with it
//! what the next `append` overwrites. So such a slice is at once cut to a known capacity.

use super::Generator;
use super::expr::Operands;
use super::loops::TURNS;
use super::scope::{Meaning, Role};
use super::types::{Form, Type};

/// The length to which a slice is cut, so that no loop can double it again and again.
const LONGEST: usize = 9;

fn cut(slice: &str) -> String {
    let length = format!("min(len({slice}), {LONGEST})");
    format!("{slice} = {slice}[:{length}:{length}]")
}

impl Generator {
    /// `s = append(s, …)`, or `t := append(s, …)`, after which they may share their elements.
    pub(super) fn append(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let (ty, element) = self.slice_in_use()?;
        let old = format!("({})", self.fixed_place(ty)?.code);
        let call = format!("append({old}{})", self.appended(ty, element));
        let [room, new] = ["room", "grown"].map(|stem| self.numbered(stem));
        let (op, new) = if self.chance(60) {
            ("=", old.clone())
        } else {
            self.scopes.declare(&new, Meaning::Variable(ty, Role::Free));
            (":=", new)
        };
        Some(format!(
            "{room} := cap({old})\n{new} {op} {call}\nif len({new}) > {room} {{\n{}\n}}",
            cut(&new)
        ))
    }

    /// The arguments of `append` after its first, each with a comma before it.
    fn appended(&mut self, ty: Type, element: Type) -> String {
        if element == Type::UINT8 && self.chance(40) {
            format!(", {}...", self.text(Type::STRING).code)
        } else if self.chance(30) {
            format!(", {}...", self.fitting(ty).code)
        } else {
            self.several(0, 3, |g| format!(", {}", g.fitting(element).code)).concat()
        }
    }

    /// Appends to a slice that nothing shares, until it has grown several times.
    pub(super) fn append_in_loop(&mut self) -> Option<String> {
        let element = self.element_type();
        let ty = self.types.plain(Form::Slice(element));
        let [s, i] = ["long", "i"].map(|stem| self.numbered(stem));
        let value = self.in_new_scope(|g| {
            g.declare_counter(&i);
            g.operands = Operands::Variables;
            g.fitting(element).code
        });
        let (turns, name) = (self.pick(&[5, 17, 70]), self.type_name(ty));
        self.scopes.declare(&s, Meaning::Variable(ty, Role::Free));
        Some(format!(
            "var {s} {name}\nfor {i} := 0; {i} < {turns}; {i}++ {{\n{s} = append({s}, {value})\n}}\n\
             {s} = append({s}[:2], {s}[{}:]...)\n{}",
            turns - 2,
            cut(&s)
        ))
    }

    /// `b := []byte(s)`, or the same with runes.
    pub(super) fn characters_of_text(&mut self) -> Option<String> {
        self.begin_statement();
        let (from, element) = (self.text_type(), self.pick(&[Type::UINT8, Type::INT32]));
        let (text, ty) = (self.text(from), self.types.plain(Form::Slice(element)));
        let (value, name) = (self.conversion(ty, text).code, self.new_name());
        self.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
        Some(format!("{name} := {value}\n{}", cut(&name)))
    }

    /// `copy`, often between slices that overlap, or `clear`.
    pub(super) fn copy_or_clear(&mut self) -> Option<String> {
        self.forbid_calls();
        let (ty, element) = self.slice_in_use()?;
        let to = self.reslice(ty)?.code;
        if self.types.has_zero(element) && self.chance(20) {
            return Some(format!("clear({to})"));
        }
        let from = match self.rng.u32(..3) {
            0 if element == Type::UINT8 => self.text(Type::STRING),
            1 => self.value(ty),
            _ => self.reslice(ty)?,
        };
        Some(format!("println(copy({to}, {}))", from.code))
    }

    /// A block in which one element counts as a variable, whose name is such as `s[i]`.
    pub(super) fn with_element(&mut self) -> Option<String> {
        self.begin_statement();
        let (ty, element) = self.slice_in_use()?;
        let (slice, index) = (self.variable(ty)?.primary(), self.computed(Type::UINT).code);
        let [s, i] = ["s", "i"].map(|stem| self.numbered(stem));
        let body = self.in_new_scope(|g| {
            g.scopes.declare(&format!("{s}[{i}]"), Meaning::Variable(element, Role::Unshadowed));
            g.begin_statement();
            format!("{s}[{i}] = {}\n{}\n", g.fitting(element).code, g.block())
        });
        Some(format!(
            "if {s}, {i} := {slice}, {index}; len({s}) > 0 {{\n{i} %= uint(len({s}))\n{body}{}}}",
            self.show(&s, ty)
        ))
    }

    /// A block that has the start of a slice as an array: a copy, or a pointer into the slice.
    pub(super) fn with_array(&mut self) -> Option<String> {
        self.begin_statement();
        let (ty, element) = self.slice_in_use()?;
        let (slice, s) = (self.variable(ty)?.primary(), self.numbered("s"));
        let length = self.rng.usize(1..=2);
        let mut ty = self.types.plain(Form::Array(length, element));
        if self.types.has_size(ty) && self.chance(60) {
            ty = self.types.plain(Form::Pointer(ty));
        }
        let body = self.in_new_scope(|g| {
            let name = g.new_name();
            g.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
            format!("{name} := ({})({s})\n{}\n{}", g.type_name(ty), g.block(), g.show_variables())
        });
        Some(format!("if {s} := {slice}; len({s}) >= {length} {{\n{body}}}"))
    }

    /// A loop over a slice or a string, which is left after a few turns.
    pub(super) fn range_over_slice(&mut self) -> Option<String> {
        let slice = self.slice_in_use().filter(|_| self.chance(60));
        let (ty, element) = slice.unwrap_or_else(|| (self.text_type(), Type::INT32));
        self.counted(|g, turn, _| {
            g.begin_statement();
            let whole = g.value(ty).primary();
            let variables = g.range_variables(element);
            let leave = format!("if {turn}++; {turn} > {TURNS} {{\nbreak\n}}\n");
            let first = g.show_variables() + &leave;
            let code = g.for_statement(&format!("{variables}range {whole}"), &first);
            format!("var {turn} int\n{code}")
        })
    }
}
