//! Long literals of constants. A store for each of ten thousand numbers would take LLVM
//! minutes, so we lay the bytes out now, and the program copies them all at once.

use super::Generator;
use crate::check::checked::{Class, Expr, ExprKind, Type};
use crate::ir::{Cell, Table, Value};

/// A literal with fewer numbers than this is clearer as stores.
const FEWEST_NUMBERS: u64 = 64;

/// One that is mostly left out is smaller as stores.
const MOST_BYTES_FOR_EACH: u64 = 64;

/// How many numbers, bools and strings make up a value, if it reads nothing and calls nothing.
pub fn constants_in(value: &Expr) -> Option<u64> {
    match &value.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::String(_) => Some(1),
        ExprKind::Zero => Some(0),
        ExprKind::Composite(parts) => parts.iter().map(|(_, part)| constants_in(part)).sum(),
        _ => None,
    }
}

struct Image {
    bytes: Vec<u8>,
    /// Where each string starts, and the index of its text.
    texts: Vec<(usize, usize)>,
}

impl Generator<'_> {
    /// The address of a copy of a value, if that is known and worth keeping in the module.
    pub(super) fn image(&mut self, value: &Expr) -> Option<Value> {
        let (count, size) = (constants_in(value)?, self.size(value.ty));
        if count < FEWEST_NUMBERS || size > count * MOST_BYTES_FOR_EACH {
            return None;
        }
        let mut image = Image { bytes: vec![0; size as usize], texts: Vec::new() };
        self.paint(value, &mut image, 0);
        if image.texts.is_empty() {
            return Some(self.needs.texts.address(&image.bytes));
        }
        // Only a table can point to the bytes of a string. This one has a row for each word.
        let word = self.size(Type::UnsafePointer) as usize;
        let number = |bytes: &[u8]| {
            bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
        };
        let mut rows: Vec<_> =
            image.bytes.chunks(word).map(|bytes| vec![Cell::Word(number(bytes))]).collect();
        for (at, text) in image.texts {
            rows[at / word][0] = Cell::Start(text);
        }
        let comment = self.program.types.name(value.ty, "");
        Some(Value::Table(self.needs.descriptors.add(Table { kind: "word", comment, rows })))
    }

    /// Writes a value, `at` so many bytes into the image. Every target has the low byte first.
    fn paint(&mut self, value: &Expr, image: &mut Image, at: usize) {
        let size = self.size(value.ty) as usize;
        let bits = match &value.kind {
            ExprKind::Int(n) => n.cast_unsigned(),
            ExprKind::Float(x) if size == 4 => (*x as f32).to_bits().into(),
            ExprKind::Float(x) => x.to_bits(),
            ExprKind::Bool(b) => (*b).into(),
            ExprKind::String(text) => {
                image.texts.push((at, self.needs.texts.index(text)));
                return self.paint(
                    &Expr::int(text.len() as i64),
                    image,
                    at + self.size(Type::UnsafePointer) as usize,
                );
            }
            ExprKind::Composite(parts) => {
                for (index, part) in parts {
                    let offset = match self.class(value.ty) {
                        Class::Array { element, .. } => *index as u64 * self.size(element),
                        _ => self.program.types.offset(value.ty, *index),
                    };
                    self.paint(part, image, at + offset as usize);
                }
                return;
            }
            _ => return,
        };
        image.bytes[at..][..size].copy_from_slice(&bits.to_le_bytes()[..size]);
    }
}
