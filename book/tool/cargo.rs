//! Calling Cargo, and reading what it says.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

/// The Cargo that started this program, or else the one on `PATH`.
fn program() -> OsString {
    std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}

/// Which of Cargo's builds the compilers come from, and so whose work they can reuse.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Like {
    /// `cargo run -p`
    Run,
    /// `cargo test --workspace`
    Test,
}

impl Like {
    /// Builds a package. Standard output lists what was made, for [`executable`] to read.
    pub fn build(self, workspace: &Path, package: &str) -> duct::Expression {
        let format = "--message-format=json-render-diagnostics";
        let choice: &[&str] = match self {
            Like::Run => &["--package", package],
            // Cargo settles how to build a dependency by all that it is asked for, so ask for
            // everything. There are no examples, but naming them turns on the tests' features.
            Like::Test => &["--workspace", "--examples", "--profile=test"],
        };
        let args = [&["build", "--quiet", "--bins", format], choice].concat();
        duct::cmd(program(), args).dir(workspace).stdin_null()
    }
}

pub fn executable(messages: &str, name: &str) -> Option<PathBuf> {
    messages.lines().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        let path = message["executable"].as_str()?;
        (message["target"]["name"] == name).then(|| path.into())
    })
}

pub fn target_folder(workspace: &Path) -> Result<PathBuf> {
    let command = duct::cmd!(program(), "metadata", "--no-deps", "--format-version=1");
    let metadata: Value = serde_json::from_str(&command.dir(workspace).stdin_null().read()?)?;
    let folder = metadata["target_directory"].as_str();
    Ok(folder.context("Cargo names no target folder")?.into())
}
