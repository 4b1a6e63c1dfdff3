//! Turns a function into a [`Script`]. Whatever is the same at each run of an instruction is worked
//! out here, once: where its operands are, how wide, and at what offsets.

use std::mem;
use std::ops::Range;

use super::number::narrowed;
use super::script::{Block, Exit, FRAME, Place, Register, Script, Step, Target};
use crate::backend::jit::environment::Environment;
use crate::backend::jit::layout::{each_scalar, first_scalar, lay_out, scalar_count};
use crate::ir::{
    self, Address, Callee, Cast, Function, Inst, InstKind, Op, Terminator, Type, Value,
};

pub fn decode(environment: &Environment, function: &Function) -> Script {
    let (slot_offsets, frame_bytes) = lay_out(&function.slots);
    let mut decoder = Decoder {
        environment,
        function,
        slot_offsets,
        registers: vec![0],
        scalars: Vec::new(),
        params: Vec::new(),
        temps: vec![0..0; function.temps.len()],
        steps: Vec::new(),
    };
    decoder.params = function.params.iter().map(|ty| decoder.fresh_scalars(ty)).collect();
    let mut blocks = Vec::from_iter(function.labels.iter().map(|_| Block::default()));
    for block in &function.blocks {
        blocks[block.label.0] = decoder.block(block);
    }
    Script { registers: decoder.registers, frame_bytes, blocks }
}

/// The registers of one value, as a stretch of [`Decoder::scalars`].
type Scalars = Range<usize>;

struct Decoder<'a> {
    environment: &'a Environment<'a>,
    function: &'a Function,
    slot_offsets: Vec<i32>,
    registers: Vec<u64>,
    scalars: Vec<Register>,
    params: Vec<Scalars>,
    temps: Vec<Scalars>,
    /// Those of the block so far.
    steps: Vec<Step>,
}

impl Decoder<'_> {
    fn block(&mut self, block: &ir::BasicBlock) -> Block {
        self.steps.reserve(block.insts.len());
        for inst in &block.insts {
            let result = self.inst(inst);
            if let Some(temp) = inst.temp {
                self.temps[temp] = result;
            }
        }
        let exit = match block.terminator {
            Terminator::Ret(value) => Exit::Ret(self.list(&[value])),
            Terminator::Jump(to) => Exit::Jump(to),
            Terminator::Branch(cond, yes, no) => Exit::Branch(self.scalar(cond), yes, no),
            Terminator::Switch(tag, default, ref cases) => {
                let bits = self.bits(tag);
                let cases = cases.iter().map(|&(n, to)| (narrowed(n.cast_unsigned(), bits), to));
                Exit::Switch(self.scalar(tag), default, cases.collect())
            }
            Terminator::Unreachable => Exit::Unreachable,
        };
        Block { steps: mem::take(&mut self.steps), exit }
    }

    /// A temporary never changes. So what only regroups scalars takes no step, and gives the
    /// registers that they are in already.
    fn inst(&mut self, inst: &Inst) -> Scalars {
        let ty = self.function.result_of(inst);
        match inst.kind {
            InstKind::Cast(Cast::Bitcast, from) => self.value(from),
            InstKind::Extract(from, index) => {
                let first = first_scalar(self.function.type_of(from), index);
                let start = self.value(from).start + first;
                start..start + scalar_count(ty)
            }
            InstKind::Insert(into, field, index) => self.insert(ty, into, field, index),
            _ => {
                let to = self.registers.len() as Register;
                let result = self.fresh_scalars(ty);
                self.add_steps(inst, to);
                result
            }
        }
    }

    fn insert(&mut self, ty: &Type, into: Option<Value>, field: Value, index: usize) -> Scalars {
        let field = self.value(field);
        let into = match into {
            Some(into) => self.value(into),
            None => self.fresh_scalars(ty),
        };
        let start = self.scalars.len();
        self.scalars.extend_from_within(into);
        self.scalars.copy_within(field, start + first_scalar(ty, index));
        start..self.scalars.len()
    }

    /// The scalars of the result go in `to` and the registers after it.
    fn add_steps(&mut self, inst: &Inst, to: Register) {
        let ty = self.function.result_of(inst);
        let step = match inst.kind {
            InstKind::Binary(op, left, right) => self.binary(to, op, left, right),
            InstKind::Offset(base, bytes) => self.binary(to, Op::Add, base, bytes),
            InstKind::Float(op, x) => Step::Float { to, op, bits: ty.bits(), from: self.scalar(x) },
            InstKind::Cast(cast, x) => {
                Step::Cast { to, cast, bits: [self.bits(x), bits(ty)], from: self.scalar(x) }
            }
            InstKind::Field { base, offset, .. } => Step::Address {
                to,
                place: Place { base: self.scalar(base), offset: offset as u32 },
            },
            InstKind::Element { base, index, stride } => {
                Step::Element { to, base: self.scalar(base), index: self.scalar(index), stride }
            }
            InstKind::Move { to, from, size } => {
                Step::Move { to: self.scalar(to), from: self.scalar(from), size: self.scalar(size) }
            }
            InstKind::Clear { to, size } => {
                Step::Clear { to: self.scalar(to), size: self.scalar(size) }
            }
            InstKind::Call(callee, ref args) => {
                let target = self.target(callee).into();
                Step::Call { first_result: to, target, args: self.list(args) }
            }
            InstKind::Load(address) => return self.load(to, address, ty),
            InstKind::Store(value, address) => return self.store(value, address),
            InstKind::Select(ref operands) => return self.select(to, **operands),
            InstKind::Phi(ref incoming) => {
                return incoming.iter().for_each(|&(value, after)| {
                    let from = self.scalar(value);
                    self.steps.push(Step::Phi { to, from, after });
                });
            }
            InstKind::Extract(..) | InstKind::Insert(..) => unreachable!("it takes no step"),
        };
        self.steps.push(step);
    }

    fn binary(&mut self, to: Register, op: Op, a: Value, b: Value) -> Step {
        Step::Binary { to, op, bits: self.bits(a), left: self.scalar(a), right: self.scalar(b) }
    }

    fn load(&mut self, mut to: Register, address: Address, ty: &Type) {
        let Place { base, offset } = self.place(address);
        each_scalar(ty, offset as usize, &mut |offset, size| {
            let place = Place { base, offset: offset as u32 };
            self.steps.push(Step::Load { to, place, size: size as u8 });
            to += 1;
        });
    }

    fn store(&mut self, value: Value, address: Address) {
        let (Place { base, offset }, mut next) = (self.place(address), self.value(value).start);
        each_scalar(self.function.type_of(value), offset as usize, &mut |offset, size| {
            let place = Place { base, offset: offset as u32 };
            self.steps.push(Step::Store { from: self.scalars[next], place, size: size as u8 });
            next += 1;
        });
    }

    fn select(&mut self, first: Register, [cond, yes, no]: [Value; 3]) {
        let (cond, yes, no) = (self.scalar(cond), self.list(&[yes]), self.list(&[no]));
        for (to, (yes, no)) in (first..).zip(yes.into_iter().zip(no)) {
            self.steps.push(Step::Select { to, cond, yes, no });
        }
    }

    fn target(&mut self, callee: Callee) -> Target {
        match callee {
            Callee::Builtin(builtin) => Target::Builtin(builtin),
            Callee::Function(index) => Target::Function(index),
            // This is how `heat` has a hot function ask for its machine code.
            Callee::Indirect(Value::I32(label)) => Target::OwnCode(ir::Label(label as usize)),
            Callee::Indirect(entry) => Target::Entry(self.scalar(entry)),
        }
    }

    fn place(&mut self, address: Address) -> Place {
        match address {
            Address::Pointer(pointer) => Place { base: self.scalar(pointer), offset: 0 },
            Address::Slot(index) => Place { base: FRAME, offset: self.slot_offsets[index] as u32 },
            Address::Global(index) => {
                let address = self.environment.globals + self.environment.offsets[index] as usize;
                Place { base: self.constant(address as u64), offset: 0 }
            }
        }
    }

    /// All the scalars of these values.
    fn list(&mut self, values: &[Value]) -> Box<[Register]> {
        let mut list = Vec::new();
        for &value in values {
            let scalars = self.value(value);
            list.extend_from_slice(&self.scalars[scalars]);
        }
        list.into()
    }

    fn value(&mut self, value: Value) -> Scalars {
        let (function, start) = (self.function, self.scalars.len());
        let parts = match value {
            Value::Void => &[][..],
            Value::Param(index) => return self.params[index].clone(),
            Value::Temp(index) => return self.temps[index].clone(),
            Value::Fixed(index) if let (None, ty) = &function.fixed[index] => {
                return self.fresh_scalars(ty);
            }
            Value::Record(index) => &function.records[index].0,
            _ => &[value],
        };
        for &part in parts {
            let register = self.scalar(part);
            self.scalars.push(register);
        }
        start..self.scalars.len()
    }

    fn scalar(&mut self, value: Value) -> Register {
        let environment = self.environment;
        let word = match value {
            Value::Void | Value::Record(_) => unreachable!("it is no scalar"),
            Value::Param(index) => return self.scalars[self.params[index].start],
            Value::Temp(index) => return self.scalars[self.temps[index].start],
            Value::Fixed(index) if let Some(address) = self.function.fixed[index].0 => {
                let (to, place) = (self.constant(0), self.place(address));
                self.steps.push(Step::Address { to, place });
                return to;
            }
            Value::Fixed(_) => 0,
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
        };
        self.constant(word)
    }

    /// A new register, which starts with this word.
    fn constant(&mut self, word: u64) -> Register {
        self.registers.push(word);
        self.registers.len() as Register - 1
    }

    /// New registers, side by side, for a value of this type. They start as zeros.
    fn fresh_scalars(&mut self, ty: &Type) -> Scalars {
        let start = self.scalars.len();
        for _ in 0..scalar_count(ty) {
            let register = self.constant(0);
            self.scalars.push(register);
        }
        start..self.scalars.len()
    }

    fn bits(&self, value: Value) -> u32 {
        bits(self.function.type_of(value))
    }
}

fn bits(ty: &Type) -> u32 {
    if ty.is_pointer() { u64::BITS } else { ty.bits() }
}
