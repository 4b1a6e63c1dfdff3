//! Rewrites one function of our IR in Cranelift's, which is much like it.

mod bytes;
mod call;

mod jump;

mod memory;
mod number;
mod stack;
mod tuning;

use cranelift_codegen::ir::{self as clif, InstBuilder, types};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::FuncId;

use super::environment::Environment;
use super::layout::{first_scalar, scalars};
use crate::ir::*;

/// If the function is all of one of the module's, `itself` has that one's index, and the id that
/// its code will get. It can then call itself directly.
pub fn translate(
    environment: &Environment,
    function: &Function,
    itself: Option<(usize, FuncId)>,
) -> clif::Function {
    environment.build(
        environment.signature(&function.params, &function.result),
        |builder, params| {
            let mut translator =
                Translator { itself, ..Translator::new(environment, function, builder, params) };
            translator.check_stack();
            translator.body();
        },
    )
}

struct Translator<'a, 'f> {
    environment: &'a Environment<'a>,
    function: &'a Function,
    builder: &'a mut FunctionBuilder<'f>,
    /// The scalars of each parameter, and of each temporary so far.
    params: Vec<Vec<clif::Value>>,
    temps: Vec<Vec<clif::Value>>,
    slots: Vec<memory::Home>,
    /// The block for each label.
    targets: Vec<jump::Target<'a>>,

    itself: Option<(usize, FuncId)>,
}

impl<'a, 'f> Translator<'a, 'f> {
    fn new(
        environment: &'a Environment,
        function: &'a Function,
        builder: &'a mut FunctionBuilder<'f>,
        params: Vec<clif::Value>,
    ) -> Self {
        let mut params = params.into_iter();
        let take = |ty| params.by_ref().take(scalars(ty).len()).collect();
        Translator {
            environment,
            function,
            params: function.params.iter().map(take).collect(),
            temps: vec![Vec::new(); function.temps.len()],
            slots: memory::homes(environment, function, builder),
            targets: jump::targets(environment, function, builder),

            itself: None,
            builder,
        }
    }

    fn body(&mut self) {
        for block in &self.function.blocks {
            if block.label != Label(0) {
                self.builder.switch_to_block(self.targets[block.label.0].block);
            }
            for inst in &block.insts {
                let result = self.inst(inst, block.label);
                if let Some(temp) = inst.temp {
                    self.temps[temp] = result;
                }
            }
            self.terminator(&block.terminator, block.label);
            self.seal_successors(&block.terminator);
        }
    }

    fn inst(&mut self, inst: &Inst, here: Label) -> Vec<clif::Value> {
        match inst.kind {
            InstKind::Binary(op, left, right) => vec![self.binary(op, left, right)],
            InstKind::Float(op, value) => vec![self.float(op, value)],
            InstKind::Cast(cast, value) => {
                vec![self.cast(cast, value, self.function.result_of(inst))]
            }
            InstKind::Call(callee, ref args) => self.call(callee, args),
            InstKind::Load(address) => self.load(address, self.function.result_of(inst)),
            InstKind::Store(value, address) => {
                self.store(value, address);
                Vec::new()
            }
            InstKind::Field { base, offset, .. } => vec![self.field(base, offset)],
            InstKind::Element { base, index, stride } => vec![self.element(base, index, stride)],
            InstKind::Move { to, from, size } => {
                self.move_bytes(to, from, size);
                Vec::new()
            }
            InstKind::Clear { to, size } => {
                self.clear_bytes(to, size);
                Vec::new()
            }
            InstKind::Offset(base, bytes) => vec![self.binary(Op::Add, base, bytes)],
            InstKind::Phi(_) => vec![self.builder.block_params(self.targets[here.0].block)[0]],
            InstKind::Extract(from, index) => {
                let first = first_scalar(self.function.type_of(from), index);
                self.scalars(from)[first..][..scalars(self.function.result_of(inst)).len()].to_vec()
            }
            InstKind::Insert(into, field, index) => self.insert(inst, into, field, index),
            InstKind::Select(ref operands) => {
                let [cond, yes, no] = operands.map(|value| self.scalars(value));
                let pick = |(yes, no)| self.builder.ins().select(cond[0], yes, no);
                yes.into_iter().zip(no).map(pick).collect()
            }
        }
    }

    fn insert(
        &mut self,
        inst: &Inst,
        into: Option<Value>,
        field: Value,
        index: usize,
    ) -> Vec<clif::Value> {
        let mut fields = match into {
            Some(into) => self.scalars(into),
            // A field that is not yet set may hold anything.
            None => self.zeros(self.function.result_of(inst)),
        };
        let (first, field) =
            (first_scalar(self.function.result_of(inst), index), self.scalars(field));
        fields[first..][..field.len()].copy_from_slice(&field);
        fields
    }

    fn zeros(&mut self, ty: &Type) -> Vec<clif::Value> {
        scalars(ty).into_iter().map(|ty| self.zero(ty)).collect()
    }

    fn terminator(&mut self, terminator: &Terminator, here: Label) {
        match *terminator {
            Terminator::Ret(value) => {
                let results = self.scalars(value);
                self.builder.ins().return_(&results);
            }
            Terminator::Jump(to) => self.jump(here, to),
            Terminator::Branch(cond, yes, no) => self.branch(here, cond, yes, no),
            Terminator::Switch(tag, default, ref cases) => self.switch(tag, default, cases),
            Terminator::Unreachable => self.unreachable(),
        }
    }

    fn scalars(&mut self, value: Value) -> Vec<clif::Value> {
        match value {
            Value::Void => Vec::new(),
            Value::Temp(index) => self.temps[index].clone(),
            Value::Param(index) => self.params[index].clone(),
            Value::Record(index) => {
                self.function.records[index].0.iter().map(|&field| self.value(field)).collect()
            }
            Value::Fixed(index) if let (None, ty) = &self.function.fixed[index] => self.zeros(ty),
            _ => vec![self.value(value)],
        }
    }

    fn value(&mut self, value: Value) -> clif::Value {
        match value {
            Value::Void | Value::Record(_) => unreachable!("it is no scalar"),
            Value::I1(b) => self.builder.ins().iconst(types::I8, i64::from(b)),
            Value::I8(n) => self.builder.ins().iconst(types::I8, i64::from(n.cast_unsigned())),
            Value::I16(n) => self.builder.ins().iconst(types::I16, i64::from(n.cast_unsigned())),
            Value::I32(n) => self.builder.ins().iconst(types::I32, i64::from(n.cast_unsigned())),
            Value::I64(n) => self.builder.ins().iconst(types::I64, n),
            Value::F32(bits) => self.builder.ins().f32const(f32::from_bits(bits)),
            Value::F64(bits) => self.builder.ins().f64const(f64::from_bits(bits)),
            Value::Temp(index) => self.temps[index][0],
            Value::Param(index) => self.params[index][0],
            Value::Function(index) => self.pointer(self.environment.entries.get(index).place()),
            Value::Table(index) => self.pointer(self.environment.tables.address(index)),
            Value::Text(index) => {
                self.pointer(self.environment.module.texts[index].0.as_ptr().expose_provenance())
            }
            Value::Fixed(index) => match &self.function.fixed[index] {
                (Some(address), _) => self.fixed(*address),
                (None, ty) => self.zero(ty),
            },
        }
    }

    /// Something in this process. The code runs nowhere else, so it can hold addresses.
    fn pointer(&mut self, address: usize) -> clif::Value {
        self.builder.ins().iconst(self.environment.target.pointer_type(), address as i64)
    }
}

#[cfg(test)]
mod tests;
