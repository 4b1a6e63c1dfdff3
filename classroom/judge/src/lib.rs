//! Runs a compiler on a case and gives a verdict.
//!
//! The teacher's grader uses this crate, and every handout carries a copy for its
//! `cargo test`, so that student and teacher see the same verdicts. The compiler is a
//! black box with two commands, `asm PROGRAM` and `run PROGRAM`.

#![warn(missing_docs)]

mod compiler;
mod early;
pub mod harness;
mod llvm;
pub mod process;
mod score;
mod stderr;
mod tree;
mod trial;
mod verdict;

pub use compiler::Compiler;
pub use early::{Early, Phase};
pub use llvm::Llvm;
pub use score::{Score, StepResult, StepScore, Tally};
pub use verdict::{Failure, Verdict, excerpt};
