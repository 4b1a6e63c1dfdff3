//! Rewrites one function of our IR in Cranelift's, which is much like it.

mod bytes;
mod call;
mod jump;
mod memory;
mod number;
mod stack;
mod tuning;

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, types};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use super::tuning::plan::Effort;
use crate::ir::*;
pub use memory::lay_out;

/// What all the functions of a program share.
pub struct Environment<'a> {
    pub module: &'a Module,
    pub target: TargetFrontendConfig,
    /// The address of the globals, and how far from there each of them starts.
    pub globals: usize,
    pub offsets: Vec<i32>,
    pub stack_limit: usize,
}

impl Environment<'_> {
    pub fn translate(&self, function: &Function, effort: Effort) -> clif::Function {
        let signature = self.signature(&function.params, &function.result);
        let mut translated = clif::Function::with_name_signature(Default::default(), signature);
        let mut scratch = FunctionBuilderContext::new();
        let mut builder = FunctionBuilder::new(&mut translated, &mut scratch);
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        builder.seal_block(entry);
        let params = builder.block_params(entry).to_vec();

        let mut translator = Translator::new(self, function, &mut builder, params);
        translator.inlining = tuning::Inlining::new(effort);
        translator.check_stack();
        translator.body();
        builder.seal_all_blocks();
        builder.finalize(self.target);
        translated
    }

    pub fn signature(&self, params: &[Type], result: &Type) -> clif::Signature {
        let mut signature = clif::Signature::new(self.target.default_call_conv);
        let param = |ty: &Type| AbiParam::new(self.register(ty));
        signature.params.extend(params.iter().map(param));
        signature.returns.extend(scalars(result).iter().map(param));
        signature
    }

    /// A `bool` of the runtime's is a whole register, whose other bits must be zero.
    /// Our own functions do without that: for an extended argument on the stack,
    /// Cranelift writes more bytes than Apple's convention leaves room for.
    fn runtime_signature(&self, params: &[Type], result: &Type) -> clif::Signature {
        let mut signature = self.signature(params, result);
        for (param, ty) in signature.params.iter_mut().zip(params) {
            if *ty == Type::I1 {
                *param = param.uext();
            }
        }
        signature
    }

    /// The kind of register that holds a value of this type.
    fn register(&self, ty: &Type) -> clif::Type {
        match ty {
            Type::I1 | Type::I8 => types::I8,
            Type::I16 => types::I16,
            Type::I32 => types::I32,
            Type::I64 => types::I64,
            Type::F32 => types::F32,
            Type::F64 => types::F64,
            Type::Pointer | Type::PointerTo(_) => self.target.pointer_type(),
            Type::Void | Type::Struct(_) | Type::Array(..) | Type::Named(_) => {
                unreachable!("only a scalar has a register")
            }
        }
    }
}

/// Cranelift has no void and no structs: a value is any number of scalars.
fn scalars(ty: &Type) -> &[Type] {
    match ty {
        Type::Void => &[],
        Type::Struct(fields) => fields,
        scalar => std::slice::from_ref(scalar),
    }
}

struct Translator<'a, 'f> {
    environment: &'a Environment<'a>,
    function: &'a Function,
    builder: &'a mut FunctionBuilder<'f>,
    params: Vec<clif::Value>,
    /// The scalars of each temporary so far. They are met in order of their numbers.
    temps: Vec<Vec<clif::Value>>,
    slots: Vec<memory::Home>,
    /// The block for each label.
    targets: Vec<jump::Target<'a>>,
    inlining: tuning::Inlining,
}

impl<'a, 'f> Translator<'a, 'f> {
    fn new(
        environment: &'a Environment,
        function: &'a Function,
        builder: &'a mut FunctionBuilder<'f>,
        params: Vec<clif::Value>,
    ) -> Self {
        Translator {
            environment,
            function,
            params,
            temps: Vec::new(),
            slots: memory::homes(environment, function, builder),
            targets: jump::targets(environment, function, builder),
            inlining: tuning::Inlining::default(),
            builder,
        }
    }

    /// The entry block's code goes wherever the builder stands.
    fn body(&mut self) {
        for block in &self.function.blocks {
            if block.label != Label(0) {
                self.builder.switch_to_block(self.targets[block.label.0].block);
            }
            for inst in &block.insts {
                let result = self.inst(inst, block.label);
                self.temps.extend(inst.temp.map(|_| result));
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
            InstKind::Load(address) => vec![self.load(address, self.function.result_of(inst))],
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
            InstKind::Phi(_) => vec![self.builder.block_params(self.targets[here.0].block)[0]],
            InstKind::Extract(from, index) => vec![self.scalars(from)[index]],
            InstKind::Insert(into, field, index) => self.insert(inst, into, field, index),
            InstKind::Select(ref operands) => {
                let [cond, yes, no] = operands.map(|value| self.value(value));
                vec![self.builder.ins().select(cond, yes, no)]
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
            None => {
                let types = scalars(self.function.result_of(inst));
                types.iter().map(|ty| self.zero(ty)).collect()
            }
        };
        fields[index] = self.value(field);
        fields
    }

    fn terminator(&mut self, terminator: &Terminator, here: Label) {
        match *terminator {
            Terminator::Ret(value) => {
                let results = self.scalars(value);
                self.ret(&results);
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
            _ => vec![self.value(value)],
        }
    }

    fn value(&mut self, value: Value) -> clif::Value {
        match value {
            Value::Void => unreachable!("void is no operand"),
            Value::I1(b) => self.builder.ins().iconst(types::I8, i64::from(b)),
            Value::I8(n) => self.builder.ins().iconst(types::I8, i64::from(n.cast_unsigned())),
            Value::I16(n) => self.builder.ins().iconst(types::I16, i64::from(n.cast_unsigned())),
            Value::I32(n) => self.builder.ins().iconst(types::I32, i64::from(n.cast_unsigned())),
            Value::I64(n) => self.builder.ins().iconst(types::I64, n),
            Value::F32(bits) => self.builder.ins().f32const(f32::from_bits(bits)),
            Value::F64(bits) => self.builder.ins().f64const(f64::from_bits(bits)),
            Value::Temp(index) => self.temps[index][0],
            Value::Param(index) => self.params[index],
            Value::Text(index) => {
                self.pointer(self.environment.module.texts[index].0.as_ptr().expose_provenance())
            }
            Value::Fixed(index) => self.fixed(self.function.fixed[index].0),
        }
    }

    /// Something in this process. The code runs nowhere else, so it can hold addresses.
    fn pointer(&mut self, address: usize) -> clif::Value {
        self.builder.ins().iconst(self.environment.target.pointer_type(), address as i64)
    }
}

#[cfg(test)]
mod tests;
