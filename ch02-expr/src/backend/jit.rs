//! Compiles the IR to machine code in memory, with Cranelift, and jumps to it.
//! Only this module and those inside it need `unsafe`.

mod translate;

use std::mem;

use cranelift_codegen::Context;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module as _, default_libcall_names};

use crate::ir::Module;
use crate::support::diagnostic::{Diagnostic, Result};
use translate::Environment;

/// Runs the program, and gives its exit status.
pub fn run(module: &Module) -> Result<u8> {
    let mut jit = JITModule::new(JITBuilder::with_isa(host()?, default_libcall_names()));
    let environment = Environment { target: jit.target_config() };
    // Declared in order, each function gets its index as its id.
    for function in &module.functions {
        let signature = environment.signature(&function.result);
        jit.declare_anonymous_function(&signature).map_err(failure)?;
    }
    for (index, function) in module.functions.iter().enumerate() {
        let mut context = Context::for_function(environment.translate(function));
        jit.define_function(id(index), &mut context).map_err(failure)?;
    }
    jit.finalize_definitions().map_err(failure)?;

    let address = jit.get_finalized_function(id(module.functions.len() - 1));
    // SAFETY: this is `main`, which was just compiled with this signature in the
    // host's calling convention. The code lives as long as `jit`.
    #[expect(unsafe_code)]
    let main = unsafe { mem::transmute::<*const u8, extern "C" fn() -> i32>(address) };
    let status = main();
    Ok(status as u8)
}

/// Cranelift's code generator for this machine.
fn host() -> Result<OwnedTargetIsa> {
    let mut flags = settings::builder();
    flags.set("opt_level", "speed").map_err(failure)?;
    flags.set("enable_verifier", "false").map_err(failure)?;
    flags.set("unwind_info", "false").map_err(failure)?;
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
