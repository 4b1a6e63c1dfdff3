//! The bounds that keep any input from exhausting time, memory or stack.

/// The size of one source file.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How many errors, or warnings, one run shows.
pub const MAX_SHOWN: usize = 20;

/// The depth of the syntax tree, and the length of a chain of imports.
pub const MAX_DEPTH: u32 = 10_000;

/// How deeply types can lie inside each other.
pub const MAX_TYPE_DEPTH: u32 = 1_000;

/// The size of one value, which an int must be able to count.
pub const MAX_TYPE_BYTES: u64 = i32::MAX as u64;

/// The size of all the global variables together. Machine code reaches them by
/// offsets of 32 bits.
pub const MAX_GLOBAL_BYTES: u64 = 1 << 30;

/// How much of a function's frame its variables may take, and as much again its
/// temporaries. The rest goes to the heap. So no frame can leap over the 32 MiB that
/// the back ends keep at the end of the stack.
pub const MAX_FRAME_BYTES: u64 = 8 << 20;

/// The size of an integer constant, as in Go.
pub const MAX_CONSTANT_BITS: u64 = 512;

/// How far from 1 a float constant may be, as a power of two. Go's specification asks
/// for half of this.
pub const MAX_FLOAT_EXPONENT: u64 = 1 << 16;

/// The length of a number literal, as in Go.
pub const MAX_LITERAL_LENGTH: usize = 10_000;

/// The count of a constant shift, as in Go.
pub const MAX_CONSTANT_SHIFT: u32 = 1074;

/// The length of a `//go:build` line, which bounds how deeply it can nest.
pub const MAX_BUILD_LINE_LENGTH: usize = 2_000;

/// The width or the precision of a `Printf` field, as in Go.
pub const MAX_WIDTH: usize = 1_000_000;

/// The bytes that building string constants may copy in one program. Forty
/// lines that each double a string would otherwise ask for a terabyte.
pub const MAX_STRING_BYTES: usize = 256 << 20;

/// The methods of all interface types, and those of each type that goes into an interface,
/// once for every type that it embeds. A thousand types can each embed a thousand.
pub const MAX_METHODS: usize = 300_000;

/// The variables that all function literals capture. One counts again for each literal that
/// hands it on.
pub const MAX_CAPTURES: usize = 100_000;
