//! Declarations of variables and constants, in a block or in a package.
//!
//! Values are always made before their names are declared, as Go resolves them.

use ugo_corpus::Stage;

use super::Generator;
use super::constant::Constant;
use super::expr::Operands;
use super::scope::{Meaning, Role};
use super::types::{Type, Types};
use crate::sketch::optional;

impl Generator {
    /// `var a, b = 1, true`, or a group of such lines.
    pub(super) fn var_declaration(&mut self) -> Option<String> {
        if self.chance_from(Stage::CH07, 15) {
            let specs = self.several(0, 3, |g| optional(&g.var_spec()));
            return Some(format!("var (\n{})", specs.concat()));
        }
        Some(format!("var {}", self.var_spec()))
    }

    fn var_spec(&mut self) -> String {
        self.begin_statement();
        // Go's compiler drops a global `var _ = 1 >> n`, and with it the panic that it owes.
        if self.scopes.depth() == 0 && self.operands == Operands::VariablesAndOneRisk {
            self.operands = Operands::Variables;
        }
        if self.chance(15) {
            let types = vec![self.type_that(Types::has_zero); self.rng.usize(1..=2)];
            return format!("{} {}", self.declare_variables(&types), self.type_name(types[0]));
        } else if self.chance_from(Stage::CH08, 20) {
            let ty = self.any_type();
            let value = self.fitting(ty).code;
            return format!("{} {} = {value}", self.declare_variables(&[ty]), self.type_name(ty));
        }
        let (values, types) = self.any_values(|_, _| true);
        let names = self.declare_variables(&types);
        if types.iter().all(|&ty| ty == types[0]) && self.chance(40) {
            return format!("{names} {} = {values}", self.type_name(types[0]));
        }
        format!("{names} = {values}")
    }

    pub(super) fn declare_variables(&mut self, types: &[Type]) -> String {
        let mut names = self.new_names(types.len());
        for (name, &ty) in names.iter_mut().zip(types) {
            if self.chance(6) {
                *name = "_".into();
            } else {
                self.scopes.declare(name, Meaning::Variable(ty, Role::Free));
            }
        }
        names.join(", ")
    }

    /// `a, b := 1, 2`, in which all names but one may be blank, or old ones of this scope.
    pub(super) fn short_declaration(&mut self) -> Option<String> {
        self.begin_statement();
        let (values, types) = self.any_values(|_, _| true);
        let mut old = self.scopes.innermost().to_vec();
        let mut names = self.new_names(types.len());
        let surely_new = self.rng.usize(..types.len());
        for (index, (name, ty)) in names.iter_mut().zip(types).enumerate() {
            if index == surely_new || self.chance(40) {
                self.scopes.declare(name, Meaning::Variable(ty, Role::Free));
            } else if let Some(at) = old.iter().position(|symbol| symbol.is_assignable(ty)) {
                *name = old.remove(at).name;
            } else {
                *name = "_".into();
            }
        }
        Some(format!("{} := {values}", names.join(", ")))
    }

    /// A variable to divide by.
    pub(super) fn divisor_declaration(&mut self) -> Option<String> {
        let (name, value) = (self.new_name(), self.non_zero_int());
        self.scopes.declare(&name, Meaning::Variable(Type::INT, Role::NonZero));
        Some(format!("var {name} = {value}"))
    }

    pub(super) fn const_declaration(&mut self) -> Option<String> {
        self.operands = Operands::Constants;
        let (rest, meaning) = match self.rng.u32(..8) {
            0 => (format!("= {}", self.value(Type::BOOL).code), Meaning::BoolConstant),
            1 | 2 => {
                let (code, length) = self.string();
                (format!("= {code}"), Meaning::StringConstant { length })
            }
            3 | 4 => {
                let value = self.value(Type::INT);
                let constant = Constant { typed: true, ..value.constant? };
                (format!("int = {}", value.code), Meaning::IntConstant(constant))
            }
            _ => {
                let value = self.exact_int();
                (format!("= {}", value.code), Meaning::IntConstant(value.constant?))
            }
        };
        let name = self.new_name();
        self.scopes.declare(&name, meaning);
        Some(format!("const {name} {rest}"))
    }

    /// A group whose later lines repeat the first, each with its own `iota`.
    pub(super) fn iota_group(&mut self) -> Option<String> {
        type Formula = (&'static str, fn(i128) -> i128);
        const FORMULAS: [Formula; 4] = [
            ("iota", |iota| iota),
            ("1 << iota", |iota| 1 << iota),
            ("1 << (20 * iota)", |iota| 1 << (20 * iota)),
            ("iota*iota - 3", |iota| iota * iota - 3),
        ];
        let (formula, evaluate) = self.pick(&FORMULAS);
        let mut lines = Vec::new();
        for iota in 0..self.rng.i128(2..=4) {
            let mut name = "_".to_owned();
            if self.chance(80) {
                name = self.new_name();
                self.scopes.declare(&name, Meaning::IntConstant(Constant::untyped(evaluate(iota))));
            }
            lines.push(if iota == 0 { format!("{name} = {formula}") } else { name });
        }
        Some(format!("const (\n{}\n)", lines.join("\n")))
    }
}
