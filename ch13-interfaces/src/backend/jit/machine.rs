//! Runs each call in one of two ways. Most code runs a few times or never, and then interpreting
//! it is quicker than compiling it. So a function is compiled only once it is [hot](super::heat).

use std::cell::{Cell, OnceCell, RefCell};
use std::{ptr, slice};

use rustc_hash::FxHashMap;

use super::compiler::{Compiler, Native};
use super::environment::Environment;
use super::interpret::{Script, decode};
use super::layout::scalar_count;
use super::{heat, runtime};
use crate::ir::Label;
use crate::support::diagnostic::Result;

/// What the interpreter's calls may take of the heap together. The stack's limit would not stop them.
const MOST_BYTES: usize = 32 << 20;

pub struct Machine<'a> {
    pub environment: &'a Environment<'a>,
    compiler: RefCell<Compiler<'a>>,
    /// How many calls and rounds make a function hot, if that is not to go by its size.
    warmup: Option<u32>,
    /// For each function that has been called, what to interpret.
    scripts: Vec<OnceCell<Script>>,
    spare_bytes: Cell<usize>,
    /// What has been compiled, by function and by the label that it starts at.
    compiled: RefCell<FxHashMap<(usize, usize), Native>>,
}

thread_local! {
    /// The machine, while the program runs.
    static MACHINE: Cell<*const ()> = const { Cell::new(ptr::null()) };
}

impl<'a> Machine<'a> {
    pub fn new(
        environment: &'a Environment<'a>,
        compiler: Compiler<'a>,
        warmup: Option<u32>,
    ) -> Self {
        let scripts = environment.module.functions.iter().map(|_| OnceCell::new()).collect();
        Machine {
            environment,
            compiler: compiler.into(),
            warmup,
            scripts,
            spare_bytes: MOST_BYTES.into(),
            compiled: RefCell::default(),
        }
    }

    /// Calls `main`, and gives the exit status.
    pub fn run(&self) -> u8 {
        MACHINE.set(ptr::from_ref(self).cast());
        let results = self.call(self.scripts.len() - 1, &[]);
        MACHINE.set(ptr::null());
        results[0] as u8
    }

    /// Arguments and results have a word for each scalar.
    pub fn call(&self, index: usize, args: &[u64]) -> Vec<u64> {
        if self.warmup != Some(0) && !self.compiled.borrow().contains_key(&(index, 0)) {
            let (script, spare) =
                (self.scripts[index].get_or_init(|| self.script(index)), self.spare_bytes.get());
            if let Some(left) = spare.checked_sub(script.bytes()) {
                self.spare_bytes.set(left);
                let results = script.run(self, index, args);
                self.spare_bytes.set(spare);
                return results;
            }
        }
        self.call_compiled(index, Label(0), args)
    }

    fn script(&self, index: usize) -> Script {
        let (environment, function) = (self.environment, &self.environment.module.functions[index]);
        // Compiled code has its guards in place, so they are never worth compiling by themselves.
        let counting = if function.is_guard {
            function.clone()
        } else {
            heat::counting(function, environment.entries.get(index), self.warmup)
        };
        decode(environment, &environment.with_roots(index, counting))
    }

    pub fn call_compiled(&self, index: usize, start: Label, args: &[u64]) -> Vec<u64> {
        let compile = || or_die(self.compiler.borrow_mut().function(index, start));
        let native = *self.compiled.borrow_mut().entry((index, start.0)).or_insert_with(compile);
        call_native(native, args)
    }
}

fn call_native(native: Native, args: &[u64]) -> Vec<u64> {
    let mut results = vec![0; native.results];
    (native.bridge)(native.code, args.as_ptr(), results.as_mut_ptr());
    results
}

/// What a stub calls, for the function whose entry is at this place.
#[expect(unsafe_code)]
pub extern "C" fn enter(place: usize, args: *const u64, results: *mut u64) {
    // SAFETY: only compiled code leads here, so `run` is at work on this thread.
    let machine = unsafe { &*MACHINE.get().cast::<Machine>() };
    let index = machine.environment.entries.function_at(place);
    let count = machine.environment.module.functions[index].params.iter().map(scalar_count).sum();
    // SAFETY: the stub has a word for each scalar that the function takes, and for each that it gives.
    unsafe {
        let given = machine.call(index, slice::from_raw_parts(args, count));
        results.copy_from(given.as_ptr(), given.len());
    }
}

fn or_die<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| {
        runtime::die(format!("fatal error: {}\n", error.message).as_bytes())
    })
}
