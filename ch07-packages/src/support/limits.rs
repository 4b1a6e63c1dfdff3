//! The bounds that keep any input from exhausting time, memory or stack.

use std::{panic, thread};

use crate::support::diagnostic::Diagnostic;

/// The size of one source file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How many errors, or warnings, one run shows.
pub const MAX_SHOWN: usize = 20;

/// The depth of the syntax tree, and the length of a chain of imports.
pub const MAX_DEPTH: u32 = 10_000;

/// The size of an integer constant, as in Go.
pub const MAX_CONSTANT_BITS: u64 = 512;

/// The length of an integer literal, as in Go.
pub const MAX_LITERAL_LENGTH: usize = 10_000;

/// The count of a constant shift, as in Go.
pub const MAX_CONSTANT_SHIFT: u32 = 1074;

/// The width of a `Printf` field, as in Go.
pub const MAX_WIDTH: usize = 1_000_000;

/// The bytes that building string constants may copy in one program. Forty
/// lines that each double a string would otherwise ask for a terabyte.
pub const MAX_STRING_BYTES: usize = 256 << 20;

/// Enough for a tree [`MAX_DEPTH`] deep, even with a debug build's large frames.
const COMPILER_STACK_BYTES: usize = 512 << 20;

/// Runs `pass` on a stack where it may recurse through any tree we accept.
pub fn with_room_to_recurse<T: Send>(
    pass: impl FnOnce() -> Result<T, Vec<Diagnostic>> + Send,
) -> Result<T, Vec<Diagnostic>> {
    with_stack(COMPILER_STACK_BYTES, pass)?
}

/// Runs `work` on a new stack. Only the part that it touches costs memory.
pub fn with_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> Result<T, Diagnostic> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).map_err(
            |error| Diagnostic::io(format!("reserve a {} MiB stack", bytes >> 20), error),
        )?;
        Ok(thread.join().unwrap_or_else(|bug| panic::resume_unwind(bug)))
    })
}
