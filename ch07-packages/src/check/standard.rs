//! What the standard packages hold. They have no source: each member is something
//! that the checker knows already.

use super::checked::Callee;
use super::fmt::Printer;
use super::names::{Entity, predeclared};
use super::scope::Scope;

const BUILTIN: [&str; 8] = ["println", "print", "input", "exit", "panic", "len", "min", "max"];

pub fn members(package: &str) -> Scope {
    let members = match package {
        "fmt" => vec![
            ("Print", Entity::Printer(Printer::FmtPrint)),
            ("Println", Entity::Printer(Printer::FmtPrintln)),
            ("Printf", Entity::Printer(Printer::FmtPrintf)),
        ],
        "os" => vec![("Exit", Entity::Function(Callee::Exit))],
        _ => BUILTIN.into_iter().filter_map(|name| Some((name, predeclared(name)?))).collect(),
    };
    members.into_iter().map(|(name, entity)| (name.into(), entity)).collect()
}
