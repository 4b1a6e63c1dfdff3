//! The bounds that keep any input from exhausting time, memory or stack.

/// The size of one source file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How many errors, or warnings, one run shows.
pub const MAX_SHOWN: usize = 20;

/// The depth of the syntax tree.
pub const MAX_DEPTH: u32 = 10_000;

/// The size of an integer constant, as in Go.
pub const MAX_CONSTANT_BITS: u64 = 512;

/// The length of an integer literal, as in Go.
pub const MAX_LITERAL_LENGTH: usize = 10_000;
