//! The last two steps to LLVM's text, on all cores. It does what [`Module::record_roots`] and the
//! module's `Display` do, but takes a few functions through both at a time, while they are in the
//! processor's cache.

mod quick;

use std::io::{self, Write};
use std::{iter, mem};

use super::cores;
use crate::ir::{Builder, Function, Module, Rooting, Used};

/// How many functions make one piece of the text.
const PIECE: usize = 16;

/// Takes a module whose roots are not yet recorded, and uses up its functions' bodies. A pointer
/// has `word` bytes.
pub fn write(out: &mut dyn Write, module: &mut Module, word: u64) -> io::Result<()> {
    let rooting = Rooting::of(module, word);
    let mut functions = module.functions.iter_mut().map(take_body).enumerate();
    let share = || Some(Vec::from_iter(functions.by_ref().take(PIECE)));
    let shares = iter::from_fn(share).take_while(|share| !share.is_empty()).collect();
    let pieces = cores::map(shares, |share| piece(module, rooting.as_ref(), share));

    // The header stands first, but only now is it known what that has to hold.
    let (mut used, mut texts) = (Used::default(), Vec::new());
    for (text, used_there) in pieces {
        used.merge(used_there);
        texts.push(text);
    }
    write!(out, "{}", module.header(used))?;
    texts.iter().try_for_each(|text| out.write_all(text.as_bytes()))
}

/// Gives the whole function, and leaves in its place what a call has to know of it.
fn take_body(function: &mut Function) -> Function {
    let (empty, _) = Builder::new(function.symbol.clone(), function.result.clone());
    let Function { is_guard, external, .. } = *function;
    let (params, signed_params) = (function.params.clone(), function.signed_params.clone());
    let head = Function { params, signed_params, is_guard, external, ..empty.finish() };
    mem::replace(function, head)
}

/// The text of some functions, each with its index, and what they refer to.
fn piece(
    module: &Module,
    rooting: Option<&Rooting>,
    functions: Vec<(usize, Function)>,
) -> (String, Used) {
    let (mut text, mut used) = (String::new(), Used::default());
    for (index, mut function) in functions {
        if let Some(rooting) = rooting {
            function = rooting.apply(index, function);
        }
        if index > 0 {
            text.push('\n');
        }
        quick::function(&mut text, module, &function);
        used.add_signature(&function);
        if function.external.is_none() {
            used.add_body(&function);
        }
    }
    (text, used)
}
