//! The bounds that keep any input from exhausting time, memory or stack.

/// The size of one source file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How many errors, or warnings, one run shows.
pub const MAX_SHOWN: usize = 20;
