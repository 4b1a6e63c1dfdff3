//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

use crate::ir::{Builder, Module, Type, Value};

/// Generates the IR of a program: a `main` that returns the exit status.
pub fn generate(exit_status: i32) -> Module {
    let (mut ir, entry) = Builder::new("main".into(), Type::I32);
    ir.ret(entry, Value::I32(exit_status));
    Module { functions: vec![ir.finish()] }
}
