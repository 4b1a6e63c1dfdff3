//! Builds an executable for this machine.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;

use super::build_folder::BuildFolder;
use super::llvm::Llvm;
use crate::ir::Module;
use crate::support::diagnostic::Result;

/// Gives the path of the executable, inside the build folder.
pub fn build(folder: &BuildFolder, module: &Module, level: u8) -> Result<PathBuf> {
    let llvm = Llvm::find(folder)?;
    let ir = folder.write("main.ll", &module.to_string())?;
    let inputs = [llvm.compile(folder, "main", ir, level)?];
    folder.make(&format!("main{EXE_SUFFIX}"), &llvm.c_compiler()?, &[], &inputs)
}
