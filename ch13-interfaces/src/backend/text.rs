//! The last two steps to LLVM's text, on all cores. Each takes one function at a time, and does
//! what [`Module::record_roots`] and the module's `Display` do.

use std::io::{self, Write};
use std::mem;

use super::cores;
use crate::ir::{Module, Rooting};
use crate::support::source::Sources;

/// How many pieces of text may wait to be written.
const BATCH: usize = 8192;

pub fn record_roots(module: &mut Module, word: u64) {
    if let Some(rooting) = Rooting::of(module, word) {
        let functions = mem::take(&mut module.functions).into_iter().enumerate().collect();
        module.functions =
            cores::map(functions, || |(index, function)| rooting.apply(index, function));
    }
}

pub fn write(
    out: &mut dyn Write,
    module: &Module,
    source: Option<&Sources>,
    brief: bool,
) -> io::Result<()> {
    let text = module.text(source, brief);
    for batch in Vec::from_iter(0..text.pieces()).chunks(BATCH) {
        let pieces = cores::map(batch.to_vec(), || |index| text.piece(index).to_string());
        pieces.iter().try_for_each(|piece| out.write_all(piece.as_bytes()))?;
    }
    Ok(())
}
