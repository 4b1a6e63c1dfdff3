//! Builds an executable for this machine: the program's IR, linked with the
//! builtins in `runtime.c`.

use std::env::consts::EXE_SUFFIX;
use std::path::{self, Path, PathBuf};

use super::build_folder::BuildFolder;
use super::llvm::Llvm;
use crate::ir::Module;
use crate::support::diagnostic::{Diagnostic, Result};

const RUNTIME: &str = concat!(include_str!("runtime.c"), include_str!("stack.c"));

const LIBRARY: &str = include_str!("library.c");

/// Whether a file is one that can supply the functions without a body.
pub fn is_linkable(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["c", "o", "ll"].iter().any(|known| extension == *known))
}

/// Gives the path of the executable, inside the build folder.
pub fn build(
    folder: &BuildFolder,
    module: &Module,
    level: u8,
    linked: &[PathBuf],
) -> Result<PathBuf> {
    if linked.is_empty() {
        super::require_bodies(module)?;
    }
    let llvm = Llvm::find(folder)?;
    let ir = folder.write("main.ll", &module.to_string())?;
    let mut inputs = vec![llvm.compile(folder, "main", ir, level, None)?];
    for (index, file) in linked.iter().enumerate() {
        let unreadable = |error| Diagnostic::io(format!("read {}", file.display()), error);
        let file = file.metadata().and_then(|_| path::absolute(file)).map_err(unreadable)?;
        let is_ir = file.extension().is_some_and(|extension| extension == "ll");
        inputs.push(if is_ir {
            llvm.compile(folder, &format!("linked{index}"), file, level, None)?
        } else {
            file
        });
    }
    // The runtime's constructor runs the whole program, so it must come last.
    inputs.push(folder.write("runtime.c", &[RUNTIME, LIBRARY].join("\n"))?);
    let flags: &[&str] = if cfg!(unix) { &["-O2", "-pthread"] } else { &["-O2"] };
    // On Unix, C's mathematics is a library of its own. It must follow the files that use it.
    if cfg!(unix) {
        inputs.push("-lm".into());
    }
    folder.make(&format!("main{EXE_SUFFIX}"), &llvm.c_compiler()?, flags, &inputs)
}
