//! Expressions of type `int`, which neither overflow as constants nor panic by accident.

use ugo_corpus::Stage;

use super::constant::Constant;
use super::expr::{Expr, TIGHTEST};
use super::place::Place;
use super::scope::{Meaning, Role, Symbol};
use super::types::Type;
use super::{Generator, Rule};

const INT_LEAVES: &[Rule<Expr>] = &[
    (Stage::CH01, 5, |g| Some(g.literal())),
    (Stage::CH04, 12, Generator::int_variable),
    (Stage::CH04, 2, Generator::input),
    (Stage::CH07, 3, Generator::named_int_constant),
];

const INTS: &[Rule<Expr>] = &[
    (Stage::CH02, 20, |g| Some(g.binary_int())),
    (Stage::CH02, 3, Generator::unary_int),
    (Stage::CH06, 20, |g| g.call_for(Type::INT)),
    (Stage::CH07, 2, Generator::min_or_max),
    (Stage::CH07, 1, Generator::variable_and_rune),
    (Stage::CH07, 1, Generator::length_of_string),
    (Stage::CH08, 12, |g| g.at_run_time(|g| Some(g.computed(Type::INT)))),
    (Stage::CH09, 1, |g| g.at_run_time(Generator::length_of_array)),
    (Stage::CH10, 6, Generator::length_of_collection),
    (Stage::CH11, 4, |g| g.at_run_time(Generator::collection)),
];

impl Generator {
    /// An integer which, if it is constant, may be too large for an `int`.
    pub(super) fn exact_int(&mut self) -> Expr {
        self.nested(INT_LEAVES, INTS)
    }

    fn input(&mut self) -> Option<Expr> {
        // In a loop it would soon reach the end of the input, where it only gives 0.
        let allowed = self.may_call() && self.frame.repeats <= 4;
        allowed.then(|| Expr::int("input()".into()))
    }

    pub(super) fn int_operator(&mut self) -> &'static str {
        if self.chance_from(Stage::CH07, 45) {
            self.pick(&["&", "|", "^", "&^", "<<", ">>"])
        } else if self.chance_from(Stage::CH05, 15) {
            "%"
        } else {
            self.pick(&["+", "-", "*", "/"])
        }
    }

    fn binary_int(&mut self) -> Expr {
        let (left, op) = (self.exact_int(), self.int_operator());
        let right = self.right_operand(op);
        self.arithmetic(left, op, right)
    }

    /// An operator, and a right operand that is an `int`.
    pub(super) fn int_operation(&mut self) -> (&'static str, Expr) {
        let op = self.int_operator();
        let right = self.right_operand(op);
        (op, self.narrow(right))
    }

    /// An operand with which `op` does not panic, unless this statement takes that risk.
    fn right_operand(&mut self, op: &str) -> Expr {
        let is_shift = matches!(op, "<<" | ">>");
        if !is_shift && !matches!(op, "/" | "%") {
            return self.exact_int();
        }
        let Some(variable) = self.int_variable().filter(|_| self.chance(60)) else {
            let value = if is_shift { self.rng.i32(0..70) } else { self.non_zero_int() };
            return self.spell(value.into());
        };
        if self.take_risk() {
            variable
        } else if is_shift {
            let mask = self.pick(&[7, 31, 63, i32::MAX]);
            Expr::int(format!("({} & {mask})", variable.code))
        } else {
            // Twice anything, plus one, is odd even when it wraps.
            let odd = Expr::int(format!("({}*2 + 1)", variable.code));
            self.non_zero_variable().unwrap_or(odd)
        }
    }

    pub(super) fn non_zero_int(&mut self) -> i32 {
        match self.interesting_int() {
            0 => -1,
            value => value,
        }
    }

    fn non_zero_variable(&mut self) -> Option<Expr> {
        let is_non_zero = |s: &Symbol| matches!(s.meaning, Meaning::Variable(_, Role::NonZero));
        let Symbol { name, global, .. } = self.find_symbol(is_non_zero)?;
        Some(Expr::int(self.read(Place { code: name, ty: Type::INT, global })))
    }

    /// `left op right`, or only `left` if they are constants that Go would refuse to combine.
    pub(super) fn arithmetic(&mut self, left: Expr, op: &str, right: Expr) -> Expr {
        let (left, right) = self.agree(left, right);
        let constant = match (left.constant, right.constant) {
            (Some(a), Some(b)) => match a.apply(op, b) {
                None => return left,
                result => result,
            },
            _ => None,
        };
        let expr = match op {
            "min" | "max" => Expr::int(format!("{op}({}, {})", left.code, right.code)),
            _ => self.binary(Type::INT, left, op, right),
        };
        Expr { constant, ..expr }
    }

    /// Two untyped constants stay exact. Any other operand makes an `int` of its partner.
    pub(super) fn agree(&mut self, left: Expr, right: Expr) -> (Expr, Expr) {
        let is_exact = |expr: &Expr| expr.constant.is_some_and(|constant| !constant.typed);
        if is_exact(&left) && is_exact(&right) {
            return (left, right);
        }
        (self.narrow(left), self.narrow(right))
    }

    fn unary_int(&mut self) -> Option<Expr> {
        let op = if self.chance_from(Stage::CH07, 40) { "^" } else { self.pick(&["-", "-", "+"]) };
        let operand = self.exact_int();
        // `-x` is `0 - x`, `+x` is `0 + x`, and `^x` is `-1 ^ x`.
        let unit = Constant::untyped(if op == "^" { -1 } else { 0 });
        let constant = match operand.constant {
            Some(constant) => Some(unit.apply(op, constant)?),
            None => None,
        };
        // Without the space, two minus signs would be one token.
        let code = format!("{op} {}", self.operand(operand, TIGHTEST));
        Some(Expr { constant, ..Expr::int(code) })
    }

    fn min_or_max(&mut self) -> Option<Expr> {
        let (left, right) = (self.exact_int(), self.exact_int());
        let name = self.pick(&["min", "max"]);
        Some(self.arithmetic(left, name, right))
    }
}
