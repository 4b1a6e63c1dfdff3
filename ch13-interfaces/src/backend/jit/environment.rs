//! What all the functions of a running program share, and how they call each other.

use cranelift_codegen::ir::{self as clif, AbiParam, types};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use super::entries::Entries;
use super::layout::{lay_out, scalars};
use super::runtime;
use super::tables::Tables;
use super::tuning::{Profile, Structs};
use crate::ir::{Function, Module, Rooting, Type};

pub struct Environment<'a> {
    pub module: &'a Module,
    pub structs: Structs<'a>,
    rooting: Option<Rooting>,
    pub target: TargetFrontendConfig,
    /// The address of the globals, and how far from there each of them starts.
    pub globals: usize,
    pub offsets: Vec<i32>,
    pub tables: Tables,
    pub entries: Entries,
    pub profile: Profile,
    /// The lowest address that the stack may grow down to.
    pub stack_limit: usize,
}

impl<'a> Environment<'a> {
    pub fn new(module: &'a Module, target: TargetFrontendConfig, stack_limit: usize) -> Self {
        let (offsets, size) = lay_out(&module.globals);
        let entries = Entries::new(module.functions.len());
        Environment {
            module,
            structs: module.structs.iter().map(|(name, fields)| (name, &fields[..])).collect(),
            rooting: Rooting::of(module, size_of::<usize>() as u64),
            target,
            globals: runtime::memory::for_globals(size).expose_provenance(),
            offsets,
            tables: Tables::new(module, |function| entries.get(function).place()),
            entries,
            profile: Profile::new(module.functions.len()),
            stack_limit,
        }
    }

    /// Takes some version of the module's function with this index.
    pub fn with_roots(&self, index: usize, function: Function) -> Function {
        match &self.rooting {
            Some(rooting) => rooting.apply(index, function),
            None => function,
        }
    }

    /// A function in Cranelift's IR, which `body` fills from its parameters.
    pub fn build(
        &self,
        signature: clif::Signature,
        body: impl FnOnce(&mut FunctionBuilder, Vec<clif::Value>),
    ) -> clif::Function {
        let mut function = clif::Function::with_name_signature(Default::default(), signature);
        let mut scratch = FunctionBuilderContext::new();
        let mut builder = FunctionBuilder::new(&mut function, &mut scratch);
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        builder.seal_block(entry);
        let params = builder.block_params(entry).to_vec();
        body(&mut builder, params);
        builder.seal_all_blocks();
        builder.finalize(self.target);
        function
    }

    /// A function's own, and its entry at the end. C's conventions let a callee ignore that.
    pub fn entry_signature(&self, params: &[Type], result: &Type) -> clif::Signature {
        let mut signature = self.signature(params, result);
        signature.params.push(AbiParam::new(self.target.pointer_type()));
        signature
    }

    pub fn signature(&self, params: &[Type], result: &Type) -> clif::Signature {
        let mut signature = clif::Signature::new(self.target.default_call_conv);
        let param = |ty: &Type| AbiParam::new(self.register(ty));
        signature.params.extend(params.iter().flat_map(scalars).map(param));
        signature.returns.extend(scalars(result).into_iter().map(param));
        signature
    }

    /// A `bool` of the runtime's is a whole register, whose other bits must be zero.
    /// Our own functions do without that: for an extended argument on the stack,
    /// Cranelift writes more bytes than Apple's convention leaves room for.
    pub fn runtime_signature(&self, params: &[Type], result: &Type) -> clif::Signature {
        let mut signature = self.signature(params, result);
        for (param, ty) in signature.params.iter_mut().zip(params) {
            if *ty == Type::I1 {
                *param = param.uext();
            }
        }
        signature
    }

    /// The kind of register that holds a value of this type.
    pub fn register(&self, ty: &Type) -> clif::Type {
        match ty {
            Type::I1 | Type::I8 => types::I8,
            Type::I16 => types::I16,
            Type::I32 => types::I32,
            Type::I64 => types::I64,
            Type::F32 => types::F32,
            Type::F64 => types::F64,
            Type::Pointer | Type::PointerTo(_) => self.target.pointer_type(),
            Type::Void
            | Type::Struct(_)
            | Type::Array(..)
            | Type::Named(_)
            | Type::Function(..) => {
                unreachable!("only a scalar has a register")
            }
        }
    }
}
