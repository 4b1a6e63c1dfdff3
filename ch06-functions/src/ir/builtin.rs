//! The functions that a compiled program may call without defining them. Every
//! back end supplies all of them.

use crate::ir::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Builtin {
    /// Writes an int and a line end.
    Println,
    PrintInt,
    PrintBool,
    /// Writes one byte.
    PrintChar,
    Input,
    Exit,
    /// Division by any divisor: LLVM's own is undefined for 0, and for the
    /// smallest int divided by -1.
    Div,
    Rem,
}

impl Builtin {
    /// The name after `ugo_builtin_`, the parameters and the result.
    pub fn signature(self) -> (&'static str, &'static [Type], Type) {
        use Type::*;
        match self {
            Builtin::Println => ("println", &[I32], Void),
            Builtin::PrintInt => ("print_int", &[I32], Void),
            Builtin::PrintBool => ("print_bool", &[I1], Void),
            Builtin::PrintChar => ("print_char", &[I32], Void),
            Builtin::Input => ("input", &[], I32),
            Builtin::Exit => ("exit", &[I32], Void),
            Builtin::Div => ("div", &[I32, I32], I32),
            Builtin::Rem => ("rem", &[I32, I32], I32),
        }
    }
}
