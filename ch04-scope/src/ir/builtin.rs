//! The functions that a compiled program may call without defining them. Every
//! back end supplies all of them.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Builtin {
    /// Writes an int and a line end.
    Println,
    PrintInt,
    /// Writes one byte.
    PrintChar,
    Input,
    Exit,
    PanicDivide,
}

impl Builtin {
    /// The name after `ugo_builtin_`, the parameters and the result.
    pub fn signature(self) -> (&'static str, &'static [Type], Type) {
        use Type::*;
        match self {
            Builtin::Println => ("println", &[I32], Void),
            Builtin::PrintInt => ("print_int", &[I32], Void),
            Builtin::PrintChar => ("print_char", &[I32], Void),
            Builtin::Input => ("input", &[], I32),
            Builtin::Exit => ("exit", &[I32], Void),
            Builtin::PanicDivide => ("panic_divide", &[], Void),
        }
    }
}
