//! Places in the source. The passes remember byte offsets, which are cheap.

/// The bytes `start..end` of a source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}
