//! Builds an executable for this machine: the program's IR, linked with the
//! builtins in `runtime.c`.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;

use super::build_folder::BuildFolder;
use super::llvm::Llvm;
use crate::ir::Module;
use crate::support::diagnostic::Result;

const RUNTIME: &str = concat!(include_str!("runtime.c"), include_str!("stack.c"));

/// Gives the path of the executable, inside the build folder.
pub fn build(folder: &BuildFolder, module: &Module, level: u8) -> Result<PathBuf> {
    let llvm = Llvm::find(folder)?;
    let ir = folder.write("main.ll", &module.to_string())?;
    let inputs =
        [llvm.compile(folder, "main", ir, level, None)?, folder.write("runtime.c", RUNTIME)?];
    let flags: &[&str] = if cfg!(unix) { &["-O2", "-pthread"] } else { &["-O2"] };
    folder.make(&format!("main{EXE_SUFFIX}"), &llvm.c_compiler()?, flags, &inputs)
}
