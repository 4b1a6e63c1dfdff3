//! Makes machine code while the program runs, and puts it where it can be called.

use std::mem;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir as clif;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module as _, ModuleReloc};
use rustc_hash::FxHashMap;

use super::bridge::Caller;
use super::environment::Environment;
use super::translate::translate;
use super::{failure, heat, host, machine, tuning};
use crate::ir::{Callee, Function, Label};
use crate::support::diagnostic::Result;

/// If a function has more, and they nest, Cranelift's optimiser may take minutes.
const MOST_LOOPS: usize = 300;

/// Machine code, as the interpreter calls it.
#[derive(Clone, Copy)]
pub struct Native {
    pub code: usize,
    pub bridge: Caller,
    /// How many scalars it gives.
    pub results: usize,
}

pub struct Compiler<'a> {
    jit: JITModule,
    environment: &'a Environment<'a>,
    plain: OwnedTargetIsa,
    optimising: OwnedTargetIsa,
    stubs: FxHashMap<clif::Signature, *const u8>,
    bridges: FxHashMap<clif::Signature, Caller>,
    /// Whether every function that is used as a value has code or a stub.
    values_have_stubs: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(jit: JITModule, environment: &'a Environment<'a>) -> Result<Self> {
        let ((stubs, bridges), plain, optimising) =
            (Default::default(), host("none")?, host("speed")?);
        Ok(Compiler {
            jit,
            environment,
            plain,
            optimising,
            stubs,
            bridges,
            values_have_stubs: false,
        })
    }

    /// Compiles a function from a label on. If that is its start, its entry gets the code.
    pub fn function(&mut self, index: usize, start: Label) -> Result<Native> {
        let (environment, is_whole) = (self.environment, start == Label(0));
        let function = &environment.module.functions[index];
        let function = if is_whole {
            tuning::tuned(environment, index, function)
        } else {
            tuning::tuned(environment, index, &heat::resumed(function, start))
        };
        let signature = environment.signature(&function.params, &function.result);
        let id = self.jit.declare_anonymous_function(&signature).map_err(failure)?;
        let mut translated = translate(environment, &function, is_whole.then_some((index, id)));
        tuning::replace_short_branches(&mut translated);
        let mut context = Context::for_function(translated);
        if tuning::loops(&function).len() <= MOST_LOOPS {
            context
                .optimize(self.optimising.as_ref(), &mut ControlPlane::default())
                .map_err(failure)?;
            tuning::drop_repeated_tests(&mut context);
        }
        let code = self.define(id, context)?;
        if is_whole {
            environment.entries.get(index).code.set(code);
        }
        self.allow_calls_from(&function)?;
        self.native(code.expose_provenance(), signature)
    }

    /// Gives a stub to each function that it may call, and that has no code.
    fn allow_calls_from(&mut self, caller: &Function) -> Result<()> {
        let Environment { module, entries, .. } = self.environment;
        let mut callees = Vec::new();
        for callee in caller.callees() {
            match callee {
                Callee::Function(index) => callees.push(index),
                Callee::Indirect(_) if !mem::replace(&mut self.values_have_stubs, true) => {
                    callees.extend(module.functions.iter().flat_map(Function::addressed_functions));
                    callees.extend(module.tabled_functions());
                }
                _ => {}
            }
        }
        for index in callees.into_iter().filter(|&index| entries.get(index).code.get().is_null()) {
            entries.get(index).code.set(self.stub(&module.functions[index])?);
        }
        Ok(())
    }

    fn stub(&mut self, function: &Function) -> Result<*const u8> {
        let signature = self.environment.entry_signature(&function.params, &function.result);
        if !self.stubs.contains_key(&signature) {
            let code = self.add(self.environment.stub(signature.clone(), machine::enter))?;
            self.stubs.insert(signature.clone(), code);
        }
        Ok(self.stubs[&signature])
    }

    fn native(&mut self, code: usize, signature: clif::Signature) -> Result<Native> {
        if !self.bridges.contains_key(&signature) {
            let bridge = self.add(self.environment.bridge(signature.clone()))?;
            // SAFETY: it was just compiled with this signature, in the host's calling convention,
            // and code is never freed.
            #[expect(unsafe_code)]
            let bridge = unsafe { mem::transmute::<*const u8, Caller>(bridge) };
            self.bridges.insert(signature.clone(), bridge);
        }
        Ok(Native { code, bridge: self.bridges[&signature], results: signature.returns.len() })
    }

    fn add(&mut self, function: clif::Function) -> Result<*const u8> {
        let id = self.jit.declare_anonymous_function(&function.signature).map_err(failure)?;
        self.define(id, Context::for_function(function))
    }

    fn define(&mut self, id: FuncId, mut context: Context) -> Result<*const u8> {
        let code = context.compile(self.plain.as_ref(), &mut ControlPlane::default());
        let code = code.map_err(|error| failure(error.inner))?;
        let (bytes, alignment) = (code.code_buffer().to_vec(), code.buffer.alignment.into());
        // The places that need the address of the function itself, or of one of C's.
        let relocations = code.buffer.relocs().to_vec();
        let convert = |reloc| ModuleReloc::from_mach_reloc(reloc, &context.func, id);
        let relocations: Vec<_> = relocations.iter().map(convert).collect();
        self.jit.define_function_bytes(id, alignment, &bytes, &relocations).map_err(failure)?;
        self.jit.finalize_definitions().map_err(failure)?;
        Ok(self.jit.get_finalized_function(id))
    }
}
