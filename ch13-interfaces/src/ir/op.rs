//! The operations on numbers, and what LLVM calls them.

use super::Type;

/// An operation on two values of one type. Arithmetic on integers wraps around.
/// An integer type has no sign, so where that matters there are two operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    Add,
    Sub,
    Mul,
    SDiv,
    SRem,
    UDiv,
    URem,
    And,
    Or,
    Xor,
    Shl,
    AShr,
    LShr,
    FAdd,
    FSub,
    FMul,
    FDiv,
    /// The result is an `i1`.
    Compare(Predicate),
}

/// A comparison. The `S` reads both sides as signed, and the `U` as unsigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Predicate {
    Eq,
    Ne,
    Slt,
    Sle,
    Sgt,
    Sge,
    Ult,
    Ule,
    Ugt,
    Uge,
    /// For floats. The `O` is for "ordered": the answer is no if either side is NaN.
    Oeq,
    Olt,
    Ole,
    Ogt,
    Oge,
    /// Unordered or not equal, so with NaN the answer is yes.
    Une,
    /// Whether either side is NaN.
    Uno,
}

/// An operation on one float. Each is exact, or rounds correctly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FloatOp {
    Neg,
    Sqrt,
    Floor,
    Ceil,
    Trunc,
}

/// A change of type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cast {
    /// To a narrower integer, dropping the high bits.
    Trunc,
    /// To a wider integer, filling with zeros or with copies of the sign.
    ZExt,
    SExt,
    FpTrunc,
    FpExt,
    SiToFp,
    UiToFp,
    /// A float that is out of range gives the nearest integer there is, and NaN gives 0.
    FpToSi,
    FpToUi,
    /// The same bits, read as another type.
    Bitcast,
    PtrToInt,
    IntToPtr,
}

/// LLVM has an instruction for some operations, and for others a function of its own.
pub(super) enum Spelling {
    Instruction(&'static str),
    Intrinsic(String),
}

impl Op {
    pub(crate) fn mnemonic(self) -> &'static str {
        match self {
            Op::Add => "add",
            Op::Sub => "sub",
            Op::Mul => "mul",
            Op::SDiv => "sdiv",
            Op::SRem => "srem",
            Op::UDiv => "udiv",
            Op::URem => "urem",
            Op::And => "and",
            Op::Or => "or",
            Op::Xor => "xor",
            Op::Shl => "shl",
            Op::AShr => "ashr",
            Op::LShr => "lshr",
            Op::FAdd => "fadd",
            Op::FSub => "fsub",
            Op::FMul => "fmul",
            Op::FDiv => "fdiv",
            Op::Compare(Predicate::Eq) => "icmp eq",
            Op::Compare(Predicate::Ne) => "icmp ne",
            Op::Compare(Predicate::Slt) => "icmp slt",
            Op::Compare(Predicate::Sle) => "icmp sle",
            Op::Compare(Predicate::Sgt) => "icmp sgt",
            Op::Compare(Predicate::Sge) => "icmp sge",
            Op::Compare(Predicate::Ult) => "icmp ult",
            Op::Compare(Predicate::Ule) => "icmp ule",
            Op::Compare(Predicate::Ugt) => "icmp ugt",
            Op::Compare(Predicate::Uge) => "icmp uge",
            Op::Compare(Predicate::Oeq) => "fcmp oeq",
            Op::Compare(Predicate::Olt) => "fcmp olt",
            Op::Compare(Predicate::Ole) => "fcmp ole",
            Op::Compare(Predicate::Ogt) => "fcmp ogt",
            Op::Compare(Predicate::Oge) => "fcmp oge",
            Op::Compare(Predicate::Une) => "fcmp une",
            Op::Compare(Predicate::Uno) => "fcmp uno",
        }
    }
}

impl FloatOp {
    pub(super) fn spelling(self, ty: &Type) -> Spelling {
        let name = match self {
            FloatOp::Neg => return Spelling::Instruction("fneg"),
            FloatOp::Sqrt => "sqrt",
            FloatOp::Floor => "floor",
            FloatOp::Ceil => "ceil",
            FloatOp::Trunc => "trunc",
        };
        Spelling::Intrinsic(format!("llvm.{name}.f{}", ty.bits()))
    }
}

impl Cast {
    pub(super) fn spelling(self, from: &Type, to: &Type) -> Spelling {
        // The plain instructions are undefined for a float that is out of range.
        let saturating =
            |name| Spelling::Intrinsic(format!("llvm.{name}.sat.{to}.f{}", from.bits()));
        Spelling::Instruction(match self {
            Cast::Trunc => "trunc",
            Cast::ZExt => "zext",
            Cast::SExt => "sext",
            Cast::FpTrunc => "fptrunc",
            Cast::FpExt => "fpext",
            Cast::SiToFp => "sitofp",
            Cast::UiToFp => "uitofp",
            Cast::FpToSi => return saturating("fptosi"),
            Cast::FpToUi => return saturating("fptoui"),
            Cast::Bitcast => "bitcast",
            Cast::PtrToInt => "ptrtoint",
            Cast::IntToPtr => "inttoptr",
        })
    }
}
