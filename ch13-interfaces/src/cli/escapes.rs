//! `check --escapes`: which variables move to the heap, and why.

use std::io::{self, Write};

use crate::check::checked::{ENVIRONMENT, Escape, Local, Origin, Program, UNNAMED};
use crate::support::source::{Position, Sources};

/// One line for each, in source order.
pub fn write(out: &mut dyn Write, program: &Program, sources: &Sources) -> io::Result<()> {
    let own = program.functions.iter().filter(|function| function.origin == Origin::Program);
    let mut locals: Vec<&Local> = own.flat_map(|function| &function.locals).collect();
    locals.sort_by_key(|local| local.span);
    for Local { name, ty, span, escape, .. } in locals {
        let Some(escape) = escape else { continue };
        let (source, ty) = (&sources[*span], program.types.name(*ty, "main"));
        let Position { line, column } = source.position(span.start);
        let what = match name.as_str() {
            UNNAMED => format!("this new {ty}"),
            ENVIRONMENT => "this closure".into(),
            // Only the compiler's own variables have a dot in their name.
            _ if name.contains('.') => format!("the copy of this {ty}"),
            _ => format!("`{name}`"),
        };
        writeln!(
            out,
            "{}:{line}:{column}: {what} moves to the heap: {}",
            source.name,
            reason(*escape, program)
        )?;
    }
    Ok(())
}

fn reason(escape: Escape, program: &Program) -> String {
    match escape {
        Escape::TooLarge => "it is too large for the frame".into(),
        Escape::Returned => "its address is returned".into(),
        Escape::InGlobal => "its address is stored in a global".into(),
        Escape::ThroughPointer => "its address is stored through a pointer".into(),
        Escape::ToInteger => "its address is turned into an integer".into(),
        Escape::InMap => "its address is stored in a map".into(),
        Escape::InString => "a string is made of it".into(),
        Escape::Appended => "its address is appended to a slice".into(),
        Escape::Passed(function) => format!(
            "its address is passed to `{}`, which may keep it",
            program.functions[function].name
        ),
        Escape::PassedToValue => {
            "its address is passed to a function value, which may keep it".into()
        }
        Escape::MethodCalled => {
            "a method is called on it through an interface, and may keep it".into()
        }
        Escape::FromClosure => "a closure stores or returns its address".into(),
        Escape::OutlivesRound => "its address outlives a round of its loop".into(),
    }
}
