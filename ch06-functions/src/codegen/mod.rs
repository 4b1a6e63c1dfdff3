//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod control;
mod expr;
mod print;
mod stmt;
mod symbol;

use crate::check::checked::{self, Program, Var};
use crate::ir::{Builder, Callee, Function, Module, Place, Type, Value, Variable};
use symbol::symbol;

/// Generates the IR of a program.
pub fn generate(program: &Program) -> Module {
    let global = |global: &checked::Global| Variable {
        name: symbol(&global.name).into(),
        ty: lower(global.ty),
    };
    let mut functions: Vec<_> =
        program.functions.iter().map(|source| function(program, source)).collect();
    functions.push(main(program));
    Module { globals: program.globals.iter().map(global).collect(), functions }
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
struct Generator<'a> {
    program: &'a Program,
    function: &'a checked::Function,
    ir: Builder,
    /// Where to go from inside each enclosing loop, outermost first.
    exits: Vec<control::Exits>,
}

fn function(program: &Program, function: &checked::Function) -> Function {
    let symbol = symbol(&function.name);
    let (mut ir, mut entry) = Builder::new(symbol, result_type(function));
    for local in &function.locals {
        ir.slot(&local.name, lower(local.ty));
    }
    // A parameter is a value and cannot change, so its variable is a copy.
    for (slot, &ty) in function.params.iter().enumerate() {
        let param = ir.param(lower(ty));
        ir.store(&mut entry, param, Place::Slot(slot));
    }
    let mut generator = Generator { program, function, ir, exits: Vec::new() };
    if let Some(last) = generator.stmts(entry, &function.body) {
        generator.ir.ret(last, Value::Void);
    }
    generator.ir.finish()
}

impl Generator<'_> {
    /// Where a variable lives, and its type.
    fn place(&self, var: Var) -> (Place, Type) {
        match var {
            Var::Global(index) => (Place::Global(index), lower(self.program.globals[index].ty)),
            Var::Local(index) => (Place::Slot(index), lower(self.function.locals[index].ty)),
        }
    }
}

fn lower(ty: checked::Type) -> Type {
    match ty {
        checked::Type::Int => Type::I32,
        checked::Type::Bool => Type::I1,
    }
}

/// An LLVM function has exactly one result, so several travel as a struct.
fn result_type(function: &checked::Function) -> Type {
    match function.results[..] {
        [] => Type::Void,
        [only] => lower(only),
        _ => Type::Struct(function.results.iter().copied().map(lower).collect()),
    }
}
