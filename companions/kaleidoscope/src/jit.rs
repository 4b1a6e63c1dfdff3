//! Compiles functions to machine code with Cranelift, and calls them. All `unsafe` is here.
//!
//! Every compiled function takes a hidden first argument that points to a [`State`]. When the
//! stack runs low or output fails, `halted` is set there and every function returns at once,
//! so the prompt outlives an endless recursion.

mod reach;
mod translate;

use std::collections::HashMap;
use std::io::{self, Write};
use std::mem;

use cranelift_codegen::ir::{AbiParam, Signature, types};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Linkage, Module as _, ModuleError, default_libcall_names};

use self::reach::Reach;
use crate::codegen::never_defined;
use crate::diagnostic::Diagnostic;
use crate::ir::{Body, Code, FunctionId, Module};
use crate::limits::PROGRAM_STACK_BYTES;

pub struct Jit {
    cranelift: JITModule,
    /// Cranelift's name for each function that it has compiled, or is about to.
    ids: HashMap<FunctionId, FuncId>,
    reach: Reach,
}

/// Why a program did not reach its end.
pub enum Halt {
    StackOverflow,
    Output(io::Error),
}

#[repr(C)]
struct State<'a> {
    /// The address below which the stack may not grow.
    stack_limit: usize,
    halted: bool,
    module: &'a Module,
    out: &'a mut dyn Write,
    output_error: Option<io::Error>,
}

impl Jit {
    pub fn new() -> Result<Self, Diagnostic> {
        let flags = [
            ("enable_verifier", "false"),
            ("unwind_info", "false"),
            // Windows needs the pages of a large frame to be touched in order.
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ];
        let builder = JITBuilder::with_flags(&flags, default_libcall_names()).map_err(failure)?;
        Ok(Jit {
            cranelift: JITModule::new(builder),
            ids: HashMap::new(),
            reach: Reach::default(),
        })
    }

    /// Compiles `roots` and all that they can call. Nothing is compiled sooner, because a
    /// function may call an `extern` whose `def` is yet to be typed.
    pub fn compile(&mut self, module: &Module, roots: &[FunctionId]) -> Result<(), Diagnostic> {
        let ready = self
            .reach
            .ready(module, roots, |id| self.ids.contains_key(&id));
        self.define(module, &ready).inspect_err(|_| {
            // Start afresh, so that no later call reaches a function that has no code.
            *self = Jit::new().expect("it worked before");
        })?;
        for &root in roots {
            if let Some(promise) = self.reach.waits_for(module, root) {
                return Err(never_defined(&module.functions[promise]));
            }
        }
        Ok(())
    }

    fn define(
        &mut self,
        module: &Module,
        needed: &HashMap<FunctionId, &Code>,
    ) -> Result<(), Diagnostic> {
        for &id in needed.keys() {
            let function = &module.functions[id];
            let signature = self.signature(function.arity);
            // `Preemptible` gets long calls: code compiled later may land far from this.
            let linkage = Linkage::Preemptible;
            let declared = self
                .cranelift
                .declare_function(&function.symbol, linkage, &signature);
            self.ids.insert(id, declared.map_err(failure)?);
        }
        let mut context = self.cranelift.make_context();
        for (&id, code) in needed {
            self.cranelift.clear_context(&mut context);
            context.func.signature = self.signature(module.functions[id].arity);
            translate::function(self, code, &mut context.func);
            self.cranelift
                .define_function(self.ids[&id], &mut context)
                .map_err(failure)?;
        }
        self.cranelift.finalize_definitions().map_err(failure)
    }

    /// Runs a top-level expression that [`Jit::compile`] has compiled from this module.
    pub fn run(&self, module: &Module, id: FunctionId, out: &mut dyn Write) -> Result<f64, Halt> {
        assert_eq!(module.functions[id].arity, 0);
        let mut state = State {
            stack_limit: 0,
            halted: false,
            module,
            out,
            output_error: None,
        };
        state.stack_limit = (&raw const state)
            .addr()
            .saturating_sub(PROGRAM_STACK_BYTES);

        let address = self.cranelift.get_finalized_function(self.ids[&id]);
        // SAFETY: the code was compiled with `signature(0)` in the host's C convention, which
        // is this type, and Cranelift never frees it. It touches only its own frames and `state`.
        #[expect(unsafe_code)]
        let code: extern "C" fn(&mut State) -> f64 = unsafe { mem::transmute(address) };
        let value = code(&mut state);

        match state.output_error {
            Some(error) => Err(Halt::Output(error)),
            None if state.halted => Err(Halt::StackOverflow),
            None => Ok(value),
        }
    }

    fn signature(&self, arity: usize) -> Signature {
        let mut signature = self.cranelift.make_signature();
        signature
            .params
            .push(AbiParam::new(self.cranelift.target_config().pointer_type()));
        signature
            .params
            .extend(vec![AbiParam::new(types::F64); arity]);
        signature.returns.push(AbiParam::new(types::F64));
        signature
    }
}

fn failure(error: ModuleError) -> Diagnostic {
    Diagnostic::new(format!("Cranelift cannot compile this program: {error}"))
}

/// The one way from compiled code back into Rust.
extern "C" fn call_builtin(state: &mut State, x: f64, y: f64, id: FunctionId) -> f64 {
    let Body::Builtin(builtin) = state.module.functions[id].body else {
        unreachable!("every other function is called directly")
    };
    builtin.call(x, y, state.out).unwrap_or_else(|error| {
        state.halted = true;
        state.output_error = Some(error);
        0.0
    })
}
