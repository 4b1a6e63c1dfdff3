//! `if`, `switch`, and jumps forwards. None of them can make a program run longer.

use ugo_corpus::Stage;

use super::Generator;
use super::types::Type;
use crate::sketch::{Piece, optional};

/// An enclosing statement that a jump can name.
pub struct Target {
    /// The keywords that can jump to it.
    keywords: &'static [&'static str],
    label: String,
    /// Go refuses a label that nothing uses.
    label_is_used: bool,
}

impl Generator {
    /// Makes code from which `keywords` can jump. Gives their label, as a line that is empty
    /// if no jump named it, and the code.
    pub(super) fn with_target(
        &mut self,
        keywords: &'static [&'static str],
        make: impl FnOnce(&mut Self) -> String,
    ) -> (String, String) {
        let label = self.numbered("L");
        self.targets.push(Target { keywords, label, label_is_used: false });
        let code = make(self);
        let used = self.targets.pop().filter(|target| target.label_is_used);
        let line = used.map(|target| format!("{}:\n", target.label));
        (line.unwrap_or_default(), code)
    }

    /// With a chance of `percent`, a line that jumps or returns, if there is anywhere to go.
    pub(super) fn optional_jump(&mut self, percent: u32) -> String {
        if self.chance(percent)
            && let Some(jump) = self.jump()
        {
            return optional(&jump);
        }
        String::new()
    }

    fn jump(&mut self) -> Option<String> {
        if self.targets.is_empty() || self.chance(15) {
            return self.chance_from(Stage::CH06, 40).then(|| self.return_statement());
        }
        let index = self.rng.usize(..self.targets.len());
        let keyword = self.pick(self.targets[index].keywords);
        if keyword != "goto" && !self.chance_from(Stage::CH07, 60) {
            return Some(keyword.into());
        }
        let target = &mut self.targets[index];
        target.label_is_used = true;
        Some(format!("{keyword} {}", target.label))
    }

    /// What may come before the semicolon in the header of an `if` or a `switch`.
    fn init_statement(&mut self) -> String {
        match self.rng.u32(..10) {
            0 | 1 => self.for_header(|g| g.short_declaration().unwrap_or_default()) + "; ",
            2 => self.for_header(Generator::simple_statement) + "; ",
            _ => String::new(),
        }
    }

    pub(super) fn if_statement(&mut self) -> String {
        self.in_new_scope(|g| {
            let (init, condition) = (g.init_statement(), g.condition());
            let then = g.show_variables() + &g.branch();
            let otherwise = match g.rng.u32(..10) {
                0..3 => format!(" else {{\n{}}}", g.branch()),
                3 | 4 => format!(" else {}", g.if_statement()),
                _ => String::new(),
            };
            format!("if {init}{condition} {{\n{then}}}{otherwise}")
        })
    }

    pub(super) fn switch(&mut self) -> Option<String> {
        let (label, switch) = self.with_target(&["break"], |g| {
            g.in_new_scope(|g| {
                let init = g.init_statement();
                g.begin_statement();
                let (ty, tag) = match g.rng.u32(..8) {
                    0..3 => (Type::BOOL, String::new()),
                    3 => (Type::BOOL, g.value(Type::BOOL).code),
                    // A small remainder, so that cases match.
                    _ => {
                        let ty = g.integer_type();
                        (ty, format!("({}) % 3", g.value(ty).code))
                    }
                };
                format!("switch {init}{tag} {{\n{}}}", g.clauses(ty))
            })
        });
        Some(label + &switch)
    }

    fn clauses(&mut self, ty: Type) -> String {
        let count = self.rng.usize(1..=4);
        let default = self.rng.usize(..count + 2);
        let (mut code, mut constants) = (String::new(), Vec::new());
        for index in 0..count {
            let mut clause = "default:\n".to_owned();
            if index != default {
                let values = (0..self.rng.u32(1..=2)).map(|_| self.case_value(ty, &mut constants));
                clause = format!("case {}:\n", values.collect::<Vec<_>>().join(", "));
            }
            if index == 0 {
                clause += &self.show_variables();
            }
            clause += &self.branch();
            if index + 1 < count && self.chance(25) {
                clause += &optional("fallthrough");
            }
            code += &Piece::OPTIONAL.around(&clause);
        }
        code
    }

    /// Go refuses a constant that is already among the `constants` of this switch.
    fn case_value(&mut self, ty: Type, constants: &mut Vec<i128>) -> String {
        loop {
            self.begin_statement();
            let small = self.rng.i128(-2..=2);
            let fits = self.types.integer(ty).is_some_and(|integer| integer.holds(small));
            let value = if fits && self.chance(70) { self.spell(small) } else { self.value(ty) };
            match value.constant {
                Some(constant) if constants.contains(&constant.value) => continue,
                Some(constant) => constants.push(constant.value),
                None => {}
            }
            return value.code;
        }
    }

    /// A block from which `goto` can leave. Being a block, it has no declaration to jump over.
    pub(super) fn goto_forwards(&mut self) -> Option<String> {
        let (label, block) =
            self.with_target(&["goto"], |g| format!("{{\n{}\n}}", g.if_statement()));
        Some(format!("{block}\n{label}{}", self.simple_statement()))
    }
}
