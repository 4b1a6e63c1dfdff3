//! Finds LLVM on this machine, and has it turn IR into an object file.

use std::env::consts::OS;
use std::path::{Path, PathBuf};

use super::build_folder::BuildFolder;
use crate::support::diagnostic::{Diagnostic, Result};

/// The versions to try as suffixes, as in `clang-22`.
const VERSIONS: std::ops::RangeInclusive<u32> = 14..=40;

pub enum Llvm {
    Clang(PathBuf),
    /// `llc` alone leaves every slot in memory. It is `opt` that optimises.
    Parts {
        opt: Option<PathBuf>,
        llc: PathBuf,
    },
}

impl Llvm {
    pub fn find(folder: &BuildFolder) -> Result<Llvm> {
        if let Some(clang) = &folder.options.clang {
            return named("--clang", clang).map(Llvm::Clang);
        }
        let parts = || {
            let llc = newest("llc")?;
            Some(Llvm::Parts { opt: Some(opt_beside(&llc)?), llc })
        };
        newest("clang")
            .map(Llvm::Clang)
            .or_else(parts)
            .ok_or_else(|| missing("LLVM (clang, or opt and llc)", "clang"))
    }

    pub fn from_llc(llc: PathBuf) -> Llvm {
        Llvm::Parts { opt: opt_beside(&llc), llc }
    }

    /// Compiles a `.ll` file to the object file `name.o`, for `triple` or else for this machine.
    /// The only other target is WebAssembly, where "bulk memory" stands in for C's `memmove`.
    pub fn compile(
        &self,
        folder: &BuildFolder,
        name: &str,
        mut ir: PathBuf,
        level: u8,
        triple: Option<&str>,
    ) -> Result<PathBuf> {
        let (object, level) = (format!("{name}.o"), format!("-O{level}"));
        match self {
            Llvm::Clang(clang) => {
                let target = triple.map(|triple| format!("--target={triple}"));
                let mut flags = vec!["-c", "-Wno-override-module", &level];
                flags.extend(target.as_deref());
                flags.extend(triple.map(|_| "-mbulk-memory"));
                folder.make(&object, clang, &flags, &[ir])
            }
            Llvm::Parts { opt, llc } => {
                let target = triple
                    .map_or("-relocation-model=pic".into(), |triple| format!("-mtriple={triple}"));
                // Told nothing, `opt` would lay out a struct otherwise than `llc` and the checker do.
                let layout = triple.map_or(
                    "-data-layout=e-i64:64-n32:64",
                    |_| "-data-layout=e-p:32:32-i64:64-n32:64",
                );
                if let Some(opt) = opt {
                    ir = folder.make(
                        &format!("{name}.opt.ll"),
                        opt,
                        &["-S", &level, &target, layout],
                        &[ir],
                    )?;
                }
                let mut flags = vec!["-filetype=obj", &level, &target];
                flags.extend(triple.map(|_| "-mattr=+bulk-memory"));
                folder.make(&object, llc, &flags, &[ir])
            }
        }
    }

    /// The C compiler, which also knows how to link for this system.
    pub fn c_compiler(&self) -> Result<PathBuf> {
        match self {
            Llvm::Clang(clang) => Ok(clang.clone()),
            Llvm::Parts { .. } => {
                which::which("cc").map_err(|_| missing("a C compiler (cc) to link with", "clang"))
            }
        }
    }
}

/// The program that a flag names.
pub fn named(flag: &str, program: &Path) -> Result<PathBuf> {
    which::which(program).map_err(|_| {
        Diagnostic::new(format!(
            "cannot find the program {}, which {flag} names",
            program.display()
        ))
    })
}

/// `name` on PATH, or else its newest numbered version.
pub fn newest(name: &str) -> Option<PathBuf> {
    which::which(name).ok().or_else(|| {
        VERSIONS.rev().find_map(|version| which::which(format!("{name}-{version}")).ok())
    })
}

/// The `opt` of the same version as this `llc`, since an older `llc` cannot read
/// what a newer `opt` writes.
fn opt_beside(llc: &Path) -> Option<PathBuf> {
    let name = format!("opt{}", llc.file_name()?.to_str()?.strip_prefix("llc")?);
    which::which(llc.with_file_name(&name)).or_else(|_| which::which(name)).ok()
}

/// Says what is missing, and how to get it here. `package` is its name on Linux.
pub fn missing(what: &str, package: &str) -> Diagnostic {
    let install = match OS {
        "macos" => "brew install llvm lld".to_owned(),
        "windows" => "winget install LLVM.LLVM".to_owned(),
        _ if Path::new("/etc/fedora-release").exists() => format!("sudo dnf install {package}"),
        _ if Path::new("/etc/arch-release").exists() => format!("sudo pacman -S {package}"),
        _ => format!("sudo apt install {package}"),
    };
    Diagnostic::new(format!("cannot find {what}"))
        .help(format!("install it with `{install}`; a plain `run` needs no LLVM"))
}
