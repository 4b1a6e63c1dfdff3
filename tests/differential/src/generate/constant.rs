//! Literals and constants. The generator knows every integer constant's value, because Go
//! refuses a program in which one overflows or is a zero divisor.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::Expr;
use super::scope::Meaning;

#[derive(Clone, Copy)]
pub struct Constant {
    pub value: i128,
    /// A typed constant must fit in an `int` at every step. An untyped one is exact.
    pub typed: bool,
}

impl Constant {
    pub fn untyped(value: i128) -> Constant {
        Constant { value, typed: false }
    }

    pub fn fits(self) -> bool {
        i32::try_from(self.value).is_ok()
    }

    /// `self op right`, unless Go would refuse it or it is too large to keep track of.
    pub fn apply(self, op: &str, right: Constant) -> Option<Constant> {
        let (a, b) = (self.value, right.value);
        let count = || u32::try_from(b).ok().filter(|&count| count < 127);
        let value = match op {
            "+" => a.checked_add(b)?,
            "-" => a.checked_sub(b)?,
            "*" => a.checked_mul(b)?,
            "/" => a.checked_div(b)?,
            "%" => a.checked_rem(b)?,
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            "&^" => a & !b,
            "<<" => a.checked_mul(1 << count()?)?,
            ">>" => a >> count()?,
            "min" => a.min(b),
            "max" => a.max(b),
            _ => unreachable!("`{op}` is not an operator"),
        };
        let typed = self.typed || (right.typed && !matches!(op, "<<" | ">>"));
        let result = Constant { value, typed };
        (value.unsigned_abs() < 1 << 120 && (!typed || result.fits())).then_some(result)
    }
}

/// Where arithmetic changes its behaviour: signs, bytes, shift counts, squares and the ends.
#[rustfmt::skip]
const EDGES: [i32; 22] = [
    0, 1, -1, -1, 2, -2, 31, 32, 33, 127, 255, 256, 46341, 65535, 65536, 1 << 30, -(1 << 30),
    i32::MAX - 1, i32::MAX, i32::MIN + 1, i32::MIN, i32::MIN,
];

/// Each with its length in bytes.
const STRINGS: [(&str, usize); 10] = [
    (r#""""#, 0),
    (r#""a""#, 1),
    (r#""ab c""#, 4),
    (r#""100%d""#, 5),
    (r#""µ世""#, 5),
    (r#""\"\\\t\n""#, 4),
    (r#""\a\b\f\r\v\x00\177""#, 7),
    (r#""\101\u00e9\U0001F600""#, 7),
    (r#""\xff\xc3""#, 2),
    (r#"`\n"//`"#, 5),
];

const RUNES: [&str; 8] =
    ["'a'", "'世'", r"'\n'", r"'\''", r"'\x7f'", r"'\377'", r"'\u00e9'", r"'\U0010FFFF'"];

impl Generator {
    pub(super) fn interesting_int(&mut self) -> i32 {
        match self.rng.u32(..10) {
            0..4 => self.pick(&EDGES),
            4..9 => self.rng.i32(-9..=20),
            _ => self.rng.i32(..),
        }
    }

    pub(super) fn literal(&mut self) -> Expr {
        let value = if self.chance_from(Stage::CH03, 4) {
            self.rng.i128(1 << 31..1 << 70)
        } else {
            self.interesting_int().into()
        };
        self.spell(value)
    }

    /// Writes `value` in one of the ways that this stage reads.
    pub(super) fn spell(&mut self, value: i128) -> Expr {
        if !self.has(Stage::CH03) {
            // Every step has to fit here, the literal under a minus sign too.
            let value = value.abs().min(i32::MAX.into());
            return Expr::constant(value.to_string(), Constant { value, typed: true });
        }
        let (sign, size) = (if value < 0 { "-" } else { "" }, value.abs());
        let digits = match self.rng.u32(..24) {
            0 => format!("0x{size:x}"),
            1 => format!("0X_{size:X}"),
            2 => format!("0o{size:o}"),
            3 => format!("0{size:o}"),
            4 => format!("0b{size:b}"),
            5 if size >= 1000 => format!("{}_{:03}", size / 1000, size % 1000),
            _ => size.to_string(),
        };
        Expr::constant(format!("{sign}{digits}"), Constant::untyped(value))
    }

    /// Divides a constant that is too large for an `int` until it fits.
    pub(super) fn narrow(&mut self, expr: Expr) -> Expr {
        let Some(wide) = expr.constant.filter(|constant| !constant.fits()) else {
            return expr;
        };
        let quotient = self.rng.i128(1..1 << 31);
        let divisor = self.spell(wide.value.abs() / quotient + 1);
        self.arithmetic(expr, "/", divisor)
    }

    pub(super) fn named_int_constant(&mut self) -> Option<Expr> {
        self.find(|symbol| match symbol.meaning {
            Meaning::IntConstant(constant) => Some(Expr::constant(symbol.name.clone(), constant)),
            _ => None,
        })
    }

    /// A constant string, and its length.
    pub(super) fn string(&mut self) -> (String, usize) {
        let named = self.find(|symbol| match symbol.meaning {
            Meaning::StringConstant { length } => Some((symbol.name.clone(), length)),
            _ => None,
        });
        let (literal, length) = self.pick(&STRINGS);
        let (code, length) = named.filter(|_| self.chance(50)).unwrap_or((literal.into(), length));
        if self.chance(20) {
            let (more, extra) = self.string();
            return (format!("{code} + {more}"), length + extra);
        }
        (code, length)
    }

    pub(super) fn length_of_string(&mut self) -> Option<Expr> {
        let (code, length) = self.string();
        let constant = Constant { value: length as i128, typed: true };
        Some(Expr::constant(format!("len({code})"), constant))
    }

    /// The rune meets a variable. Alone it would be an `int32` in Go, but an `int` in the
    /// stages that have no other integer.
    pub(super) fn variable_and_rune(&mut self) -> Option<Expr> {
        let (variable, op) = (self.int_variable()?, self.pick(&["+", "-", "^"]));
        let rune = Expr::int(self.pick(&RUNES).to_owned());
        Some(self.arithmetic(variable, op, rune))
    }
}
