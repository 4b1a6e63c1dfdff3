//! The standard packages that have no source: each member is something that the
//! checker knows already.

use super::checked::{Callee, Type};
use super::fmt::Printer;
use super::intrinsic::Intrinsic;
use super::names::{Entity, predeclared};
use super::scope::Scope;

const BUILTIN: [&str; 8] = ["println", "print", "input", "exit", "panic", "len", "min", "max"];

/// What a program can name in package `runtime`. The rest of that is for compiled code.
pub const IN_RUNTIME: [&str; 5] = ["Error", "GC", "KeepAlive", "MemStats", "ReadMemStats"];

pub fn members(package: &str) -> Scope {
    let members = match package {
        "fmt" => vec![
            ("Print", Entity::Printer(Printer::FmtPrint)),
            ("Println", Entity::Printer(Printer::FmtPrintln)),
            ("Printf", Entity::Printer(Printer::FmtPrintf)),
        ],
        "os" => vec![("Exit", Entity::Function(Callee::Exit))],
        "builtin" => {
            BUILTIN.into_iter().filter_map(|name| Some((name, predeclared(name)?))).collect()
        }
        "unsafe" => vec![
            ("Pointer", Entity::Type(Type::UnsafePointer)),
            ("Sizeof", Entity::Intrinsic(Intrinsic::Sizeof)),
            ("Alignof", Entity::Intrinsic(Intrinsic::Alignof)),
            ("Offsetof", Entity::Intrinsic(Intrinsic::Offsetof)),
            ("Add", Entity::Intrinsic(Intrinsic::Add)),
            ("Slice", Entity::Intrinsic(Intrinsic::Slice)),
            ("String", Entity::Intrinsic(Intrinsic::String)),
            ("SliceData", Entity::Intrinsic(Intrinsic::SliceData)),
            ("StringData", Entity::Intrinsic(Intrinsic::StringData)),
        ],
        _ => Vec::new(),
    };
    members.into_iter().map(|(name, entity)| (name.into(), entity)).collect()
}
