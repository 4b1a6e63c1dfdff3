//! Compiles the IR to machine code in memory, with Cranelift, and jumps to it.
//! Only this module and those inside it need `unsafe`.

mod lazy;
mod runtime;
mod tables;
mod translate;
mod tuning;

use std::ffi::OsString;
use std::mem;

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module as _, default_libcall_names};

use crate::ir::Module;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::stack::with_stack;
use translate::Environment;
use tuning::plan::{Effort, Plan};

/// The program's stack. Go's is 250 MB, but its frames are smaller.
const STACK_BYTES: usize = 512 << 20;

/// What is left of it when a call is refused, for the last frames and the runtime.
const STACK_RESERVE_BYTES: usize = 64 << 20;

/// Runs the program with these `args`, its own name first, and gives its exit status. If it
/// calls `exit` or panics, this process ends there. The memory of its globals and its heap is
/// never given back.
pub fn run(module: &Module, args: Vec<OsString>) -> Result<u8> {
    super::require_bodies(module)?;
    with_stack(STACK_BYTES, || {
        runtime::set_arguments(args);
        let first_local = 0_u8;
        let top = (&raw const first_local).addr();
        run_above(module, top - (STACK_BYTES - STACK_RESERVE_BYTES))
    })?
}

/// `stack_limit` is the lowest address that the stack may grow down to.
fn run_above(module: &Module, stack_limit: usize) -> Result<u8> {
    let mut jit =
        JITModule::new(JITBuilder::with_isa(host(Effort::Full)?, default_libcall_names()));
    let (offsets, size) = translate::lay_out(&module.globals);
    let mut environment = Environment {
        module,
        target: jit.target_config(),
        globals: runtime::memory::for_globals(size).expose_provenance(),
        offsets,
        tables: tables::Tables::new(module),
        entries: lazy::Entries::new(module),
        stack_limit,
    };
    // Declared in order, each function gets its index as its id.
    for function in &module.functions {
        let signature = environment.signature(&function.params, &function.result);
        jit.declare_anonymous_function(&signature).map_err(failure)?;
    }
    let plan = Plan::new(module);
    let compiled = tuning::parallel::define_all(&mut jit, &environment, &plan)?;
    jit.finalize_definitions().map_err(failure)?;
    let code = |index| jit.get_finalized_function(id(index)).expose_provenance();
    compiled.into_iter().for_each(|index| environment.entries.set(index, code(index)));
    environment.tables.fill(module, code);

    let address = jit.get_finalized_function(id(module.functions.len() - 1));
    // SAFETY: this is `main`, which was just compiled with this signature in the
    // host's calling convention. The code, and all the memory whose address it
    // holds, live until this function returns.
    #[expect(unsafe_code)]
    let main = unsafe { mem::transmute::<*const u8, extern "C" fn() -> i32>(address) };
    let status = lazy::Compiler::new(jit, &environment, plan)?.stand_by(|| main());
    runtime::flush();
    Ok(status as u8)
}

/// Cranelift's code generator for this machine.
fn host(effort: Effort) -> Result<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let (opt_level, allocator) = match effort {
        Effort::Quick => ("none", "single_pass"),
        Effort::Full => ("speed", "backtracking"),
    };
    flags.set("opt_level", opt_level).map_err(failure)?;
    flags.set("regalloc_algorithm", allocator).map_err(failure)?;
    flags.set("enable_verifier", "false").map_err(failure)?;
    flags.set("unwind_info", "false").map_err(failure)?;
    // Windows grows a stack only when a large frame touches its pages in order.
    flags.set("enable_probestack", "true").map_err(failure)?;
    flags.set("probestack_strategy", "inline").map_err(failure)?;
    flags.set("enable_multi_ret_implicit_sret", "true").map_err(failure)?;
    cranelift_native::builder()
        .map_err(failure)?
        .finish(settings::Flags::new(flags))
        .map_err(failure)
}

fn id(function: usize) -> FuncId {
    FuncId::from_u32(function as u32)
}

fn failure(error: impl ToString) -> Diagnostic {
    Diagnostic::new(format!("Cranelift cannot compile this program: {}", error.to_string()))
        .help("try `--backend llvm`")
}
