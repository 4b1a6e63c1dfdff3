//! Function values. One is two pointers: to the code, and to the environment that the code
//! takes before its other arguments.

use smol_str::format_smolstr;

use super::Generator;
use super::home::Home;
use super::types::result_type;
use crate::check::checked::{Expr, Local, Type};
use crate::ir::{self, Address, Block, Value};

impl Generator<'_> {
    pub(super) fn closure(
        &mut self,
        block: &mut Block,
        function: usize,
        environment: &Expr,
    ) -> Value {
        let parts =
            [Value::Function(self.needs.positions[function]), self.expr(block, environment)];
        self.ir.pack(block, &parts)
    }

    /// Calls a function value, which stands among the `args` where its environment belongs.
    pub(super) fn call_value(
        &mut self,
        block: &mut Block,
        mut args: Vec<Value>,
        at: usize,
        may_be_nil: bool,
        results: &[Type],
    ) -> Value {
        let [code, environment] = [0, 1].map(|part| self.ir.extract(block, args[at], part));
        if may_be_nil {
            self.check_nil(block, code);
        }
        args[at] = environment;
        self.ir.call_address(block, code, args, result_type(&self.program.types, results))
    }

    /// A captured variable is like one on the heap: a slot has its address.
    pub(super) fn captured_home(
        &mut self,
        entry: &mut Block,
        local: &Local,
        position: usize,
    ) -> Home {
        let (word, ty) = (self.size(Type::UnsafePointer), self.lower(local.ty).pointer());
        let environment = self.local(entry, 0);
        let environment = self.ir.load(entry, environment, ir::Type::Pointer);
        let cell = self.item(entry, environment, Type::UnsafePointer, Value::I32(position as i32));
        let address = self.ir.load(entry, Address::Pointer(cell), ir::Type::Pointer);
        let (address, slot) = (
            self.ir.retype(entry, address, ty.clone()),
            self.ir.slot(&format_smolstr!("{}.address", local.name), ty, word),
        );
        self.ir.store(entry, address, slot);
        Home::Heap(slot)
    }
}
