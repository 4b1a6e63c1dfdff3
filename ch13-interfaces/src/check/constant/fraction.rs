//! The value of a float constant: one integer over another. So `0.1 + 0.2` is exactly
//! `0.3`, and a constant is rounded only once, when it gets its type.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

/// A fraction whose parts outgrow this many bits is rounded, as Go does it.
const EXACT_BITS: u64 = 4096;

/// How many bits it then keeps. Go's specification asks for half as many.
const ROUNDED_BITS: i64 = 512;

/// Always in its lowest terms, with a positive `bottom`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    top: BigInt,
    bottom: BigInt,
}

impl From<BigInt> for Fraction {
    fn from(top: BigInt) -> Fraction {
        Fraction { top, bottom: 1.into() }
    }
}

impl Fraction {
    fn new(top: BigInt, bottom: BigInt) -> Fraction {
        if top.bits().max(bottom.bits()) > EXACT_BITS {
            let (digits, twos) = Fraction { top, bottom }.round(ROUNDED_BITS, i64::MIN);
            return Fraction::binary(digits, twos);
        }
        // Euclid's method finds the greatest common divisor.
        let (mut a, mut b) = (top.magnitude().clone(), bottom.magnitude().clone());
        while b.bits() > 0 {
            (a, b) = (b.clone(), a % b);
        }
        let common = BigInt::from(a);
        Fraction { top: top / &common, bottom: bottom / common }
    }

    /// `digits` × 10^`tens` × 2^`twos`
    pub fn scaled(digits: BigInt, tens: i32, twos: i32) -> Fraction {
        let power = |tens: i32, twos: i32| BigInt::from(10).pow(tens.max(0) as u32) << twos.max(0);
        Fraction::new(digits * power(tens, twos), power(-tens, -twos))
    }

    /// `digits` × 2^`twos`
    fn binary(digits: BigInt, twos: i64) -> Fraction {
        let Some(zeros) = digits.trailing_zeros() else { return digits.into() };
        let (odd, twos) = (digits >> zeros, twos + zeros as i64);
        Fraction { top: odd << twos.max(0), bottom: BigInt::from(1) << (-twos).max(0) }
    }

    /// a/b + c/d = (ad + cb) / bd
    pub fn plus(self, other: Fraction) -> Fraction {
        Fraction::new(
            self.top * &other.bottom + other.top * &self.bottom,
            self.bottom * other.bottom,
        )
    }

    /// a/b × c/d = ac / bd
    pub fn times(self, other: Fraction) -> Fraction {
        Fraction::new(self.top * other.top, self.bottom * other.bottom)
    }

    pub fn negated(self) -> Fraction {
        Fraction { top: -self.top, ..self }
    }

    /// The caller rules out zero.
    pub fn inverted(self) -> Fraction {
        let (sign, size) = self.top.into_parts();
        Fraction {
            top: BigInt::from_biguint(sign, self.bottom.into_parts().1),
            bottom: size.into(),
        }
    }

    pub fn whole(&self) -> Option<BigInt> {
        (self.bottom.bits() == 1).then(|| self.top.clone())
    }

    /// The size as a power of two, give or take one.
    pub fn exponent(&self) -> i64 {
        self.top.bits() as i64 - self.bottom.bits() as i64
    }

    /// The nearest value of the float type with this many `bits`, unless that is infinite.
    pub fn to_float(&self, bits: u32) -> Option<(Fraction, f64)> {
        // The bits of the mantissa, the worth of the lowest bit of all, and the end of the range.
        let (precision, lowest, end) = if bits == 32 { (24, -149, 128) } else { (53, -1074, 1024) };
        let (digits, twos) = self.round(precision, lowest);
        if digits.bits() as i64 + twos > end {
            return None;
        }
        // Two halves, as the whole power may be too small for an `f64`. Each step is exact.
        let power = |twos: i64| f64::from_bits(((twos + 1023) as u64) << 52);
        let machine =
            i64::try_from(&digits).ok()? as f64 * power(twos / 2) * power(twos - twos / 2);
        Some((Fraction::binary(digits, twos), machine))
    }

    /// The nearest `digits` × 2^`twos` whose digits have at most `precision` bits and
    /// whose `twos` is at least `lowest`. A tie goes to the even neighbour.
    fn round(&self, precision: i64, lowest: i64) -> (BigInt, i64) {
        let mut twos = (self.exponent() - precision).max(lowest);
        loop {
            let top = self.top.magnitude() << (-twos).max(0);
            let bottom = self.bottom.magnitude() << twos.max(0);
            let mut digits = &top / &bottom;
            if digits.bits() as i64 > precision {
                twos += 1;
                continue;
            }
            match ((top % &bottom) << 1_u8).cmp(&bottom) {
                Ordering::Greater => digits += 1_u8,
                Ordering::Equal if digits.bit(0) => digits += 1_u8,
                _ => {}
            }
            let sign = if self.top.sign() == Sign::Minus { Sign::Minus } else { Sign::Plus };
            return (BigInt::from_biguint(sign, digits), twos);
        }
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Fraction) -> Ordering {
        (&self.top * &other.bottom).cmp(&(&other.top * &self.bottom))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Fraction) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::Fraction;

    /// Rust's own parser rounds correctly, so it is the judge.
    #[test]
    fn rounding_agrees_with_rust() {
        let digits = [
            1,
            3,
            17,
            16_777_217,
            16_777_219,
            9_007_199_254_740_993,
            24_703_282_292_062_328,
            17_976_931_348_623_158_i64,
        ];
        for digits in digits {
            for tens in (-345..-300).chain(-65..45).chain(285..312) {
                let (text, exact) =
                    (format!("{digits}e{tens}"), Fraction::scaled(digits.into(), tens, 0));
                let rounded = |bits| exact.to_float(bits).map_or(f64::INFINITY, |(_, x)| x);
                assert_eq!(rounded(64), text.parse::<f64>().unwrap(), "{text}");
                assert_eq!(rounded(32), f64::from(text.parse::<f32>().unwrap()), "{text}");
            }
        }
    }
}
