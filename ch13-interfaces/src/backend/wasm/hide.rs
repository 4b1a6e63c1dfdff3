//! Keeps LLVM from knowing which function a pointer leads to.
//!
//! Methods share slots. So behind an assertion that always fails, LLVM may look into a table, find
//! a method of another type, and call it by name. That call never runs, and a processor does not
//! mind. But WebAssembly checks the type of every direct call, and would refuse the whole module.

use std::mem;

use crate::ir::{Block, Builder, Callee, Function, InstKind, Module, Type};
use crate::support::span::Span;

/// It is compiled apart from the module, so LLVM cannot see that it does nothing.
pub const DEFINITION: &str = "
define hidden i8* @ugo_builtin_hide(i8* %code) {
  ret i8* %code
}
";

/// Passes each pointer that is called through that function.
pub fn hide_callees(module: &mut Module) {
    let hide = Callee::Function(module.functions.len());
    let functions = mem::take(&mut module.functions).into_iter();
    module.functions = functions.map(|function| rebuilt(function, hide)).collect();

    let (mut declaration, _) = Builder::new("ugo_builtin_hide".into(), Type::Pointer);
    declaration.param("code", Type::Pointer);
    let nowhere = Span { file: 0, start: 0, end: 0 };
    module.functions.push(Function { external: Some(nowhere), ..declaration.finish() });
}

fn rebuilt(function: Function, hide: Callee) -> Function {
    let (mut ir, blocks) = Builder::reopen(function);
    for old in blocks {
        let mut block = Block::again(old.label);
        for mut inst in old.insts {
            if let InstKind::Call(Callee::Indirect(code), _) = &mut inst.kind {
                let ty = ir.type_of(*code).clone();
                let plain = ir.retype(&mut block, *code, Type::Pointer);
                let hidden = ir.call(&mut block, hide, vec![plain], Type::Pointer);
                *code = ir.retype(&mut block, hidden, ty);
            }
            block.keep(inst);
        }
        ir.terminate(block, old.terminator);
    }
    ir.finish()
}
