//! What makes the JIT quick to start and its code fast. None of it changes what a
//! program means. The parts that work during translation are in `translate::tuning`.

pub mod parallel;
pub mod plan;
pub mod select;
