//! Compiles a function of the library when it is first called. A program that imports `fmt` can
//! reach some three hundred, and one run calls few of them.
//!
//! A call of such a function goes through its *entry*, a word that has its address. At first that
//! is the address of a *stub*, which compiles the function, corrects the entry, and passes the
//! call on. One stub serves all the functions of a signature, so each call has the callee's index
//! as one more argument. The function itself never looks at that.

use std::cell::Cell;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering};

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir as clif;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module as _, ModuleReloc};
use rustc_hash::FxHashMap;

use super::translate::Environment;
use super::tuning::plan::{self, Effort, Plan};
use super::tuning::select::replace_short_branches;
use super::{failure, host, runtime};
use crate::ir::{Callee, Function, Module};
use crate::support::diagnostic::Result;

#[derive(Default)]
pub struct Entries {
    addresses: Vec<AtomicUsize>,
    is_lazy: Vec<bool>,
}

impl Entries {
    /// A function whose address is taken must have one from the start.
    pub fn new(module: &Module) -> Entries {
        let mut is_lazy: Vec<_> =
            module.functions.iter().map(|function| function.in_library).collect();
        for index in module
            .functions
            .iter()
            .flat_map(Function::addressed_functions)
            .chain(module.tabled_functions())
        {
            is_lazy[index] = false;
        }
        Entries { addresses: is_lazy.iter().map(|_| AtomicUsize::new(0)).collect(), is_lazy }
    }

    pub fn is_lazy(&self, function: usize) -> bool {
        self.is_lazy[function]
    }

    /// Where compiled code finds a function's address.
    pub fn place(&self, function: usize) -> usize {
        self.addresses[function].as_ptr().expose_provenance()
    }

    pub fn set(&self, function: usize, address: usize) {
        self.addresses[function].store(address, Ordering::Relaxed);
    }

    fn is_set(&self, function: usize) -> bool {
        self.addresses[function].load(Ordering::Relaxed) != 0
    }
}

pub struct Compiler<'a> {
    jit: JITModule,
    environment: &'a Environment<'a>,
    plan: Plan,
    quick: OwnedTargetIsa,
    full: OwnedTargetIsa,
    stubs: FxHashMap<clif::Signature, FuncId>,
    /// The functions whose entries have been given their stubs.
    is_prepared: Vec<bool>,
}

thread_local! {
/// The compiler, while the program runs.
static COMPILER: Cell<*mut ()> = const { Cell::new(ptr::null_mut()) };
}

impl<'a> Compiler<'a> {
    /// Takes over from the functions that were compiled beforehand.
    pub fn new(jit: JITModule, environment: &'a Environment<'a>, plan: Plan) -> Result<Self> {
        let count = environment.module.functions.len();
        let mut compiler = Compiler {
            jit,
            environment,
            plan,
            quick: host(Effort::Quick)?,
            full: host(Effort::Full)?,
            stubs: FxHashMap::default(),
            is_prepared: vec![false; count],
        };
        compiler.prepare_calls(
            (0..count).filter(|&index| environment.entries.is_set(index)).collect(),
        )?;
        Ok(compiler)
    }

    /// Runs the program, whose stubs will call [`compile`].
    pub fn stand_by<T>(&mut self, program: impl FnOnce() -> T) -> T {
        COMPILER.set(ptr::from_mut(self).cast());
        let result = program();
        COMPILER.set(ptr::null_mut());
        result
    }

    fn compile(&mut self, index: usize) -> Result<usize> {
        let effort = self.plan.efforts[index].unwrap_or(Effort::Quick);
        let code = self.environment.translate(index, effort);
        let id = self.define(code, effort)?;
        self.prepare_calls(vec![index])?;
        let address = self.jit.get_finalized_function(id).expose_provenance();
        self.environment.entries.set(index, address);
        Ok(address)
    }

    /// Gives a stub to each function that these may call, also from the copy of another.
    fn prepare_calls(&mut self, mut callers: Vec<usize>) -> Result<()> {
        let (module, entries) = (self.environment.module, &self.environment.entries);
        let mut waiting = Vec::new();
        while let Some(caller) = callers.pop() {
            for callee in module.functions[caller].callees() {
                let Callee::Function(index) = callee else { continue };
                if entries.is_lazy(index) && !std::mem::replace(&mut self.is_prepared[index], true)
                {
                    waiting.push((index, self.stub(&module.functions[index])?));
                    callers.extend(plan::is_small(&module.functions[index]).then_some(index));
                }
            }
        }
        self.jit.finalize_definitions().map_err(failure)?;
        for (index, stub) in waiting {
            entries.set(index, self.jit.get_finalized_function(stub).expose_provenance());
        }
        Ok(())
    }

    fn stub(&mut self, function: &Function) -> Result<FuncId> {
        let signature = self.environment.entry_signature(function);
        if !self.stubs.contains_key(&signature) {
            let id = self.define(
                self.environment.stub(signature.clone(), compile as *const ()),
                Effort::Quick,
            )?;
            self.stubs.insert(signature.clone(), id);
        }
        Ok(self.stubs[&signature])
    }

    /// This code may lie far from the rest, so it has reached every function through its entry.
    fn define(&mut self, mut function: clif::Function, effort: Effort) -> Result<FuncId> {
        let id = self.jit.declare_anonymous_function(&function.signature).map_err(failure)?;
        if effort == Effort::Full {
            replace_short_branches(&mut function);
        }
        let (mut context, isa) = (
            Context::for_function(function),
            if effort == Effort::Full { &self.full } else { &self.quick },
        );
        let code = context
            .compile(isa.as_ref(), &mut ControlPlane::default())
            .map_err(|error| failure(error.inner))?;
        let (alignment, bytes, relocations) =
            (code.buffer.alignment, code.code_buffer().to_vec(), code.buffer.relocs().to_vec());
        // On an old processor, Cranelift may call C's library to round a float.
        let relocations: Vec<_> = relocations
            .iter()
            .map(|reloc| ModuleReloc::from_mach_reloc(reloc, &context.func, id))
            .collect();
        self.jit
            .define_function_bytes(id, alignment.into(), &bytes, &relocations)
            .map_err(failure)?;
        Ok(id)
    }
}

/// What a stub calls. It gives the address of the function with this index.
extern "C" fn compile(index: i32) -> usize {
    // SAFETY: only a stub calls this, so `stand_by` is running on this thread. It has put its
    // compiler here, and does not touch that until the program ends.
    #[expect(unsafe_code)]
    let compiler = unsafe { &mut *COMPILER.get().cast::<Compiler>() };
    compiler.compile(index as usize).unwrap_or_else(|error| {
        runtime::die(format!("fatal error: {}\n", error.message).as_bytes())
    })
}
