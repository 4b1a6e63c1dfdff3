//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod call;
mod expr;
mod print;
mod stmt;
mod symbol;

use crate::check::checked::{self, Program};
use crate::ir::{Builder, Callee, Function, Module, Type, Value};
use symbol::symbol;

/// Generates the IR of a program.
pub fn generate(program: &Program) -> Module {
    let mut functions = Vec::new();
    for source in &program.functions {
        functions.push(function(source));
    }
    functions.push(main(program));
    Module { functions }
}

/// The function that the system starts.
fn main(program: &Program) -> Function {
    let (mut ir, mut block) = Builder::new("main".into(), Type::I32);
    for &function in &program.start {
        ir.call(&mut block, Callee::Function(function), Vec::new(), Type::Void);
    }
    ir.ret(block, Value::I32(0));
    ir.finish()
}

/// The state of generating one function.
struct Generator {
    ir: Builder,
}

/// The IR for one function of the program.
fn function(function: &checked::Function) -> Function {
    let symbol = symbol(&function.name);
    let (ir, mut entry) = Builder::new(symbol, Type::Void);
    let mut generator = Generator { ir };
    generator.stmts(&mut entry, &function.body);
    generator.ir.ret(entry, Value::Void);
    generator.ir.finish()
}
