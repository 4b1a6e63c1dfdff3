//! `--goos` and `--goarch`: what to build for, by Go's names.

use std::env::consts::{ARCH, OS};

use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::target::Target;

pub fn target(goos: Option<&str>, goarch: Option<&str>) -> Result<Target> {
    let os = if OS == "macos" { "darwin" } else { OS };
    let arch = match ARCH {
        "x86_64" => "amd64",
        "x86" => "386",
        "aarch64" => "arm64",
        other => other,
    };
    match (goos, goarch) {
        (Some("wasm"), None) | (Some("wasm" | "js") | None, Some("wasm")) => Ok(Target::Wasm),
        _ => match (goos.unwrap_or(os), goarch.unwrap_or(arch)) {
            wanted if wanted == (os, arch) => Ok(Target::Native),
            (goos, goarch) => {
                let error = Diagnostic::new(format!("cannot build for {goos}/{goarch}"));
                Err(error.help(format!("the only targets are wasm and this machine, {os}/{arch}")))
            }
        },
    }
}
