//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod call;
mod control;
mod expr;
mod fmt;
mod goto;
mod guard;
mod intrinsic;
mod print;
mod stmt;
mod switch;
mod symbol;
mod text;

use smol_str::format_smolstr;

use crate::check::checked::{self, Place, PlaceKind, Program};
use crate::ir::{
    Address, Block, Builder, Callee, Function, Label, Module, Op, Type, Value, Variable,
};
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
    Module { texts: needs.texts.list, globals, functions }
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
    Variable { name: symbol(&global.package, &global.name).into(), ty: lower(global.ty) }
}

/// What the functions have asked the module to hold besides them.
#[derive(Default)]
struct Needs {
    /// The operations that have a guard. Those follow the program's own functions.
    guards: Vec<Op>,
    texts: text::Texts,
}

/// The state of generating one function.
struct Generator<'a> {
    program: &'a Program,
    needs: &'a mut Needs,
    ir: Builder,
    /// Where to go from inside each enclosing loop or switch, outermost first.
    exits: Vec<control::Exits>,
    /// What the latest call with several results gave.
    results: Value,
    /// For each label of the source: ours, and its block until the label is met.
    labels: Vec<(Label, Option<Block>)>,
}

/// The IR for one function of the program.
fn function(program: &Program, function: &checked::Function, needs: &mut Needs) -> Function {
    let symbol = symbol(&function.package, &function.name);
    let (mut ir, mut entry) = Builder::new(symbol, result_type(function));
    for local in &function.locals {
        ir.slot(&local.name, lower(local.ty));
    }
    // A parameter is a value and cannot change, so its variable is a copy.
    for (slot, local) in function.locals[..function.params.len()].iter().enumerate() {
        let param = ir.param(&format_smolstr!("{}.arg", local.name), lower(local.ty));
        ir.store(&mut entry, param, Address::Slot(slot));
    }
    if function.external.is_some() {
        return Function { external: function.external, ..ir.finish() };
    }
    let labels = goto::blocks(&mut ir, &function.labels);
    let mut generator =
        Generator { program, needs, ir, exits: Vec::new(), results: Value::Void, labels };
    if let Some(last) = generator.stmts(entry, &function.body) {
        // With results, this is reached only from a label that no live code jumps to.
        match function.results[..] {
            [] => generator.ir.ret(last, Value::Void),
            _ => generator.ir.unreachable(last),
        }
    }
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
        checked::Type::Bool => Type::I1,
        checked::Type::String => Type::Pointer,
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
