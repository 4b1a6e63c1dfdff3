//! Arithmetic, comparisons and conversions.

use std::cmp::Ordering;

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};

use super::Translator;
use crate::ir::{Cast, FloatOp, Op, Predicate, Type, Value};

impl Translator<'_, '_> {
    pub(super) fn binary(&mut self, op: Op, left: Value, right: Value) -> clif::Value {
        let (a, b) = (self.value(left), self.value(right));
        let ins = self.builder.ins();
        match op {
            Op::Add => ins.iadd(a, b),
            Op::Sub => ins.isub(a, b),
            Op::Mul => ins.imul(a, b),
            Op::SDiv => ins.sdiv(a, b),
            Op::SRem => ins.srem(a, b),
            Op::UDiv => ins.udiv(a, b),
            Op::URem => ins.urem(a, b),
            Op::And => ins.band(a, b),
            Op::Or => ins.bor(a, b),
            Op::Xor => ins.bxor(a, b),
            Op::Shl => ins.ishl(a, b),
            Op::AShr => ins.sshr(a, b),
            Op::LShr => ins.ushr(a, b),
            Op::FAdd => ins.fadd(a, b),
            Op::FSub => ins.fsub(a, b),
            Op::FMul => ins.fmul(a, b),
            Op::FDiv => ins.fdiv(a, b),
            Op::Compare(Predicate::Eq) => ins.icmp(IntCC::Equal, a, b),
            Op::Compare(Predicate::Ne) => ins.icmp(IntCC::NotEqual, a, b),
            Op::Compare(Predicate::Slt) => ins.icmp(IntCC::SignedLessThan, a, b),
            Op::Compare(Predicate::Sle) => ins.icmp(IntCC::SignedLessThanOrEqual, a, b),
            Op::Compare(Predicate::Sgt) => ins.icmp(IntCC::SignedGreaterThan, a, b),
            Op::Compare(Predicate::Sge) => ins.icmp(IntCC::SignedGreaterThanOrEqual, a, b),
            Op::Compare(Predicate::Ult) => ins.icmp(IntCC::UnsignedLessThan, a, b),
            Op::Compare(Predicate::Ule) => ins.icmp(IntCC::UnsignedLessThanOrEqual, a, b),
            Op::Compare(Predicate::Ugt) => ins.icmp(IntCC::UnsignedGreaterThan, a, b),
            Op::Compare(Predicate::Uge) => ins.icmp(IntCC::UnsignedGreaterThanOrEqual, a, b),
            Op::Compare(Predicate::Oeq) => ins.fcmp(FloatCC::Equal, a, b),
            Op::Compare(Predicate::Olt) => ins.fcmp(FloatCC::LessThan, a, b),
            Op::Compare(Predicate::Ole) => ins.fcmp(FloatCC::LessThanOrEqual, a, b),
            Op::Compare(Predicate::Ogt) => ins.fcmp(FloatCC::GreaterThan, a, b),
            Op::Compare(Predicate::Oge) => ins.fcmp(FloatCC::GreaterThanOrEqual, a, b),
            Op::Compare(Predicate::Une) => ins.fcmp(FloatCC::NotEqual, a, b),
            Op::Compare(Predicate::Uno) => ins.fcmp(FloatCC::Unordered, a, b),
        }
    }

    pub(super) fn float(&mut self, op: FloatOp, value: Value) -> clif::Value {
        let x = self.value(value);
        let ins = self.builder.ins();
        match op {
            FloatOp::Neg => ins.fneg(x),
            FloatOp::Sqrt => ins.sqrt(x),
            FloatOp::Floor => ins.floor(x),
            FloatOp::Ceil => ins.ceil(x),
            FloatOp::Trunc => ins.trunc(x),
        }
    }

    pub(super) fn cast(&mut self, cast: Cast, value: Value, to: &Type) -> clif::Value {
        let (x, to) = (self.value(value), self.environment.register(to));
        let is_same = self.builder.func.dfg.value_type(x) == to;
        let ins = self.builder.ins();
        match cast {
            Cast::Trunc => ins.ireduce(to, x),
            Cast::ZExt => ins.uextend(to, x),
            Cast::SExt => ins.sextend(to, x),
            Cast::FpTrunc => ins.fdemote(to, x),
            Cast::FpExt => ins.fpromote(to, x),
            Cast::SiToFp => ins.fcvt_from_sint(to, x),
            Cast::UiToFp => ins.fcvt_from_uint(to, x),
            Cast::FpToSi | Cast::FpToUi if to.bits() < 32 => self.saturate(cast, x, to),
            Cast::FpToSi => ins.fcvt_to_sint_sat(to, x),
            Cast::FpToUi => ins.fcvt_to_uint_sat(to, x),
            // To Cranelift, a pointer is an integer.
            Cast::Bitcast if is_same => x,
            Cast::Bitcast => ins.bitcast(to, MemFlagsData::new(), x),
            Cast::PtrToInt | Cast::IntToPtr => self.resize(x, to),
        }
    }

    /// An integer without a sign, in another width.
    pub(super) fn resize(&mut self, x: clif::Value, to: clif::Type) -> clif::Value {
        match to.bits().cmp(&self.builder.func.dfg.value_type(x).bits()) {
            Ordering::Less => self.builder.ins().ireduce(to, x),
            Ordering::Equal => x,
            Ordering::Greater => self.builder.ins().uextend(to, x),
        }
    }

    /// Cranelift turns a float only into a wide integer, so we narrow that ourselves.
    fn saturate(&mut self, cast: Cast, x: clif::Value, to: clif::Type) -> clif::Value {
        let values = 1 << to.bits();
        let least = if cast == Cast::FpToSi { -values / 2 } else { 0 };
        let [least, most] = [least, least + values - 1].map(|n| self.value(Value::I32(n)));
        let wide = self.builder.ins().fcvt_to_sint_sat(types::I32, x);
        let above = self.builder.ins().smax(wide, least);
        let within = self.builder.ins().smin(above, most);
        self.builder.ins().ireduce(to, within)
    }

    pub(super) fn zero(&mut self, ty: &Type) -> clif::Value {
        match ty {
            Type::F32 | Type::F64 => self.value(Value::float(ty, 0.0)),
            _ => self.builder.ins().iconst(self.environment.register(ty), 0),
        }
    }
}
