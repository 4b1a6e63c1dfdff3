//! The two ways between the interpreter and machine code. The one keeps arguments and results in
//! arrays, a word for each scalar, and the other passes them as its signature says.

use cranelift_codegen::ir::{
    self as clif, AbiParam, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, types,
};
use cranelift_frontend::FunctionBuilder;

use super::environment::Environment;
use crate::ir::Type;

/// What both lead to or from: it takes the callee, the arguments, and room for the results.
pub type Caller = extern "C" fn(usize, *const u64, *mut u64);

const WORD: usize = size_of::<u64>();

impl Environment<'_> {
    /// A [`Caller`] for machine code of this signature.
    pub fn bridge(&self, signature: clif::Signature) -> clif::Function {
        self.build(self.caller_signature(), |builder, params| {
            let args = load(builder, &signature.params, params[1]);
            let signature = builder.import_signature(signature);
            let call = builder.ins().call_indirect(signature, params[0], &args);
            let results = builder.inst_results(call).to_vec();
            store(builder, &results, params[2]);
            builder.ins().return_(&[]);
        })
    }

    /// Machine code of this signature, which hands its work to `caller`. Its last argument is the callee.
    pub fn stub(&self, signature: clif::Signature, caller: Caller) -> clif::Function {
        let (word, returns) = (self.target.pointer_type(), signature.returns.clone());
        self.build(signature, |builder, params| {
            let [args, results] = [params.len(), returns.len()].map(|count| {
                let slot = StackSlotData::new(
                    StackSlotKind::ExplicitSlot,
                    (count * WORD) as u32,
                    WORD.ilog2() as u8,
                );
                let slot = builder.create_sized_stack_slot(slot);
                builder.ins().stack_addr(word, slot, 0)
            });
            store(builder, &params, args);
            let signature = builder.import_signature(self.caller_signature());
            let caller =
                builder.ins().iconst(word, (caller as *const ()).expose_provenance() as i64);
            builder.ins().call_indirect(
                signature,
                caller,
                &[params[params.len() - 1], args, results],
            );
            let results = load(builder, &returns, results);
            builder.ins().return_(&results);
        })
    }

    fn caller_signature(&self) -> clif::Signature {
        self.signature(&[Type::Pointer, Type::Pointer, Type::Pointer], &Type::Void)
    }
}

/// Every host has the low byte first, so a narrow value is the start of its word.
fn load(builder: &mut FunctionBuilder, types: &[AbiParam], array: clif::Value) -> Vec<clif::Value> {
    let load = |(index, ty): (usize, &AbiParam)| {
        builder.ins().load(ty.value_type, MemFlagsData::trusted(), array, (index * WORD) as i32)
    };
    types.iter().enumerate().map(load).collect()
}

fn store(builder: &mut FunctionBuilder, values: &[clif::Value], array: clif::Value) {
    let zero = builder.ins().iconst(types::I64, 0);
    for (index, &value) in values.iter().enumerate() {
        builder.ins().store(MemFlagsData::trusted(), zero, array, (index * WORD) as i32);
        builder.ins().store(MemFlagsData::trusted(), value, array, (index * WORD) as i32);
    }
}
