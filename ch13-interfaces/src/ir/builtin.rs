//! The functions that a compiled program may call without defining them. Every
//! back end supplies all of them.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Builtin {
    /// Writes an int and a line end.
    Println,
    PrintInt,
    PrintBool,
    /// Writes one byte.
    PrintChar,
    /// Writes the bytes at an address, given their number.
    PrintText,
    Input,
    Exit,
    PanicDivide,
    PanicShift,
    PanicInt,
    PanicText,
    /// What the library asks of its host. `lib/host/host.ugo` describes each.
    ReadByte,
    BeginError,
    EndError,
    MorePages,
    FreePages,
    ReadBytes,
    Argument,
    /// A function of C's mathematics library, by name, with one argument or with two.
    Math(&'static str),
    Math2(&'static str),
}

pub const MATH: [&str; 19] = [
    "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
    "exp", "expm1", "log", "log1p", "log2", "log10", "cbrt",
];

pub const MATH2: [&str; 3] = ["atan2", "hypot", "pow"];

impl Builtin {
    /// The name after `ugo_builtin_`, the parameters and the result.
    pub fn signature(self) -> (&'static str, &'static [Type], Type) {
        use Type::*;
        match self {
            Builtin::Println => ("println", &[I32], Void),
            Builtin::PrintInt => ("print_int", &[I32], Void),
            Builtin::PrintBool => ("print_bool", &[I1], Void),
            Builtin::PrintChar => ("print_char", &[I32], Void),
            Builtin::PrintText => ("print_text", &[Pointer, I32], Void),
            Builtin::Input => ("input", &[], I32),
            Builtin::Exit => ("exit", &[I32], Void),
            Builtin::PanicDivide => ("panic_divide", &[], Void),
            Builtin::PanicShift => ("panic_shift", &[], Void),
            Builtin::PanicInt => ("panic_int", &[I32], Void),
            Builtin::PanicText => ("panic_text", &[Pointer, I32], Void),
            Builtin::ReadByte => ("read_byte", &[], I32),
            Builtin::BeginError => ("begin_error", &[], Void),
            Builtin::EndError => ("end_error", &[], Void),
            Builtin::FreePages => ("free_pages", &[Pointer, I32], I1),
            Builtin::ReadBytes => ("read_bytes", &[Pointer, I32], I32),
            Builtin::Argument => ("argument", &[I32, Pointer, I32], I32),
            Builtin::MorePages => ("more_pages", &[I32], Pointer),
            Builtin::Math(name) => (name, &[F64], F64),
            Builtin::Math2(name) => (name, &[F64, F64], F64),
        }
    }
}
