//! Copying and clearing runs of bytes. One that is known to be short is a few loads and
//! stores, and any other is a call.

use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData};

use super::Translator;
use crate::backend::jit::runtime::memory;
use crate::ir::{Type, Value};

const LONGEST_IN_PLACE: u64 = 64;

impl Translator<'_, '_> {
    pub(super) fn move_bytes(&mut self, to: Value, from: Value, size: Value) {
        let [to, from, length] = [to, from, size].map(|value| self.value(value));
        let Some(size) = short(size) else {
            let params = [Type::Pointer, Type::Pointer, Type::I32];
            self.call_runtime(
                memory::move_bytes as *const (),
                &params,
                &Type::Void,
                &[to, from, length],
            );
            return;
        };
        // All the loads come first, in case the two places overlap.
        let loaded: Vec<_> = pieces(size)
            .map(|(ty, offset)| (self.builder.ins().load(ty, unaligned(), from, offset), offset))
            .collect();
        for (piece, offset) in loaded {
            self.builder.ins().store(unaligned(), piece, to, offset);
        }
    }

    pub(super) fn clear_bytes(&mut self, to: Value, size: Value) {
        let [to, length] = [to, size].map(|value| self.value(value));
        let Some(size) = short(size) else {
            self.call_runtime(
                memory::clear_bytes as *const (),
                &[Type::Pointer, Type::I32],
                &Type::Void,
                &[to, length],
            );
            return;
        };
        for (ty, offset) in pieces(size) {
            let zero = self.builder.ins().iconst(ty, 0);
            self.builder.ins().store(unaligned(), zero, to, offset);
        }
    }
}

fn short(size: Value) -> Option<u64> {
    size.as_integer().map(i64::cast_unsigned).filter(|&size| size <= LONGEST_IN_PLACE)
}

/// Cuts a run into integers, each as wide as will fit, and gives the offset of each.
fn pieces(size: u64) -> impl Iterator<Item = (clif::Type, i32)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let (offset, bytes) = (done, 1 << (size - done).min(8).checked_ilog2()?);
        done += bytes;
        Some((clif::Type::int_with_byte_size(bytes as u16)?, offset as i32))
    })
}

fn unaligned() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}
