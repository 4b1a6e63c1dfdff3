//! Runs the IR in this process. It is interpreted at first, and Cranelift compiles the functions
//! that turn out to be busy. Only the modules inside this one need `unsafe`.

mod bridge;
mod compiler;
mod entries;
mod environment;
mod heat;
mod interpret;
mod layout;
mod machine;
mod runtime;
mod tables;
mod translate;
mod tuning;

use std::ffi::OsString;

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module as _, default_libcall_names};

use crate::ir::Module;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::stack::with_stack;
use compiler::Compiler;
use environment::Environment;
use machine::Machine;

/// The program's stack. Go's is 250 MB, but its frames are smaller.
const STACK_BYTES: usize = 512 << 20;

/// What is left of it when a call is refused, for the last frames and the runtime.
const STACK_RESERVE_BYTES: usize = 64 << 20;

/// Runs a program whose roots are not yet recorded, and gives its exit status. Its own name is
/// the first of the `args`. If it calls `exit` or panics, this process ends there. The memory of
/// its globals and its heap is never given back.
pub fn run(module: &Module, args: Vec<OsString>, warmup: Option<u32>) -> Result<u8> {
    super::require_bodies(module)?;
    with_stack(STACK_BYTES, || {
        runtime::set_arguments(args);
        let mut builder = JITBuilder::with_isa(host("none")?, default_libcall_names());
        builder.memory_provider(Box::new(tuning::Staggered::new()));
        let jit = JITModule::new(builder);
        let stack_limit = (&raw const jit).addr() - (STACK_BYTES - STACK_RESERVE_BYTES);
        let environment = Environment::new(module, jit.target_config(), stack_limit);
        let compiler = Compiler::new(jit, &environment)?;
        let status = Machine::new(&environment, compiler, warmup).run();
        runtime::flush();
        Ok(status)
    })?
}

/// Cranelift's code generator for this machine.
fn host(opt_level: &str) -> Result<OwnedTargetIsa> {
    let mut flags = settings::builder();
    flags.set("opt_level", opt_level).map_err(failure)?;
    flags.set("enable_verifier", "false").map_err(failure)?;
    flags.set("unwind_info", "false").map_err(failure)?;
    // Windows grows a stack only when a large frame touches its pages in order.
    flags.set("enable_probestack", "true").map_err(failure)?;
    flags.set("probestack_strategy", "inline").map_err(failure)?;
    flags.set("enable_multi_ret_implicit_sret", "true").map_err(failure)?;
    // With this, x86-64 returns all three parts of a slice in registers.
    flags.set("enable_llvm_abi_extensions", "true").map_err(failure)?;
    cranelift_native::builder()
        .map_err(failure)?
        .finish(settings::Flags::new(flags))
        .map_err(failure)
}

fn failure(error: impl ToString) -> Diagnostic {
    Diagnostic::new(format!("Cranelift cannot compile this program: {}", error.to_string()))
        .help("try `--backend llvm`")
}
