//! What no µGo program can show on every machine.

use cranelift_codegen::ir::ArgumentExtension;
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use pretty_assertions::assert_eq;

use super::Environment;
use crate::backend::jit;
use crate::ir::*;

fn module(functions: Vec<Function>) -> Module {
    Module {
        structs: Vec::new(),
        texts: Vec::new(),
        tables: Vec::new(),
        globals: Vec::new(),
        functions,
    }
}

#[test]
fn only_a_call_to_the_runtime_extends_a_bool() {
    let host = cranelift_native::builder().unwrap();
    let host = host.finish(jit::settings::Flags::new(jit::settings::builder())).unwrap();
    let target = TargetFrontendConfig {
        default_call_conv: CallConv::AppleAarch64,
        ..host.frontend_config()
    };
    let module = module(vec![Builder::new("main".into(), Type::I32).0.finish()]);
    let environment = Environment::new(&module, target, 0);
    let own = environment.signature(&[Type::I1], &Type::I1);
    let runtime = environment.runtime_signature(&[Type::I1], &Type::Void);
    assert_eq!(own.params[0].extension, ArgumentExtension::None);
    assert_eq!(own.returns[0].extension, ArgumentExtension::None);
    assert_eq!(runtime.params[0].extension, ArgumentExtension::Uext);
}

#[test]
fn fields_may_be_inserted_in_any_order() {
    let pair = Type::Struct(vec![Type::I32, Type::I32]);
    let (mut ir, entry) = Builder::new("main".into(), Type::I32);
    ir.ret(entry, Value::Temp(2));
    let mut main = ir.finish();
    main.temps = vec![pair.clone(), pair, Type::I32];
    let kinds = [
        InstKind::Insert(None, Value::I32(20), 1),
        InstKind::Insert(Some(Value::Temp(0)), Value::I32(10), 0),
        InstKind::Extract(Value::Temp(1), 1),
    ];
    for (temp, kind) in kinds.into_iter().enumerate() {
        main.blocks[0].insts.push(Inst { temp: Some(temp), kind, origin: None });
    }
    let module = module(vec![main]);
    for warmup in [None, Some(0)] {
        assert_eq!(jit::run(&module, Vec::new(), warmup), Ok(20));
    }
}
