//! The builtins that a module defines for itself. Go gives every operation a
//! meaning, where LLVM leaves some undefined, so each of these deals with the
//! bad cases first. LLVM inlines them, and the code that calls them stays short.

use std::fmt::{self, Formatter};

use crate::ir::builtin::Builtin;

/// Negating in place of dividing by -1 lets the smallest int wrap around.
const DIV: &str = "\
define internal i32 @ugo_builtin_div(i32 %a, i32 %b) {
entry:
  switch i32 %b, label %safe [
    i32 0, label %zero
    i32 -1, label %minus.one
  ]
zero:
  call void @ugo_builtin_panic_divide()
  unreachable
minus.one:
  %t0 = sub i32 0, %a
  ret i32 %t0
safe:
  %t1 = sdiv i32 %a, %b
  ret i32 %t1
}
";

const REM: &str = "\
define internal i32 @ugo_builtin_rem(i32 %a, i32 %b) {
entry:
  switch i32 %b, label %safe [
    i32 0, label %zero
    i32 -1, label %minus.one
  ]
zero:
  call void @ugo_builtin_panic_divide()
  unreachable
minus.one:
  ret i32 0
safe:
  %t0 = srem i32 %a, %b
  ret i32 %t0
}
";

/// A guard's definition, and the panic that it calls.
fn guard(builtin: Builtin) -> Option<(&'static str, &'static str)> {
    match builtin {
        Builtin::Div => Some((DIV, "panic_divide")),
        Builtin::Rem => Some((REM, "panic_divide")),
        _ => None,
    }
}

pub fn is_guard(builtin: Builtin) -> bool {
    guard(builtin).is_some()
}

/// Writes the guards among `builtins`, which are in order, declaring each panic once.
pub fn write(f: &mut Formatter, builtins: &[Builtin]) -> fmt::Result {
    let mut declared = None;
    for (definition, panic) in builtins.iter().filter_map(|&builtin| guard(builtin)) {
        if declared.replace(panic) != Some(panic) {
            writeln!(f, "declare void @ugo_builtin_{panic}()\n")?;
        }
        writeln!(f, "{definition}")?;
    }
    Ok(())
}
