//! Constants for any number type, which that type can always hold.

use super::Generator;
use super::constant::Constant;
use super::expr::{Expr, Operands};
use super::scope::Meaning;
use super::types::{Form, Integer, Type};

/// None is zero, and no product or quotient of three leaves the range of a `float32`.
#[rustfmt::skip]
const MODERATE: [&str; 18] = [
    "1", "3", "7", "'a'", "0.1", "0.2", ".5", "1.5", "2.", "3.141592653589793238462", "1_0.2_5",
    "1e3", "1E-5", "12345.678e+2", "0x1p-2", "0X1.8P+3", "0x.1p4", "017.5",
];

/// Where a float is rounded, printed or converted in another way.
#[rustfmt::skip]
const FLOAT32_EDGES: [&str; 20] = [
    "0", "0.0", "0.9999999", "2.5", "0.0001", "0.00001", "127.9", "255.5", "999999.5", "16777217",
    "2147483648", "4294967295", "0x1p63", "1.8e19", "1e20", "1e21", "3.4028234e38", "1e-45", "1e-60",
    "(1e400 / 3e399)",
];

const FLOAT64_EDGES: [&str; 6] =
    ["9007199254740993", "1e23", "1e100", "1.7976931348623157e308", "0x1p-1022", "5e-324"];

impl Generator {
    pub(super) fn untyped_constant(&mut self, ty: Type) -> Expr {
        match *self.types.form(ty) {
            Form::Integer(integer) => self.integer_constant(integer),
            Form::Float { bits } => self.float_constant(bits),
            _ => unreachable!("only numbers are asked for"),
        }
    }

    fn integer_constant(&mut self, integer: Integer) -> Expr {
        if self.chance(20) {
            let exact = self.with_operands(Operands::Constants, Generator::exact_int);
            if exact.constant.is_some_and(|c| !c.typed && integer.holds(c.value)) {
                return exact;
            }
        }
        let value = integer.wrap(match self.rng.u32(..10) {
            0..2 => integer.most() + self.rng.i128(-1..=2),
            2 => (1 << self.rng.u32(..integer.bits)) + self.rng.i128(-1..=1),
            3..5 => self.rng.u64(..).into(),
            _ => self.interesting_int().into(),
        });
        match self.rng.u32(..20) {
            0 => Expr::constant(format!("{value}.0"), Constant::untyped(value)),
            _ => self.spell(value),
        }
    }

    fn float_constant(&mut self, bits: u32) -> Expr {
        let digits = match self.rng.u32(..10) {
            0..3 => return self.exact_float(),
            3..5 => self.pick(&FLOAT32_EDGES).to_owned(),
            5 if bits == 64 => self.pick(&FLOAT64_EDGES).to_owned(),
            6 if bits == 64 => format!("{:e}", f64::from_bits(self.rng.u64(..f64::MAX.to_bits()))),
            7 => format!("{:e}", f32::from_bits(self.rng.u32(..f32::MAX.to_bits()))),
            _ => format!("{:.2}", self.rng.f64() * 300.0),
        };
        Expr::int(format!("{}{digits}", self.pick(&["", "", "-"])))
    }

    fn moderate(&mut self) -> Expr {
        Expr::int(self.pick(&MODERATE).to_owned())
    }

    fn and_moderate(&mut self, left: Expr) -> Expr {
        let (op, right) = (self.pick(&["+", "-", "*", "/"]), self.moderate());
        self.binary(Type::FLOAT64, left, op, right)
    }

    /// Arithmetic on untyped constants, which is not rounded until it is used.
    fn exact_float(&mut self) -> Expr {
        let named = self.find_symbol(|symbol| matches!(symbol.meaning, Meaning::FloatConstant));
        let left = named.map_or_else(|| self.moderate(), |symbol| Expr::int(symbol.name));
        if self.chance(30) { left } else { self.and_moderate(left) }
    }

    /// A constant that gives its type to a variable: by conversion, by name or by default.
    pub(super) fn typed_constant(&mut self, ty: Type) -> Expr {
        let named = self.find(|symbol| match symbol.meaning {
            Meaning::TypedConstant(its_type, constant) if its_type == ty => {
                Some(Expr { constant, ..Expr::int(symbol.name.clone()) })
            }
            _ => None,
        });
        match (self.rng.u32(..10), named) {
            (0..4, Some(named)) => named,
            (4..6, _) => self.typed_arithmetic(ty),
            (6, _) if ty == Type::INT32 => {
                let rune = self.pick(&['a', 'é', '世']);
                Expr::constant(format!("'{rune}'"), Constant::untyped(u32::from(rune).into()))
            }
            (6, _) if ty == Type::FLOAT64 => {
                let exact = self.exact_float();
                self.binary(ty, exact, "*", Expr::int("1.0".into()))
            }
            _ => self.converted_constant(ty),
        }
    }

    pub(super) fn converted_constant(&mut self, ty: Type) -> Expr {
        let constant = self.untyped_constant(ty);
        self.conversion(ty, constant)
    }

    /// A float is rounded at each step, and an integer must fit at each step.
    fn typed_arithmetic(&mut self, ty: Type) -> Expr {
        let Some(integer) = self.types.integer(ty) else {
            let left = self.moderate();
            let left = self.conversion(ty, left);
            return self.and_moderate(left);
        };
        let (left, op) = (self.converted_constant(ty), self.int_operator());
        let right = self.integer_constant(integer);
        let result = left.constant.zip(right.constant).and_then(|(a, b)| a.apply(op, b));
        match result {
            Some(result) if integer.holds(result.value) => {
                Expr { constant: Some(result), ..self.binary(ty, left, op, right) }
            }
            _ => left,
        }
    }

    /// `const c = 1.5 / 7`, or `const c uint8 = 200`.
    pub(super) fn number_const_declaration(&mut self) -> Option<String> {
        let (rest, meaning) = if self.chance(35) {
            let left = self.moderate();
            (format!("= {}", self.and_moderate(left).code), Meaning::FloatConstant)
        } else {
            let ty = self.number_type();
            let (name, value) = (self.type_name(ty), self.untyped_constant(ty));
            (format!("{name} = {}", value.code), Meaning::TypedConstant(ty, value.constant))
        };
        let name = self.new_name();
        self.scopes.declare(&name, meaning);
        Some(format!("const {name} {rest}"))
    }
}
