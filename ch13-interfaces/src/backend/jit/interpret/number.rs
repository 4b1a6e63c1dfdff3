//! The interpreter's arithmetic. Integers are worked on in 64 bits, and floats as doubles, whose
//! precision is so much greater that rounding twice gives the same `float`.

use crate::ir::{Cast, FloatOp, Op, Predicate};

/// Both sides have this many bits. A guard has dealt with any divisor that is zero.
pub fn binary(op: Op, bits: u32, a: u64, b: u64) -> u64 {
    let exact = match op {
        Op::Add => a.wrapping_add(b),
        Op::Sub => a.wrapping_sub(b),
        Op::Mul => a.wrapping_mul(b),
        Op::SDiv => signed(a, bits).wrapping_div(signed(b, bits)).cast_unsigned(),
        Op::SRem => signed(a, bits).wrapping_rem(signed(b, bits)).cast_unsigned(),
        Op::UDiv => a / b,
        Op::URem => a % b,
        Op::And => a & b,
        Op::Or => a | b,
        Op::Xor => a ^ b,
        Op::Shl => a.wrapping_shl(b as u32),
        Op::AShr => signed(a, bits).wrapping_shr(b as u32).cast_unsigned(),
        Op::LShr => a.wrapping_shr(b as u32),
        Op::FAdd => rounded(double(a, bits) + double(b, bits), bits),
        Op::FSub => rounded(double(a, bits) - double(b, bits), bits),
        Op::FMul => rounded(double(a, bits) * double(b, bits), bits),
        Op::FDiv => rounded(double(a, bits) / double(b, bits), bits),
        Op::Compare(predicate) => holds(predicate, bits, a, b).into(),
    };
    narrowed(exact, bits)
}

fn holds(predicate: Predicate, bits: u32, a: u64, b: u64) -> bool {
    match predicate {
        Predicate::Eq => a == b,
        Predicate::Ne => a != b,
        Predicate::Slt => signed(a, bits) < signed(b, bits),
        Predicate::Sle => signed(a, bits) <= signed(b, bits),
        Predicate::Sgt => signed(a, bits) > signed(b, bits),
        Predicate::Sge => signed(a, bits) >= signed(b, bits),
        Predicate::Ult => a < b,
        Predicate::Ule => a <= b,
        Predicate::Ugt => a > b,
        Predicate::Uge => a >= b,
        Predicate::Oeq => double(a, bits) == double(b, bits),
        Predicate::Olt => double(a, bits) < double(b, bits),
        Predicate::Ole => double(a, bits) <= double(b, bits),
        Predicate::Ogt => double(a, bits) > double(b, bits),
        Predicate::Oge => double(a, bits) >= double(b, bits),
        Predicate::Une => double(a, bits) != double(b, bits),
        Predicate::Uno => double(a, bits).is_nan() || double(b, bits).is_nan(),
    }
}

pub fn float(op: FloatOp, bits: u32, x: u64) -> u64 {
    let function = match op {
        FloatOp::Neg => return x ^ (1 << (bits - 1)),
        FloatOp::Sqrt => f64::sqrt,
        FloatOp::Floor => f64::floor,
        FloatOp::Ceil => f64::ceil,
        FloatOp::Trunc => f64::trunc,
    };
    rounded(function(double(x, bits)), bits)
}

/// `from` and `to` are widths.
pub fn cast(cast: Cast, [from, to]: [u32; 2], x: u64) -> u64 {
    let spare = spare_bits(to);
    let wide = match (cast, to) {
        (Cast::Trunc | Cast::ZExt | Cast::Bitcast | Cast::PtrToInt | Cast::IntToPtr, _) => x,
        (Cast::SExt, _) => signed(x, from).cast_unsigned(),
        (Cast::FpTrunc | Cast::FpExt, _) => rounded(double(x, from), to),
        // Here a double on the way could make a difference.
        (Cast::SiToFp, 32) => (signed(x, from) as f32).to_bits().into(),
        (Cast::UiToFp, 32) => (x as f32).to_bits().into(),
        (Cast::SiToFp, _) => (signed(x, from) as f64).to_bits(),
        (Cast::UiToFp, _) => (x as f64).to_bits(),
        (Cast::FpToSi, _) => {
            (double(x, from) as i64).clamp(i64::MIN >> spare, i64::MAX >> spare).cast_unsigned()
        }
        (Cast::FpToUi, _) => (double(x, from) as u64).min(u64::MAX >> spare),
    };
    narrowed(wide, to)
}

pub fn narrowed(word: u64, bits: u32) -> u64 {
    word & (u64::MAX >> spare_bits(bits))
}

fn signed(word: u64, bits: u32) -> i64 {
    (word << spare_bits(bits)).cast_signed() >> spare_bits(bits)
}

fn spare_bits(bits: u32) -> u32 {
    u64::BITS - bits
}

fn double(word: u64, bits: u32) -> f64 {
    if bits == 32 { f32::from_bits(word as u32).into() } else { f64::from_bits(word) }
}

fn rounded(x: f64, bits: u32) -> u64 {
    if bits == 32 { (x as f32).to_bits().into() } else { x.to_bits() }
}
