//! The interpreter's calls of the builtins. They need no machine code, so a short program never
//! starts Cranelift.

use std::mem;

use super::memory::pointer;
use crate::backend::jit::runtime::{self, memory};
use crate::ir::Builtin;

/// Gives the result, if the builtin has one.
pub fn call(builtin: Builtin, args: &[u64]) -> Option<u64> {
    let (int, text) = (|at: usize| args[at] as i32, |at: usize| pointer(args[at]));
    let word = |n: i32| Some(n.cast_unsigned().into());
    match builtin {
        Builtin::Println => runtime::println(int(0)),
        Builtin::PrintInt => runtime::print_int(int(0)),
        Builtin::PrintBool => runtime::print_bool(args[0] == 1),
        Builtin::PrintChar => runtime::print_char(int(0)),
        Builtin::PrintText => runtime::print_text(text(0), int(1)),
        Builtin::Exit => runtime::exit(int(0)),
        Builtin::PanicDivide => runtime::panic_divide(),
        Builtin::PanicShift => runtime::panic_shift(),
        Builtin::PanicInt => runtime::panic_int(int(0)),
        Builtin::PanicText => runtime::panic_text(text(0), int(1)),
        Builtin::BeginError => runtime::begin_error(),
        Builtin::EndError => runtime::end_error(),
        Builtin::Input => return word(runtime::input()),
        Builtin::ReadByte => return word(runtime::next_byte()),
        Builtin::ReadBytes => return word(runtime::read_bytes(text(0), int(1))),
        Builtin::Argument => return word(runtime::argument(int(0), text(1), int(2))),
        Builtin::MorePages => return Some(memory::more_pages(int(0)).expose_provenance() as u64),
        Builtin::FreePages => return Some(memory::free_pages(text(0), int(1)).into()),
        Builtin::Math(_) | Builtin::Math2(_) => return Some(math(builtin, args).to_bits()),
    }
    None
}

fn math(builtin: Builtin, args: &[u64]) -> f64 {
    let (address, arg) = (runtime::address(builtin), |at: usize| f64::from_bits(args[at]));
    // SAFETY: C's functions take one double or two, as the builtin says, and give one.
    #[expect(unsafe_code)]
    unsafe {
        if let Builtin::Math(_) = builtin {
            mem::transmute::<*const (), extern "C" fn(f64) -> f64>(address)(arg(0))
        } else {
            mem::transmute::<*const (), extern "C" fn(f64, f64) -> f64>(address)(arg(0), arg(1))
        }
    }
}
