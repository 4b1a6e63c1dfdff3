//! Large stacks. A thread starts with a megabyte or two, and a pass that recurses
//! through a deep tree needs far more.

use std::{panic, thread};

use super::diagnostic::Diagnostic;

/// Enough for the deepest tree that we accept, even with a debug build's large frames.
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
