//! Runs a function's IR as it stands, one instruction after another.
//!
//! Each scalar is a word, with zeros above its own bits. Memory is the same as compiled code
//! sees, so the two can call each other, and share the heap and the shadow stack.

mod memory;
mod number;

use std::ops::Range;

use super::layout::{first_scalar, lay_out, scalar_count};
use super::machine::Machine;
use super::runtime;
use crate::ir::*;

/// A function, and where to find its parts while it runs.
pub struct Script {
    function: Function,
    /// The first register of each parameter, then of each temporary, and at last their number.
    starts: Vec<usize>,
    slot_offsets: Vec<i32>,
    frame_bytes: usize,
    /// The position of each label's block.
    positions: Vec<usize>,
}

impl Script {
    pub fn new(function: Function) -> Script {
        let mut starts = vec![0];
        for ty in function.params.iter().chain(&function.temps) {
            starts.push(starts[starts.len() - 1] + scalar_count(ty));
        }
        let mut positions = vec![0; function.labels.len()];
        for (position, block) in function.blocks.iter().enumerate() {
            positions[block.label.0] = position;
        }
        let (slot_offsets, frame_bytes) = lay_out(&function.slots);
        Script { function, starts, slot_offsets, frame_bytes, positions }
    }

    /// What one call takes, for its slots and its registers.
    pub fn bytes(&self) -> usize {
        self.frame_bytes + self.register_count() * size_of::<u64>()
    }

    fn register_count(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// Makes one call of it. It stands for the module's function with this index.
    pub fn run(&self, machine: &Machine, index: usize, args: &[u64]) -> Vec<u64> {
        let mut frame = vec![0_u64; self.frame_bytes / size_of::<u64>()];
        if (&raw const frame).addr() < machine.environment.stack_limit {
            runtime::stack_overflow();
        }
        let mut registers = vec![0; self.register_count()];
        registers[..args.len()].copy_from_slice(args);
        let frame = frame.as_mut_ptr().expose_provenance() as u64;
        Call { machine, script: self, function: &self.function, index, registers, frame }.run()
    }
}

/// One call that is under way.
struct Call<'a, 'm> {
    machine: &'a Machine<'m>,
    script: &'a Script,
    function: &'a Function,
    index: usize,
    registers: Vec<u64>,
    /// The address of its slots.
    frame: u64,
}

impl Call<'_, '_> {
    fn run(&mut self) -> Vec<u64> {
        let (mut before, mut label, mut result) = (Label(0), Label(0), Vec::new());
        let counters = self.machine.environment.profile.counters(self.index, self.function);
        loop {
            counters[label.0].update(|runs| runs.saturating_add(1));
            let block = &self.function.blocks[self.script.positions[label.0]];
            for inst in &block.insts {
                self.inst(inst, before, &mut result);
                if let Some(temp) = inst.temp {
                    let registers = self.registers_of(Value::Temp(temp));
                    match result[..] {
                        [word] => self.registers[registers.start] = word,
                        _ => self.registers[registers].copy_from_slice(&result),
                    }
                }
                result.clear();
            }
            before = label;
            label = match block.terminator {
                Terminator::Ret(value) => {
                    self.push(value, &mut result);
                    return result;
                }
                Terminator::Jump(to) => to,
                Terminator::Branch(cond, yes, no) => {
                    if self.scalar(cond) == 1 {
                        yes
                    } else {
                        no
                    }
                }
                Terminator::Switch(tag, default, ref cases) => {
                    let (ty, tag) = (self.function.type_of(tag), self.scalar(tag));
                    let case = cases
                        .iter()
                        .find(|case| number::narrowed(case.0.cast_unsigned(), ty) == tag);
                    case.map_or(default, |case| case.1)
                }
                Terminator::Unreachable => unreachable!("the call before this does not return"),
            };
        }
    }

    /// Carries out an instruction in a block that control has come to from `before`.
    fn inst(&self, inst: &Inst, before: Label, result: &mut Vec<u64>) {
        let (function, ty) = (self.function, self.function.result_of(inst));
        match inst.kind {
            InstKind::Binary(op, a, b) => {
                result.push(number::binary(op, function.type_of(a), self.scalar(a), self.scalar(b)))
            }
            InstKind::Float(op, x) => result.push(number::float(op, ty, self.scalar(x))),
            InstKind::Cast(cast, x) => {
                result.push(number::cast(cast, function.type_of(x), ty, self.scalar(x)))
            }
            InstKind::Call(callee, ref args) => {
                args.iter().for_each(|&arg| self.push(arg, result));
                *result = self.call(callee, result);
            }
            InstKind::Load(address) => memory::load(self.address(address), ty, result),
            InstKind::Store(value, address) => {
                self.push(value, result);
                memory::store(self.address(address), function.type_of(value), &mut result.iter());
            }
            InstKind::Field { base, offset, .. } => {
                result.push(self.scalar(base).wrapping_add(offset))
            }
            InstKind::Element { base, index, stride } => {
                result.push(self.scalar(base).wrapping_add(self.scalar(index) * stride))
            }
            InstKind::Offset(base, bytes) => {
                result.push(self.scalar(base).wrapping_add(self.scalar(bytes)))
            }
            InstKind::Move { to, from, size } => {
                memory::copy(self.scalar(to), self.scalar(from), self.scalar(size))
            }
            InstKind::Clear { to, size } => memory::clear(self.scalar(to), self.scalar(size)),
            InstKind::Phi(ref incoming) => incoming
                .iter()
                .filter(|(_, from)| *from == before)
                .take(1)
                .for_each(|&(value, _)| self.push(value, result)),
            InstKind::Extract(from, index) => {
                self.push(from, result);
                result.drain(..first_scalar(function.type_of(from), index));
                result.truncate(scalar_count(ty));
            }
            InstKind::Insert(into, field, index) => {
                into.into_iter().for_each(|into| self.push(into, result));
                result.resize(scalar_count(ty), 0);
                self.push(field, result);
                result.copy_within(scalar_count(ty).., first_scalar(ty, index));
                result.truncate(scalar_count(ty));
            }
            InstKind::Select(ref operands) => {
                self.push(operands[2 - self.scalar(operands[0]) as usize], result)
            }
        }
    }

    fn call(&self, callee: Callee, args: &[u64]) -> Vec<u64> {
        let machine = self.machine;
        match callee {
            Callee::Builtin(builtin) => machine.call_builtin(builtin, args),
            Callee::Function(index) => machine.call(index, args),
            // So a function that is hot asks for its own machine code, from a label on.
            Callee::Indirect(Value::I32(label)) => {
                machine.call_compiled(self.index, Label(label as usize), args)
            }
            Callee::Indirect(entry) => machine
                .call(machine.environment.entries.function_at(self.scalar(entry) as usize), args),
        }
    }

    /// Adds all the scalars of a value to a list.
    fn push(&self, value: Value, list: &mut Vec<u64>) {
        match value {
            Value::Void => {}
            Value::Param(_) | Value::Temp(_) => match &self.registers[self.registers_of(value)] {
                &[word] => list.push(word),
                words => list.extend_from_slice(words),
            },
            Value::Record(index) => {
                self.function.records[index].0.iter().for_each(|&field| self.push(field, list))
            }
            Value::Fixed(index) if let (None, ty) = &self.function.fixed[index] => {
                list.resize(list.len() + scalar_count(ty), 0)
            }
            _ => list.push(self.scalar(value)),
        }
    }

    fn scalar(&self, value: Value) -> u64 {
        let environment = self.machine.environment;
        match value {
            Value::Void | Value::Record(_) => unreachable!("it is no scalar"),
            Value::Param(_) | Value::Temp(_) => self.registers[self.registers_of(value).start],
            Value::I1(b) => b.into(),
            Value::I8(n) => n.cast_unsigned().into(),
            Value::I16(n) => n.cast_unsigned().into(),
            Value::I32(n) => n.cast_unsigned().into(),
            Value::I64(n) => n.cast_unsigned(),
            Value::F32(bits) => bits.into(),
            Value::F64(bits) => bits,
            Value::Function(index) => environment.entries.get(index).place() as u64,
            Value::Table(index) => environment.tables.address(index) as u64,
            Value::Text(index) => {
                environment.module.texts[index].0.as_ptr().expose_provenance() as u64
            }
            Value::Fixed(index) => {
                self.function.fixed[index].0.map_or(0, |address| self.address(address))
            }
        }
    }

    fn registers_of(&self, value: Value) -> Range<usize> {
        let number = match value {
            Value::Param(index) => index,
            Value::Temp(index) => self.function.params.len() + index,
            _ => unreachable!("a constant has no register"),
        };
        self.script.starts[number]..self.script.starts[number + 1]
    }

    fn address(&self, address: Address) -> u64 {
        let environment = self.machine.environment;
        match address {
            Address::Pointer(pointer) => self.scalar(pointer),
            Address::Slot(index) => self.frame + self.script.slot_offsets[index] as u64,
            Address::Global(index) => {
                (environment.globals + environment.offsets[index] as usize) as u64
            }
        }
    }
}
