//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod call;
mod expr;
mod guard;
mod print;
mod stmt;
mod symbol;

use crate::check::checked::{self, Place, PlaceKind, Program};
use crate::ir::{Address, Builder, Callee, Function, Module, Op, Type, Value, Variable};
use symbol::symbol;

/// Generates the IR of a program.
pub fn generate(program: &Program) -> Module {
    let mut needs = Needs::default();
    let mut functions = Vec::new();
    for source in &program.functions {
        functions.push(function(program, source, &mut needs));
    }
    functions.extend(needs.guards.into_iter().map(guard::define));
    functions.push(main(program));
    let globals = program.globals.iter().map(global).collect();
    Module { globals, functions }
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

fn global(global: &checked::Global) -> Variable {
    Variable { name: symbol(&global.name).into(), ty: lower(global.ty) }
}

/// What the functions have asked the module to hold besides them.
#[derive(Default)]
struct Needs {
    /// The operations that have a guard. Those follow the program's own functions.
    guards: Vec<Op>,
}

/// The state of generating one function.
struct Generator<'a> {
    program: &'a Program,
    needs: &'a mut Needs,
    ir: Builder,
}

/// The IR for one function of the program.
fn function(program: &Program, function: &checked::Function, needs: &mut Needs) -> Function {
    let symbol = symbol(&function.name);
    let (mut ir, mut entry) = Builder::new(symbol, Type::Void);
    for local in &function.locals {
        ir.slot(&local.name, lower(local.ty));
    }
    let mut generator = Generator { program, needs, ir };
    generator.stmts(&mut entry, &function.body);
    generator.ir.ret(entry, Value::Void);
    generator.ir.finish()
}

/// Finds where a place is.
fn address(place: Place) -> Address {
    match place.kind {
        PlaceKind::Global(index) => Address::Global(index),
        PlaceKind::Local(index) => Address::Slot(index),
    }
}

/// The IR's type for one of µGo's.
fn lower(ty: checked::Type) -> Type {
    match ty {
        checked::Type::Int => Type::I32,
    }
}
