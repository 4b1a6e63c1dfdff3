//! Strings. A string is a pointer to bytes that never change, and their number. The two
//! travel together as one value, and the runtime does all that looks at the bytes.

use super::Generator;
use super::operator::instruction;
use crate::check::checked::Type;
use crate::ir::{Block, Builtin, Value};
use crate::syntax::ast::BinaryOp;

impl Generator<'_> {
    pub(super) fn string(&mut self, text: &[u8]) -> Value {
        let parts = self.needs.texts.address_and_length(text);
        self.ir.record(parts)
    }

    /// `+`, or a comparison of order. The runtime answers that with a number below, at or above 0.
    pub(super) fn on_strings(
        &mut self,
        block: &mut Block,
        op: BinaryOp,
        left: Value,
        right: Value,
    ) -> Value {
        if op == BinaryOp::Add {
            return self.call_runtime(block, "Concat", vec![left, right]);
        }
        let order = self.call_runtime(block, "CompareStrings", vec![left, right]);
        self.ir.binary(block, instruction(op, self.class(Type::Int)), order, Value::I32(0))
    }

    /// The same bytes as a slice of the type `ty`, for the runtime to copy from.
    pub(super) fn as_bytes(&mut self, block: &mut Block, text: Value, ty: Type) -> Value {
        let [start, length] = [0, 1].map(|part| self.ir.extract(block, text, part));
        self.header(block, ty, [start, length, length])
    }

    /// Calls a builtin that takes a string as its two parts.
    pub(super) fn with_text(&mut self, block: &mut Block, builtin: Builtin, text: Value) -> Value {
        let parts = [0, 1].map(|part| self.ir.extract(block, text, part));
        self.builtin(block, builtin, parts.into())
    }
}
