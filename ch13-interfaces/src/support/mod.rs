//! Scaffolding that every pass leans on: source files, messages and limits. It
//! imports none of the passes, and a first reading can skip it.

pub mod decode;
pub mod diagnostic;
pub mod dot;
pub mod format;
pub mod graph;
pub mod library;
pub mod limits;
pub mod lookalike;
pub mod render;
pub mod source;
pub mod span;
pub mod stack;
pub mod target;
pub mod unsupported;
