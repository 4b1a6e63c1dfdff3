//! The bounds that keep any input from exhausting time, memory or stack.

/// The size of one source file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How many errors, or warnings, one run shows.
pub const MAX_SHOWN: usize = 20;

/// The depth of the syntax tree.
pub const MAX_DEPTH: u32 = 10_000;
