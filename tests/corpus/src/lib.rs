//! The corpus of µGo test cases: reading it, and asking real Go about it.
//!
//! A [`Case`] is a small program that carries its own expectations in comments.
//! `tests/README.md` describes the format. Nothing here knows how a stage works
//! inside, so the same cases can grade a compiler written in any language.
//!
//! ```
//! use ugo_corpus::{Case, Stage};
//!
//! let case = Case::parse("answer", Stage::CH02, "6 * 7\n// exit: 42\n")?;
//! assert_eq!(case.files["main.ugo"], "6 * 7\n");
//! assert_eq!(case.status, 42);
//! # Ok::<(), std::io::Error>(())
//! ```

#![warn(missing_docs)]

mod case;
mod format;
pub mod go;
pub mod process;
mod slips;
mod stage;
pub mod tool;

use std::path::{Path, PathBuf};

pub use case::{Case, Files, InGo, MAIN, Mark, load_all, load_folder, write_files};
pub use stage::Stage;

/// The root of the repository that this crate was built in.
pub fn repository() -> &'static Path {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.ancestors().nth(2).expect("it is tests/corpus")
}

/// The folder of the project's own cases, ready for [`load_all`].
pub fn cases_folder() -> PathBuf {
    repository().join("tests").join("cases")
}
