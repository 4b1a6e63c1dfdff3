//! What the book and `cargo classroom diff` share, so that both show the same change in the
//! same way: which lines differ, in which order files are read, and the colours of code.
//!
//! It links no stage, and leaves the layout of a page or a terminal to its callers.

pub mod colour;
mod groups;
mod ir;
mod lessons;
mod lines;
mod order;

pub use groups::{Entry, Group, Role, by_lesson, by_room};
pub use lessons::{Lesson, Lessons};
pub use lines::{Diff, Row, align};
pub use order::SOURCE_FOLDERS;
