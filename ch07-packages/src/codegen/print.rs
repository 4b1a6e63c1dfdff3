//! Printing, as a run of calls that each write one thing. As with any call, all
//! the arguments are computed before it begins.

use rustc_hash::FxHashMap;

use super::Generator;
use crate::check::checked::{Expr, Piece};
use crate::ir::builtin::Builtin;
use crate::ir::{Block, Text, Type, Value};

/// The module's string constants, each held once.
#[derive(Default)]
pub struct Texts {
    pub list: Vec<Text>,
    index_of: FxHashMap<Vec<u8>, usize>,
}

impl Texts {
    pub fn address_and_length(&mut self, text: &[u8]) -> Vec<Value> {
        let index = *self.index_of.entry(text.to_vec()).or_insert_with(|| {
            self.list.push(Text(text.to_vec()));
            self.list.len() - 1
        });
        vec![Value::Text(index), Value::I32(text.len() as i32)]
    }
}

impl Generator<'_> {
    pub(super) fn println(&mut self, block: &mut Block, args: &[Expr]) {
        let values = self.values(block, args);
        for (index, &value) in values.iter().enumerate() {
            if index > 0 {
                self.print_byte(block, b' ');
            }
            // A last int and the line end are one call, the commonest of all.
            if index + 1 == values.len() && *self.ir.type_of(value) == Type::I32 {
                self.builtin(block, Builtin::Println, vec![value]);
                return;
            }
            self.print_value(block, value);
        }
        self.print_byte(block, b'\n');
    }

    pub(super) fn print(&mut self, block: &mut Block, args: &[Expr], pieces: &[Piece]) {
        let (values, mut used) = (self.values(block, args), 0);
        for piece in pieces {
            match piece {
                Piece::Text(text) => {
                    self.print_text(block, text);
                    continue;
                }
                Piece::Plain => self.print_value(block, values[used]),
                Piece::Formatted(format) => {
                    let mut args = vec![self.as_int(block, values[used])];
                    args.extend(format.to_ints().map(Value::I32));
                    self.builtin(block, Builtin::PrintFormatted, args);
                }
                Piece::Skipped => {}
            }
            used += 1;
        }
    }

    fn as_int(&mut self, block: &mut Block, value: Value) -> Value {
        match self.ir.type_of(value) {
            Type::I1 => self.ir.select(block, value, Value::I32(1), Value::I32(0)),
            _ => value,
        }
    }

    fn print_text(&mut self, block: &mut Block, text: &[u8]) {
        if let [byte] = text {
            return self.print_byte(block, *byte);
        }
        let args = self.texts.address_and_length(text);
        self.builtin(block, Builtin::PrintText, args);
    }

    fn print_value(&mut self, block: &mut Block, value: Value) {
        let builtin = if *self.ir.type_of(value) == Type::I1 {
            Builtin::PrintBool
        } else {
            Builtin::PrintInt
        };
        self.builtin(block, builtin, vec![value]);
    }

    fn print_byte(&mut self, block: &mut Block, byte: u8) {
        self.builtin(block, Builtin::PrintChar, vec![Value::I32(byte.into())]);
    }
}
