//! The interpreter's arithmetic. Integers are worked on in 64 bits, and floats as doubles, whose
//! precision is so much greater that rounding twice gives the same `float`.

use crate::ir::{Cast, FloatOp, Op, Predicate, Type};

/// Both sides have the type `ty`. A guard has dealt with any divisor that is zero.
pub fn binary(op: Op, ty: &Type, a: u64, b: u64) -> u64 {
    let exact = match op {
        Op::Add => a.wrapping_add(b),
        Op::Sub => a.wrapping_sub(b),
        Op::Mul => a.wrapping_mul(b),
        Op::SDiv => signed(a, ty).wrapping_div(signed(b, ty)).cast_unsigned(),
        Op::SRem => signed(a, ty).wrapping_rem(signed(b, ty)).cast_unsigned(),
        Op::UDiv => a / b,
        Op::URem => a % b,
        Op::And => a & b,
        Op::Or => a | b,
        Op::Xor => a ^ b,
        Op::Shl => a.wrapping_shl(b as u32),
        Op::AShr => signed(a, ty).wrapping_shr(b as u32).cast_unsigned(),
        Op::LShr => a.wrapping_shr(b as u32),
        Op::FAdd => rounded(double(a, ty) + double(b, ty), ty),
        Op::FSub => rounded(double(a, ty) - double(b, ty), ty),
        Op::FMul => rounded(double(a, ty) * double(b, ty), ty),
        Op::FDiv => rounded(double(a, ty) / double(b, ty), ty),
        Op::Compare(predicate) => holds(predicate, ty, a, b).into(),
    };
    narrowed(exact, ty)
}

fn holds(predicate: Predicate, ty: &Type, a: u64, b: u64) -> bool {
    match predicate {
        Predicate::Eq => a == b,
        Predicate::Ne => a != b,
        Predicate::Slt => signed(a, ty) < signed(b, ty),
        Predicate::Sle => signed(a, ty) <= signed(b, ty),
        Predicate::Sgt => signed(a, ty) > signed(b, ty),
        Predicate::Sge => signed(a, ty) >= signed(b, ty),
        Predicate::Ult => a < b,
        Predicate::Ule => a <= b,
        Predicate::Ugt => a > b,
        Predicate::Uge => a >= b,
        Predicate::Oeq => double(a, ty) == double(b, ty),
        Predicate::Olt => double(a, ty) < double(b, ty),
        Predicate::Ole => double(a, ty) <= double(b, ty),
        Predicate::Ogt => double(a, ty) > double(b, ty),
        Predicate::Oge => double(a, ty) >= double(b, ty),
        Predicate::Une => double(a, ty) != double(b, ty),
        Predicate::Uno => double(a, ty).is_nan() || double(b, ty).is_nan(),
    }
}

pub fn float(op: FloatOp, ty: &Type, x: u64) -> u64 {
    let function = match op {
        FloatOp::Neg => return x ^ (1 << (ty.bits() - 1)),
        FloatOp::Sqrt => f64::sqrt,
        FloatOp::Floor => f64::floor,
        FloatOp::Ceil => f64::ceil,
        FloatOp::Trunc => f64::trunc,
    };
    rounded(function(double(x, ty)), ty)
}

pub fn cast(cast: Cast, from: &Type, to: &Type, x: u64) -> u64 {
    let spare = spare_bits(to);
    let wide = match (cast, to) {
        (Cast::Trunc | Cast::ZExt | Cast::Bitcast | Cast::PtrToInt | Cast::IntToPtr, _) => x,
        (Cast::SExt, _) => signed(x, from).cast_unsigned(),
        (Cast::FpTrunc | Cast::FpExt, _) => rounded(double(x, from), to),
        // Here a double on the way could make a difference.
        (Cast::SiToFp, Type::F32) => (signed(x, from) as f32).to_bits().into(),
        (Cast::UiToFp, Type::F32) => (x as f32).to_bits().into(),
        (Cast::SiToFp, _) => (signed(x, from) as f64).to_bits(),
        (Cast::UiToFp, _) => (x as f64).to_bits(),
        (Cast::FpToSi, _) => {
            (double(x, from) as i64).clamp(i64::MIN >> spare, i64::MAX >> spare).cast_unsigned()
        }
        (Cast::FpToUi, _) => (double(x, from) as u64).min(u64::MAX >> spare),
    };
    narrowed(wide, to)
}

pub fn narrowed(word: u64, ty: &Type) -> u64 {
    word & (u64::MAX >> spare_bits(ty))
}

fn signed(word: u64, ty: &Type) -> i64 {
    (word << spare_bits(ty)).cast_signed() >> spare_bits(ty)
}

fn spare_bits(ty: &Type) -> u32 {
    if ty.is_pointer() { 0 } else { 64 - ty.bits() }
}

fn double(word: u64, ty: &Type) -> f64 {
    if let Type::F32 = ty { f32::from_bits(word as u32).into() } else { f64::from_bits(word) }
}

fn rounded(x: f64, ty: &Type) -> u64 {
    if let Type::F32 = ty { (x as f32).to_bits().into() } else { x.to_bits() }
}
