//! Compares every stage with Go, on programs that are made from seeds.
//!
//! ```text
//! seed → generate ─┬──────────→ programs: do Go and every back end print the same?
//!                  └→ mutate ─→ mutants:  do Go and the stage both accept it, or both refuse?
//! ```
//!
//! A program on which they differ is shrunk, and comes back as a [`Fault`].
//!
//! [`folder`] asks the same two questions of programs that people wrote.

pub mod folder;
pub mod generate;
mod go;
pub mod mutants;
pub mod mutate;
pub mod programs;
mod refusal;
mod report;
mod sketch;
mod stages;
mod tokens;

pub use report::{Fault, Report};
pub use sketch::Sketch;
pub use stages::{Backend, Stages};
