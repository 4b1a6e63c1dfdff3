//! `println`, as a run of calls that each write one thing. As with any call, all
//! the arguments are computed before it begins.

use super::Generator;
use crate::check::checked::{Type, Values};
use crate::ir::{Block, Builtin, Value};

impl Generator<'_> {
    /// Writes the values with spaces between them, and a line end.
    pub(super) fn println(&mut self, block: &mut Block, args: &Values) {
        let values = self.values(block, args);
        for (index, &value) in values.iter().enumerate() {
            if index > 0 {
                self.print_byte(block, b' ');
            }
            // A last int and the line end are one call, the commonest of all.
            if index + 1 == values.len() && args[index].ty == Type::Int {
                self.builtin(block, Builtin::Println, vec![value]);
                return;
            }
            self.print_value(block, value, args[index].ty);
        }
        self.print_byte(block, b'\n');
    }

    pub(super) fn print_value(&mut self, block: &mut Block, value: Value, ty: Type) {
        match ty {
            Type::Bool => self.builtin(block, Builtin::PrintBool, vec![value]),
            Type::Int => self.builtin(block, Builtin::PrintInt, vec![value]),
            _ => self.with_text(block, Builtin::PrintText, value),
        };
    }

    pub(super) fn print_byte(&mut self, block: &mut Block, byte: u8) {
        self.builtin(block, Builtin::PrintChar, vec![Value::I32(byte.into())]);
    }
}
