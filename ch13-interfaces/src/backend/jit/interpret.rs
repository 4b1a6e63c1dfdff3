//! Runs a function one step after another, with no machine code.
//!
//! Memory is the same as compiled code sees, so the two can call each other, and share the heap
//! and the shadow stack.

mod builtin;
mod decode;
mod memory;
mod number;
mod script;

use super::machine::Machine;
use super::runtime;
use crate::ir::Label;
pub use decode::decode;
pub use script::Script;
use script::{Exit, FRAME, Place, Register, Step, Target};

impl Script {
    /// Makes one call of it. It stands for the module's function with this index.
    pub fn run(&self, machine: &Machine, index: usize, args: &[u64]) -> Vec<u64> {
        let mut frame = vec![0_u64; self.frame_bytes / size_of::<u64>()];
        if (&raw const frame).addr() < machine.environment.stack_limit {
            runtime::stack_overflow();
        }
        let mut call = Call { machine, index, registers: self.registers.clone(), args: Vec::new() };
        call.set(FRAME, frame.as_mut_ptr().expose_provenance() as u64);
        call.set_all(FRAME + 1, args);
        call.run(self)
    }
}

/// One call that is under way.
struct Call<'a, 'm> {
    machine: &'a Machine<'m>,
    index: usize,
    registers: Vec<u64>,
    /// Room for the arguments of the calls that it makes.
    args: Vec<u64>,
}

impl Call<'_, '_> {
    fn run(&mut self, script: &Script) -> Vec<u64> {
        let (mut before, mut label) = (Label(0), Label(0));
        let counters = self.machine.environment.profile.counters(self.index, script.blocks.len());
        loop {
            counters[label.0].update(|runs| runs.saturating_add(1));
            let block = &script.blocks[label.0];
            block.steps.iter().for_each(|step| self.step(step, before));
            before = label;
            label = match block.exit {
                Exit::Ret(ref results) => {
                    return results.iter().map(|&one| self.get(one)).collect();
                }
                Exit::Jump(to) => to,
                Exit::Branch(cond, yes, _) if self.get(cond) == 1 => yes,
                Exit::Branch(_, _, no) => no,
                Exit::Switch(tag, default, ref cases) => {
                    cases.iter().find(|case| case.0 == self.get(tag)).map_or(default, |case| case.1)
                }
                Exit::Unreachable => unreachable!("the call before this does not return"),
            };
        }
    }

    /// Takes a step in a block that control has come to from `before`.
    fn step(&mut self, step: &Step, before: Label) {
        match *step {
            Step::Binary { to, op, bits, left, right } => {
                self.set(to, number::binary(op, bits, self.get(left), self.get(right)))
            }
            Step::Load { to, place, size } => self.set(to, memory::load(self.address(place), size)),
            Step::Store { from, place, size } => {
                memory::store(self.address(place), size, self.get(from))
            }
            Step::Address { to, place } => self.set(to, self.address(place)),
            Step::Element { to, base, index, stride } => {
                self.set(to, self.get(base).wrapping_add(self.get(index) * stride))
            }
            Step::Float { to, op, bits, from } => {
                self.set(to, number::float(op, bits, self.get(from)))
            }
            Step::Cast { to, cast, bits, from } => {
                self.set(to, number::cast(cast, bits, self.get(from)))
            }
            Step::Move { to, from, size } => {
                memory::copy(self.get(to), self.get(from), self.get(size))
            }
            Step::Clear { to, size } => memory::clear(self.get(to), self.get(size)),
            Step::Select { to, cond, yes, no } => {
                self.set(to, self.get(if self.get(cond) == 1 { yes } else { no }))
            }
            Step::Phi { to, from, after } if after == before => self.set(to, self.get(from)),
            Step::Phi { .. } => {}
            Step::Call { first_result, ref target, ref args } => {
                let results = self.call(target, args);
                self.set_all(first_result, &results);
            }
        }
    }

    fn call(&mut self, target: &Target, args: &[Register]) -> Vec<u64> {
        self.args.clear();
        self.args.extend(args.iter().map(|&arg| self.registers[arg as usize]));
        let (machine, args) = (self.machine, &self.args);
        match *target {
            Target::Builtin(builtin) => Vec::from_iter(builtin::call(builtin, args)),
            Target::Function(index) => machine.call(index, args),
            Target::Entry(entry) => machine
                .call(machine.environment.entries.function_at(self.get(entry) as usize), args),
            Target::OwnCode(start) => machine.call_compiled(self.index, start, args),
        }
    }

    fn address(&self, place: Place) -> u64 {
        self.get(place.base).wrapping_add(place.offset.into())
    }

    fn get(&self, register: Register) -> u64 {
        self.registers[register as usize]
    }

    fn set(&mut self, register: Register, word: u64) {
        self.registers[register as usize] = word;
    }

    fn set_all(&mut self, first: Register, words: &[u64]) {
        (first..).zip(words).for_each(|(register, &word)| self.set(register, word));
    }
}
