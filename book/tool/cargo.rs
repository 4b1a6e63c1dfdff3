//! Calling Cargo, and reading what it says.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

/// The Cargo that started this program, or else the one on `PATH`.
fn program() -> OsString {
    std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}

/// A build whose standard output lists what it made, for [`executable`] to read.
pub fn build(workspace: &Path, args: &[&str]) -> duct::Expression {
    let format = "--message-format=json-render-diagnostics";
    let args = [&["build", "--quiet", format], args].concat();
    duct::cmd(program(), args).dir(workspace).stdin_null()
}

pub fn executable(messages: &str) -> Option<PathBuf> {
    messages.lines().rev().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    })
}

pub fn target_folder(workspace: &Path) -> Result<PathBuf> {
    let command = duct::cmd!(program(), "metadata", "--no-deps", "--format-version=1");
    let metadata: Value = serde_json::from_str(&command.dir(workspace).stdin_null().read()?)?;
    let folder = metadata["target_directory"].as_str();
    Ok(folder.context("Cargo names no target folder")?.into())
}
