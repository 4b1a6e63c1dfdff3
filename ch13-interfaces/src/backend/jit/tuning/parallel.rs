//! Compiles a module's functions on all cores. Each is independent of the
//! others until the calls between them are patched, at the very end.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_jit::JITModule;
use cranelift_module::{Module as _, ModuleReloc};

use super::plan::{Effort, Plan};
use super::select::replace_short_branches;
use crate::backend::jit::translate::Environment;
use crate::backend::jit::{failure, host, id};
use crate::support::diagnostic::Result;

/// With fewer functions than this for it, a thread costs more than it saves.
const FUNCTIONS_PER_THREAD: usize = 16;

/// Each thread reserves address space, which a memory cap may count.
const MOST_THREADS: usize = 8;

struct MachineCode {
    function: usize,
    bytes: Vec<u8>,
    alignment: u64,
    /// The places that need the address of another function.
    relocations: Vec<ModuleReloc>,
}

/// All but those that wait for their first call. It gives their indices.
pub fn define_all(
    jit: &mut JITModule,
    environment: &Environment,
    plan: &Plan,
) -> Result<Vec<usize>> {
    let next = AtomicUsize::new(0);
    let work = || compile_share(environment, plan, &next);
    let threads = match plan.efforts.len() / FUNCTIONS_PER_THREAD {
        0 | 1 => 1,
        wanted => {
            thread::available_parallelism().map_or(1, usize::from).min(wanted).min(MOST_THREADS)
        }
    };
    let shares = thread::scope(|scope| {
        // A helper that cannot start only leaves more for the others.
        let helpers: Vec<_> =
            (1..threads).flat_map(|_| thread::Builder::new().spawn_scoped(scope, work)).collect();
        let mut shares = vec![work()];
        shares.extend(
            helpers
                .into_iter()
                .map(|helper| helper.join().unwrap_or_else(|bug| panic::resume_unwind(bug))),
        );
        shares
    });
    let mut compiled = Vec::new();
    for share in shares {
        for code in share? {
            compiled.push(code.function);
            jit.define_function_bytes(
                id(code.function),
                code.alignment,
                &code.bytes,
                &code.relocations,
            )
            .map_err(failure)?;
        }
    }
    Ok(compiled)
}

/// Takes the `next` function and compiles it, until none is left.
fn compile_share(
    environment: &Environment,
    plan: &Plan,
    next: &AtomicUsize,
) -> Result<Vec<MachineCode>> {
    let (quick, full) = (host(Effort::Quick)?, host(Effort::Full)?);
    let (mut context, mut share) = (Context::new(), Vec::new());
    loop {
        let function = next.fetch_add(1, Ordering::Relaxed);
        let effort = match plan.efforts.get(function) {
            Some(Some(effort)) if !environment.entries.is_lazy(function) => *effort,
            Some(_) => continue,
            None => return Ok(share),
        };
        context.clear();
        context.func = environment.translate(function, effort);
        if effort == Effort::Full {
            replace_short_branches(&mut context.func);
        }
        let isa = if effort == Effort::Quick { &quick } else { &full };
        let code = context
            .compile(isa.as_ref(), &mut ControlPlane::default())
            .map_err(|error| failure(error.inner))?;
        let (bytes, alignment, relocations) = (
            code.code_buffer().to_vec(),
            code.buffer.alignment.into(),
            code.buffer.relocs().to_vec(),
        );
        let relocations = relocations
            .iter()
            .map(|reloc| ModuleReloc::from_mach_reloc(reloc, &context.func, id(function)))
            .collect();
        share.push(MachineCode { function, bytes, alignment, relocations });
    }
}
