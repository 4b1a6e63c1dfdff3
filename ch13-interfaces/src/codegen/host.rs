//! The functions of the library's package `host`. They have no body: a call of one is
//! an instruction, or a call of a builtin.

use super::Generator;
use crate::ir::{Block, Builtin, Cast, FloatOp, MATH, MATH2, Type, Value};

impl Generator<'_> {
    pub(super) fn host(
        &mut self,
        block: &mut Block,
        name: &str,
        args: Vec<Value>,
        result: Type,
    ) -> Value {
        let builtin = match name {
            "Sqrt" => return self.ir.float(block, FloatOp::Sqrt, args[0]),
            "Floor" => return self.ir.float(block, FloatOp::Floor, args[0]),
            "Ceil" => return self.ir.float(block, FloatOp::Ceil, args[0]),
            "Trunc" => return self.ir.float(block, FloatOp::Trunc, args[0]),
            "Float32bits" | "Float32frombits" | "Float64bits" | "Float64frombits" => {
                return self.ir.cast(block, Cast::Bitcast, args[0], result);
            }
            "Move" => {
                self.ir.copy(block, args[0], args[1], args[2]);
                return Value::Void;
            }
            "Clear" => {
                self.ir.clear(block, args[0], args[1]);
                return Value::Void;
            }
            "PrintText" => return self.with_text(block, Builtin::PrintText, args[0]),
            "TypeOf" => return self.ir.extract(block, args[0], 0),
            "DataOf" => return self.ir.extract(block, args[0], 1),
            "Pack" => return self.ir.pack(block, &args),
            "ReadInto" => Builtin::ReadBytes,
            "ArgumentInto" => Builtin::Argument,
            "PrintChar" => Builtin::PrintChar,
            "PrintInt" => Builtin::PrintInt,

            "ReadByte" => Builtin::ReadByte,
            "Exit" => Builtin::Exit,
            "BeginError" => Builtin::BeginError,
            "EndError" => Builtin::EndError,
            "MorePages" => Builtin::MorePages,
            "FreePages" => Builtin::FreePages,
            _ => math(name),
        };
        self.builtin(block, builtin, args)
    }
}

/// The builtin for a function of C's mathematics library, by its name in `host`.
fn math(name: &str) -> Builtin {
    let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
    match (MATH.into_iter().find(is_it), MATH2.into_iter().find(is_it)) {
        (Some(name), _) => Builtin::Math(name),
        (_, Some(name)) => Builtin::Math2(name),
        _ => unreachable!("the host has no {name}"),
    }
}
