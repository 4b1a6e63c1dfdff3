//! Printing, as a run of calls that each write one thing. As with any call, all
//! the arguments are computed before it begins.

use super::Generator;
use crate::check::checked::Expr;
use crate::ir::builtin::Builtin;
use crate::ir::{Block, Type, Value};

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
