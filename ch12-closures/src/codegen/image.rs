//! Long literals of constants. A store for each of ten thousand numbers would take LLVM
//! minutes, so we lay the bytes out now, and the program copies them all at once.

use super::Generator;
use crate::check::checked::{Class, Expr, ExprKind};

/// A literal with fewer numbers than this is clearer as stores.
const FEWEST_NUMBERS: u64 = 64;

/// One that is mostly left out is smaller as stores.
const MOST_BYTES_FOR_EACH: u64 = 64;

/// How many numbers and bools make up a value, if it reads nothing and calls nothing.
pub fn constants_in(value: &Expr) -> Option<u64> {
    match &value.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) => Some(1),
        ExprKind::Zero => Some(0),
        ExprKind::Composite(parts) => parts.iter().map(|(_, part)| constants_in(part)).sum(),
        _ => None,
    }
}

impl Generator<'_> {
    /// The bytes of a value, if they are known and worth keeping in the module.
    pub(super) fn image(&self, value: &Expr) -> Option<Vec<u8>> {
        let (count, size) = (constants_in(value)?, self.size(value.ty));
        (count >= FEWEST_NUMBERS && size <= count * MOST_BYTES_FOR_EACH).then(|| {
            let mut bytes = vec![0; size as usize];
            self.paint(value, &mut bytes);
            bytes
        })
    }

    /// Writes a value at the start of `bytes`. Every target has the low byte first.
    fn paint(&self, value: &Expr, bytes: &mut [u8]) {
        let size = self.size(value.ty) as usize;
        let bits = match &value.kind {
            ExprKind::Int(n) => n.cast_unsigned(),
            ExprKind::Float(x) if size == 4 => (*x as f32).to_bits().into(),
            ExprKind::Float(x) => x.to_bits(),
            ExprKind::Bool(b) => (*b).into(),
            ExprKind::Composite(parts) => {
                for (index, part) in parts {
                    let offset = match self.class(value.ty) {
                        Class::Array { element, .. } => *index as u64 * self.size(element),
                        _ => self.program.types.offset(value.ty, *index),
                    };
                    self.paint(part, &mut bytes[offset as usize..]);
                }
                return;
            }
            _ => return,
        };
        bytes[..size].copy_from_slice(&bits.to_le_bytes()[..size]);
    }
}
