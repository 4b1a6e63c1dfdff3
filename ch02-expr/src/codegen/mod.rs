//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod expr;

use crate::check::checked::Program;
use crate::ir::{Builder, Module, Type};

/// Generates the IR of a program: a `main` that returns the exit status.
pub fn generate(program: &Program) -> Module {
    let (ir, mut entry) = Builder::new("main".into(), Type::I32);
    let mut generator = Generator { ir };
    let exit_status = generator.expr(&mut entry, &program.exit_status);
    generator.ir.ret(entry, exit_status);
    Module { functions: vec![generator.ir.finish()] }
}

/// The state of generating one function.
struct Generator {
    ir: Builder,
}
