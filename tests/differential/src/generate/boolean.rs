//! Boolean expressions.

use ugo_corpus::Stage;

use super::expr::{Expr, TIGHTEST};
use super::scope::Meaning;
use super::types::Type;
use super::{Generator, Rule};

const BOOL_LEAVES: &[Rule<Expr>] = &[
    (Stage::CH05, 1, Generator::bool_literal),
    (Stage::CH05, 6, |g| g.variable(Type::BOOL)),
    (Stage::CH05, 4, Generator::compare_ints),
    (Stage::CH07, 2, Generator::named_bool_constant),
];

const BOOLS: &[Rule<Expr>] = &[
    (Stage::CH05, 14, Generator::compare_ints),
    (Stage::CH05, 10, Generator::binary_bool),
    (Stage::CH05, 3, Generator::not),
    (Stage::CH06, 14, |g| g.call_for(Type::BOOL)),
    (Stage::CH07, 1, Generator::compare_strings),
    (Stage::CH08, 14, |g| g.at_run_time(Generator::compare_numbers)),
    (Stage::CH08, 2, |g| g.at_run_time(|g| g.renamed(Type::BOOL))),
    (Stage::CH09, 10, Generator::compare_composites),
    (Stage::CH10, 6, |g| g.at_run_time(Generator::compare_texts)),
    (Stage::CH10, 2, Generator::compare_with_nil),
    (Stage::CH10, 10, |g| g.lookup(Type::BOOL)),
    (Stage::CH13, 6, |g| g.at_run_time(Generator::compare_interfaces)),
];

impl Generator {
    pub(super) fn boolean(&mut self) -> Expr {
        self.nested(BOOL_LEAVES, BOOLS)
    }

    fn bool_literal(&mut self) -> Option<Expr> {
        Some(Expr::of_type(Type::BOOL, self.rng.bool().to_string()))
    }

    fn named_bool_constant(&mut self) -> Option<Expr> {
        let symbol = self.find_symbol(|symbol| matches!(symbol.meaning, Meaning::BoolConstant))?;
        Some(Expr::of_type(Type::BOOL, symbol.name))
    }

    pub(super) fn comparison(&mut self) -> &'static str {
        self.pick(&["==", "!=", "<", "<=", ">", ">="])
    }

    fn compare_ints(&mut self) -> Option<Expr> {
        let (left, op, right) = (self.exact_int(), self.comparison(), self.exact_int());
        let (left, right) = self.agree(left, right);
        Some(self.binary(Type::BOOL, left, op, right))
    }

    fn compare_numbers(&mut self) -> Option<Expr> {
        let ty = self.number_type();
        let ((left, right), op) = (self.pair(ty), self.comparison());
        Some(self.binary(Type::BOOL, left, op, right))
    }

    fn compare_strings(&mut self) -> Option<Expr> {
        let ((left, _), op, (right, _)) = (self.string(), self.comparison(), self.string());
        Some(Expr::of_type(Type::BOOL, format!("({left} {op} {right})")))
    }

    fn binary_bool(&mut self) -> Option<Expr> {
        let op = self.pick(&["&&", "&&", "||", "||", "==", "!="]);
        let (left, right) = (self.value(Type::BOOL), self.value(Type::BOOL));
        Some(self.binary(Type::BOOL, left, op, right))
    }

    fn not(&mut self) -> Option<Expr> {
        let operand = self.value(Type::BOOL);
        let code = format!("!{}", self.operand(operand, TIGHTEST));
        Some(Expr::of_type(Type::BOOL, code))
    }
}
