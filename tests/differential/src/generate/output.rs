//! The statements that print, and those that end the program.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::Operands;
use super::types::{Form, Type, Types};

impl Generator {
    pub(super) fn println(&mut self) -> Option<String> {
        let arguments =
            if self.chance(3) { String::new() } else { self.any_values(Types::is_scalar).0 };
        Some(format!("println({arguments})"))
    }

    /// The functions that take strings too, each with its own rule for spaces.
    pub(super) fn print(&mut self) -> Option<String> {
        let name = if self.uses_standard_packages {
            self.pick(&["print", "println", "fmt.Print", "fmt.Println"])
        } else {
            self.pick(&["print", "println"])
        };
        let arguments = self.several(1, 4, |g| {
            let ty = g.scalar_type();
            if g.chance(40) { g.string().0 } else { g.value(ty).code }
        });
        Some(format!("{name}({})", arguments.join(", ")))
    }

    pub(super) fn printf(&mut self) -> Option<String> {
        if !self.uses_standard_packages {
            return None;
        }
        let pairs = self.several(1, 3, Generator::verb_and_argument);
        let (verbs, arguments): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let format = verbs.join(self.pick(&["|", " ", "%%", "é"]));
        let arguments = arguments.join(", ");
        Some(format!(r#"fmt.Printf("{format}\n", {arguments})"#))
    }

    fn verb_and_argument(&mut self) -> (String, String) {
        let ty = self.scalar_type();
        let (verbs, argument) = match self.types.form(ty).clone() {
            _ if self.chance(16) => ("svqxXT", self.string().0),
            Form::String => ("svqxXT", self.value(ty).code),
            Form::Bool => ("tvT", self.value(ty).code),
            Form::Float { .. } => ("eEfFgGxXbvT", self.value(ty).code),
            _ if self.has(Stage::CH08) => ("dddvxXoObcqUT", self.value(ty).code),
            _ => ("dddvxXobcqT", self.value(ty).code),
        };
        (self.directive(verbs), argument)
    }

    /// One of the `verbs`, with any flags, width and precision.
    pub(super) fn directive(&mut self, verbs: &str) -> String {
        let flags = if self.has(Stage::CH08) { "-+0# " } else { "-+0" };
        let flags: String = flags.chars().filter(|_| self.chance(20)).collect();
        let width = self.pick(&["", "", "1", "4", "13"]);
        let has_precision = self.chance_from(Stage::CH08, 40);
        let precision = if has_precision { self.pick(&[".", ".0", ".1", ".3", ".20"]) } else { "" };
        let verb = char::from(self.pick(verbs.as_bytes()));
        format!("%{flags}{width}{precision}{verb}")
    }

    /// Prints a part of a variable, through an index or a link that may be bad.
    pub(super) fn risky_read(&mut self) -> Option<String> {
        if !self.may_panic() {
            return None;
        }
        self.operands = Operands::VariablesAndOneRisk;
        let is_risky =
            |types: &Types, ty| types.has_link(ty) || matches!(types.form(ty), Form::Array(..));
        let ty = self.type_in_use(is_risky)?;
        let mut parts = self.types.all_within(ty);
        parts.retain(|&part| self.types.is_scalar(part));
        let (mut whole, part) = (self.assignable(ty)?, self.pick_if_any(&parts)?);
        whole.code = format!("({})", whole.code);
        Some(format!("println({})", self.descend(whole, part).code))
    }

    /// A statement that ends the program, if this one may stop, or a panic that is recovered.
    pub(super) fn stop(&mut self) -> Option<String> {
        if self.frame.may_panic {
            return Some(self.panic_of_any_value());
        } else if !self.may_stop {
            return None;
        }
        self.begin_statement();
        if self.chance_from(Stage::CH08, 40) {
            let ty = self.scalar_type();
            return Some(format!("panic({})", self.value(ty).code));
        }
        let status = self.value(Type::INT).code;
        Some(match self.rng.u32(..6) {
            1 if self.has(Stage::CH07) => format!("panic({status})"),
            2 if self.has(Stage::CH07) => format!("panic({})", self.string().0),
            3 if self.uses_standard_packages => format!("os.Exit({status})"),
            _ => format!("exit({status})"),
        })
    }

    pub(super) fn conditional_stop(&mut self) -> Option<String> {
        let stop = self.stop()?;
        Some(format!("if {} {{\n{stop}\n}}", self.condition()))
    }
}
