//! Input that no example shows: saved oddly, very large, or full of other formats' syntax.

mod closure_limits;
mod container_limits;
mod interface_limits;
mod large;
mod limits;
mod memory_limits;
mod number_limits;
mod saved_files;
mod text;
