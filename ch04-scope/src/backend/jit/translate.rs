//! Rewrites one function of our IR in Cranelift's, which is much like it.

mod call;
mod jump;
mod memory;

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, types};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use crate::ir::*;

/// What all the functions of a program share.
pub struct Environment<'a> {
    pub module: &'a Module,
    pub target: TargetFrontendConfig,
    /// The address of the globals, which have eight bytes each.
    pub globals: usize,
}

impl Environment<'_> {
    pub fn translate(&self, function: &Function) -> clif::Function {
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

    /// The kind of register that holds a value of this type.
    fn register(&self, ty: &Type) -> clif::Type {
        match ty {
            Type::I32 => types::I32,
            Type::Void => unreachable!("only a scalar has a register"),
        }
    }
}

/// Cranelift has no void: a value is any number of scalars.
fn scalars(ty: &Type) -> &[Type] {
    match ty {
        Type::Void => &[],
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
    targets: Vec<jump::Target>,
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
            targets: jump::targets(function, builder),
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
                let result = self.inst(inst);
                self.temps.extend(inst.temp.map(|_| result));
            }
            self.terminator(&block.terminator);
        }
    }

    fn inst(&mut self, inst: &Inst) -> Vec<clif::Value> {
        match inst.kind {
            InstKind::Binary(op, left, right) => vec![self.binary(op, left, right)],
            InstKind::Call(callee, ref args) => self.call(callee, args),
            InstKind::Load(address) => vec![self.load(address)],
            InstKind::Store(value, address) => {
                self.store(value, address);
                Vec::new()
            }
        }
    }

    fn binary(&mut self, op: Op, left: Value, right: Value) -> clif::Value {
        let (a, b) = (self.value(left), self.value(right));
        let ins = self.builder.ins();
        match op {
            Op::Add => ins.iadd(a, b),
            Op::Sub => ins.isub(a, b),
            Op::Mul => ins.imul(a, b),
            Op::SDiv => ins.sdiv(a, b),
        }
    }

    fn terminator(&mut self, terminator: &Terminator) {
        match *terminator {
            Terminator::Ret(value) => {
                let results = self.scalars(value);
                self.builder.ins().return_(&results);
            }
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
            Value::I32(n) => self.builder.ins().iconst(types::I32, i64::from(n.cast_unsigned())),
            Value::Temp(index) => self.temps[index][0],
            Value::Param(index) => self.params[index],
        }
    }

    /// Something in this process. The code runs nowhere else, so it can hold addresses.
    fn pointer(&mut self, address: usize) -> clif::Value {
        self.builder.ins().iconst(self.environment.target.pointer_type(), address as i64)
    }
}
