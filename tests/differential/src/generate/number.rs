//! Arithmetic in any number type. One operand is always computed at run time, so the result
//! may wrap, where Go would refuse a constant that overflows.

use ugo_corpus::Stage;

use super::expr::{Expr, TIGHTEST};
use super::types::Type;
use super::{Generator, TypedRule};

const NUMBER_LEAVES: &[TypedRule] =
    &[(Stage::CH08, 10, Generator::variable), (Stage::CH08, 1, Generator::converted_variable)];

const NUMBERS: &[TypedRule] = &[
    (Stage::CH08, 20, Generator::binary_number),
    (Stage::CH08, 3, Generator::unary_number),
    (Stage::CH08, 6, Generator::shift),
    (Stage::CH08, 2, Generator::converted_shift),
    (Stage::CH08, 3, Generator::least_or_most),
    (Stage::CH08, 10, Generator::converted_number),
    (Stage::CH08, 1, Generator::through_uintptr),
    (Stage::CH08, 20, Generator::call_for),
    (Stage::CH09, 3, Generator::part_of_value),
    (Stage::CH10, 2, Generator::number_from_text),
    (Stage::CH10, 12, Generator::lookup),
    (Stage::CH12, 1, Generator::called_literal_for),
    (Stage::CH13, 1, Generator::sure_assertion),
];

impl Generator {
    /// A number of exactly this type.
    pub(super) fn number(&mut self, ty: Type) -> Expr {
        if self.chance(30) { self.typed_constant(ty) } else { self.computed(ty) }
    }

    /// A number of exactly this type, which is not a constant.
    pub(super) fn computed(&mut self, ty: Type) -> Expr {
        self.nested_for(ty, NUMBER_LEAVES, NUMBERS)
    }

    /// What can stand beside a number of this type.
    pub(super) fn partner(&mut self, ty: Type) -> Expr {
        if self.chance(30) { self.untyped(ty) } else { self.number(ty) }
    }

    /// Two operands, which are not both constants.
    pub(super) fn pair(&mut self, ty: Type) -> (Expr, Expr) {
        let (computed, partner) = (self.computed(ty), self.partner(ty));
        if self.chance(70) { (computed, partner) } else { (partner, computed) }
    }

    /// A constant, or a shift of one, that is to take this type from its context.
    pub(super) fn untyped(&mut self, ty: Type) -> Expr {
        if self.chance(20)
            && let Some(shift) = self.untyped_shift(ty)
        {
            return shift;
        }
        self.untyped_constant(ty)
    }

    /// An operator, and a right operand with which it does not panic by accident.
    pub(super) fn operation(&mut self, ty: Type) -> (&'static str, Expr) {
        if self.types.integer(ty).is_none() {
            return (self.pick(&["+", "-", "*", "/"]), self.partner(ty));
        }
        let op = self.int_operator();
        let right = match op {
            "/" | "%" => self.divisor(ty),
            "<<" | ">>" => self.shift_count(),
            _ => self.partner(ty),
        };
        (op, right)
    }

    fn divisor(&mut self, ty: Type) -> Expr {
        let divisor = self.number(ty);
        match divisor.constant {
            Some(constant) if constant.value != 0 => divisor,
            None if self.take_risk() => divisor,
            _ => Expr::int(format!("({} | 1)", self.operand(divisor, TIGHTEST))),
        }
    }

    fn binary_number(&mut self, ty: Type) -> Option<Expr> {
        if self.chance(25) {
            let (left, op, right) =
                (self.partner(ty), self.pick(&["+", "-", "*"]), self.computed(ty));
            return Some(self.binary(ty, left, op, right));
        }
        let (left, (op, right)) = (self.computed(ty), self.operation(ty));
        Some(self.binary(ty, left, op, right))
    }

    fn unary_number(&mut self, ty: Type) -> Option<Expr> {
        let can_flip = self.types.integer(ty).is_some();
        let op = if can_flip && self.chance(40) { "^" } else { self.pick(&["-", "-", "+"]) };
        let operand = self.computed(ty);
        Some(Expr::int(format!("{op} {}", self.operand(operand, TIGHTEST))))
    }

    fn least_or_most(&mut self, ty: Type) -> Option<Expr> {
        let (name, (a, b)) = (self.pick(&["min", "max"]), self.pair(ty));
        let more = if self.chance(25) { format!(", {}", self.number(ty).code) } else { "".into() };
        Some(Expr::int(format!("{name}({}, {}{more})", a.code, b.code)))
    }

    /// A typed constant, shifted by a variable.
    fn shift(&mut self, ty: Type) -> Option<Expr> {
        self.types.integer(ty)?;
        let left = self.converted_constant(ty);
        let (op, count) = (self.pick(&["<<", ">>"]), self.computed_count());
        Some(self.binary(ty, left, op, count))
    }

    /// `1 << n`, in which the context decides the type of the 1.
    fn untyped_shift(&mut self, ty: Type) -> Option<Expr> {
        self.types.integer(ty)?;
        let (left, op) = (self.untyped_constant(ty), self.pick(&["<<", "<<", ">>"]));
        let count = self.computed_count();
        let shift = self.binary(ty, left, op, count);
        if self.chance(70) {
            return Some(shift);
        }
        let (op, right) = (self.pick(&["+", "-", "*"]), self.untyped(ty));
        Some(self.binary(ty, shift, op, right))
    }

    fn converted_shift(&mut self, ty: Type) -> Option<Expr> {
        let shift = self.untyped_shift(ty)?;
        Some(self.conversion(ty, shift))
    }

    fn shift_count(&mut self) -> Expr {
        if self.chance(60) {
            return self.computed_count();
        } else if self.chance(10)
            && let Some(shift) = self.untyped_shift(Type::UINT)
        {
            return shift;
        }
        let count = self.rng.i128(0..70);
        self.spell(count)
    }

    /// A count of any integer type. It is negative only in a statement that takes that risk.
    fn computed_count(&mut self) -> Expr {
        let ty = self.integer_type();
        let count = self.computed(ty);
        let is_unsigned = self.types.integer(ty).is_some_and(|integer| !integer.signed);
        if (is_unsigned && self.chance(30)) || (!is_unsigned && self.take_risk()) {
            return count;
        }
        let mask = self.pick(&[3, 7, 15, 31, 63, 127]);
        Expr::int(format!("({} & {mask})", self.operand(count, TIGHTEST)))
    }
}
