//! Printing, as a run of calls that each write one thing. As with any call, all
//! the arguments are computed before it begins.

use super::Generator;
use crate::check::checked::Expr;
use crate::ir::builtin::Builtin;
use crate::ir::{Block, Value};

impl Generator {
    pub(super) fn println(&mut self, block: &mut Block, args: &[Expr]) {
        let values = self.values(block, args);
        for (index, &value) in values.iter().enumerate() {
            if index > 0 {
                self.print_byte(block, b' ');
            }
            // A last int and the line end are one call, the commonest of all.
            if index + 1 == values.len() {
                self.builtin(block, Builtin::Println, vec![value]);
                return;
            }
            self.print_value(block, value);
        }
        self.print_byte(block, b'\n');
    }

    fn print_value(&mut self, block: &mut Block, value: Value) {
        self.builtin(block, Builtin::PrintInt, vec![value]);
    }

    fn print_byte(&mut self, block: &mut Block, byte: u8) {
        self.builtin(block, Builtin::PrintChar, vec![Value::I32(byte.into())]);
    }
}
