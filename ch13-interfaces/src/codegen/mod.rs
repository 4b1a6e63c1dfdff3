//! Turns a checked program into IR. It cannot fail: the checker has already
//! refused all that could go wrong.

mod aggregate;
mod assign;
mod call;
mod closure;
mod control;
mod convert;
mod defer;
mod descriptor;
mod equal;
mod expr;
mod fmt;
mod goto;
mod guard;
mod helper;
mod home;
mod host;
mod image;
mod interface;
mod intrinsic;
mod operator;
mod panic;
mod place;
mod print;
mod safety;
mod slice;
mod stmt;
mod string;
mod switch;
mod symbol;
mod text;
mod types;

use crate::check::checked::{self, Origin, Program};
use crate::ir::{Address, Block, Builder, Callee, Function, Label, Module, Type, Value, Variable};
use crate::support::limits::MAX_FRAME_BYTES;
use symbol::symbol;
use types::{lower, result_type};

/// Generates the IR of a program.
pub fn generate(program: &Program) -> Module {
    let mut module = without_roots(program);
    module.record_roots(program.types.layout(checked::Type::UnsafePointer).size);
    module
}

/// All but the last pass. A back end may want to change a function before that.
pub fn without_roots(program: &Program) -> Module {
    // The program's own functions come first, then those of the library that it reaches.
    let mut sources = Vec::new();
    for origin in [Origin::Program, Origin::Library] {
        sources.extend(
            (0..program.functions.len()).filter(|&index| program.functions[index].origin == origin),
        );
    }
    let mut needs = Needs {
        positions: vec![0; program.functions.len()],
        helpers: helper::Helpers::starting_at(sources.len()),
        ..Needs::default()
    };
    for (position, &index) in sources.iter().enumerate() {
        needs.positions[index] = position;
    }

    let mut functions = Vec::new();
    for index in sources {
        functions.push(function(program, &program.functions[index], &mut needs));
    }
    while let Some(helper) = needs.helpers.next_to_define() {
        functions.push(helper.define(program, &mut needs));
    }
    functions.push(main(program, &needs.positions));
    let globals = program.globals.iter().map(|source| global(program, source)).collect();
    let tables = needs.descriptors.finish(program, &needs.positions, &mut needs.texts);
    let mut module = Module {
        structs: types::structs(&program.types),
        texts: needs.texts.list,
        tables,
        globals,
        functions,
    };
    module.test_for_unwinding();
    module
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
    Variable {
        name,
        ty: lower(&program.types, global.ty),
        size: program.types.layout(global.ty).size,
    }
}

/// What the functions need of the module, and have asked it to hold besides them.
#[derive(Default)]
struct Needs {
    /// Where each of the checked program's functions stands in the module, if it does.
    positions: Vec<usize>,
    helpers: helper::Helpers,
    texts: text::Texts,
    descriptors: descriptor::Descriptors,
}

/// The state of generating one function.
struct Generator<'a> {
    program: &'a Program,
    needs: &'a mut Needs,
    ir: Builder,
    /// Where to go from inside each enclosing loop or switch, outermost first.
    exits: Vec<control::Exits>,
    /// What the latest call with several results gave.
    results: Vec<Value>,
    /// For each label of the source: ours, and its block until the label is met.
    labels: Vec<(Label, Option<Block>)>,
    locals: &'a [checked::Local],
    /// Where each local lives.
    homes: Vec<home::Home>,
    /// Where the caller wants each result that is an array or a struct.
    rooms: Vec<Value>,
    /// If the function defers calls, the block that every `return` goes to.
    way_out: Option<Label>,
    /// And the slot that has its base.
    deferring_base: Option<Address>,
    /// How many more bytes of the frame may go to temporaries.
    spare_bytes: u64,
}

impl<'a> Generator<'a> {
    fn new(program: &'a Program, needs: &'a mut Needs, ir: Builder) -> Self {
        Generator {
            program,
            needs,
            ir,
            exits: Vec::new(),
            results: Vec::new(),
            labels: Vec::new(),
            locals: &[],
            homes: Vec::new(),
            rooms: Vec::new(),
            way_out: None,
            deferring_base: None,
            spare_bytes: MAX_FRAME_BYTES,
        }
    }
}

/// The IR for one function of the program.
fn function(program: &Program, function: &checked::Function, needs: &mut Needs) -> Function {
    let (types, in_library) = (&program.types, function.origin == Origin::Library);
    let symbol = symbol(&function.package, &function.name, in_library);
    let (ir, mut entry) = Builder::new(symbol, result_type(types, &function.results));
    let mut generator =
        Generator { locals: &function.locals, ..Generator::new(program, needs, ir) };
    generator.enter(&mut entry, function);
    if function.external.is_some() {
        let signed_params = function.params.iter().map(|&ty| types.class(ty).is_signed()).collect();
        return Function { external: function.external, signed_params, ..generator.ir.finish() };
    }
    generator.take_ticket(&mut entry, function);
    generator.labels = goto::blocks(&mut generator.ir, &function.labels);
    if let Some(deferring) = &function.deferring {
        generator.deferring_body(entry, &function.body, deferring);
    } else if let Some(last) = generator.stmts(entry, &function.body) {
        // With results, this is reached only from a label that no live code jumps to.
        match function.results[..] {
            [] => generator.ir.ret(last, Value::Void),
            _ => generator.ir.unreachable(last),
        }
    }
    Function { in_library, ..generator.ir.finish() }
}
