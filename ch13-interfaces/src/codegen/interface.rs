//! Interface values, and finding a method in the table of one's dynamic type.

use super::Generator;
use crate::check::checked::{Expr, Type};
use crate::ir::{self, Address, Block, Value};

/// A descriptor starts with its table, and each entry of that has the code and then the selector.
const WORDS_IN_METHOD: usize = 2;

impl Generator<'_> {
    pub(super) fn interface(&mut self, block: &mut Block, dynamic: Type, data: &Expr) -> Value {
        let parts = [Value::Table(self.needs.descriptors.of(dynamic)), self.expr(block, data)];
        self.ir.pack(block, &parts)
    }

    /// The function value for a method: two loads, whatever the type turns out to be.
    pub(super) fn method(&mut self, block: &mut Block, interface: &Expr, selector: usize) -> Value {
        let value = self.expr(block, interface);
        let [descriptor, data] = [0, 1].map(|part| self.ir.extract(block, value, part));
        self.check_nil(block, descriptor);
        let table = self.word(block, descriptor, 0);
        let slot =
            self.program.dispatch.slots[selector].expect("a method that is called has a slot");
        let code = self.word(block, table, slot * WORDS_IN_METHOD);
        self.ir.pack(block, &[code, data])
    }

    /// The pointer that lies this many pointers from an address.
    fn word(&mut self, block: &mut Block, start: Value, index: usize) -> Value {
        let address = self.item(block, start, Type::UnsafePointer, Value::I32(index as i32));
        self.ir.load(block, Address::Pointer(address), ir::Type::Pointer)
    }
}
