//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod call;
mod control;
mod convert;
mod expr;
mod fmt;
mod goto;
mod guard;
mod host;
mod intrinsic;
mod operator;
mod print;
mod stmt;
mod switch;
mod symbol;
mod text;
mod types;

use smol_str::format_smolstr;

use crate::check::checked::{self, Origin, Place, PlaceKind, Program};
use crate::ir::{Address, Block, Builder, Callee, Function, Label, Module, Type, Value, Variable};
use symbol::symbol;
use types::{lower, result_type};

/// Generates the IR of a program.
pub fn generate(program: &Program) -> Module {
    // The program's own functions come first, then those of the library that it reaches.
    let mut sources = Vec::new();
    for origin in [Origin::Program, Origin::Library] {
        sources.extend(
            (0..program.functions.len()).filter(|&index| program.functions[index].origin == origin),
        );
    }
    let mut needs = Needs {
        positions: vec![0; program.functions.len()],
        first_guard: sources.len(),
        ..Needs::default()
    };
    for (position, &index) in sources.iter().enumerate() {
        needs.positions[index] = position;
    }

    let mut functions = Vec::new();
    for index in sources {
        functions.push(function(program, &program.functions[index], &mut needs));
    }
    functions.extend(needs.guards.into_iter().map(guard::define));
    functions.push(main(program, &needs.positions));
    let globals = program.globals.iter().map(|source| global(program, source)).collect();
    Module { texts: needs.texts.list, globals, functions }
}

/// The function that the system starts.
fn main(program: &Program, positions: &[usize]) -> Function {
    let (mut ir, mut block) = Builder::new("main".into(), Type::I32);
    for &function in &program.start {
        ir.call(&mut block, Callee::Function(positions[function]), Vec::new(), Type::Void);
    }
    ir.ret(block, Value::I32(0));
    ir.finish()
}

fn global(program: &Program, global: &checked::Global) -> Variable {
    let name = symbol(&global.package, &global.name, global.in_library).into();
    Variable { name, ty: lower(&program.types, global.ty) }
}

/// What the functions need of the module, and have asked it to hold besides them.
#[derive(Default)]
struct Needs {
    /// Where each of the checked program's functions stands in the module, if it does.
    positions: Vec<usize>,
    /// The guards follow those functions, from this position on.
    first_guard: usize,
    guards: Vec<guard::Guard>,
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
    let (types, in_library) = (&program.types, function.origin == Origin::Library);
    let symbol = symbol(&function.package, &function.name, in_library);
    let (mut ir, mut entry) = Builder::new(symbol, result_type(types, function));
    for local in &function.locals {
        ir.slot(&local.name, lower(types, local.ty));
    }
    // A parameter is a value and cannot change, so its variable is a copy.
    for (slot, local) in function.locals[..function.params.len()].iter().enumerate() {
        let param = ir.param(&format_smolstr!("{}.arg", local.name), lower(types, local.ty));
        ir.store(&mut entry, param, Address::Slot(slot));
    }
    if function.external.is_some() {
        let signed_params = function.params.iter().map(|&ty| types.class(ty).is_signed()).collect();
        return Function { external: function.external, signed_params, ..ir.finish() };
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
    Function { in_library, ..generator.ir.finish() }
}

/// Finds where a place is.
fn address(place: Place) -> Address {
    match place.kind {
        PlaceKind::Global(index) => Address::Global(index),
        PlaceKind::Local(index) => Address::Slot(index),
    }
}
