//! Builds a WebAssembly module that exports `main` and imports the builtins from
//! `env`, and runs one in Node.

mod hide;

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::build_folder::BuildFolder;
use super::llvm::{Llvm, missing, named, newest};
use crate::ir::{Module, builtins};
use crate::support::diagnostic::{Diagnostic, Result};

const TRIPLE: &str = "wasm32-unknown-unknown";
const SUPPORT: &str =
    concat!(include_str!("traps.ll"), include_str!("multiply.ll"), include_str!("pages.ll"));
const HOST: &str = include_str!("host.cjs");

const LINK_FLAGS: &[&str] = &[
    "--no-entry",
    "--export=main",
    "--export=ugo_panic_reason",
    // With the stack first, overflowing it traps instead of ruining the globals.
    "--stack-first",
    "-zstack-size=67108864",
];

/// Gives the path of the module, inside the build folder.
pub fn build(folder: &BuildFolder, module: &mut Module, level: u8) -> Result<PathBuf> {
    let llvm = match &folder.options.wasm_llc {
        Some(llc) => Llvm::from_llc(named("--wasm-llc", llc)?),
        None => Llvm::find(folder)?,
    };
    let (linker, flavor) = linker(folder)?;
    let compile = |name: &str, text: &str| {
        let ir = folder.write(&format!("{name}.ll"), text)?;
        llvm.compile(folder, name, ir, level, Some(TRIPLE)).map_err(explain)
    };
    hide::hide_callees(module);
    let support = [SUPPORT, hide::DEFINITION].concat();
    let objects = [compile("main", &module.to_string())?, compile("support", &support)?];
    // Anything else that is undefined is an error now, not a surprise for the host.
    let imports = folder.write("imports.txt", &imports(module))?;
    let allowed = format!("--allow-undefined-file={}", imports.display());
    folder.make("main.wasm", &linker, &[flavor, LINK_FLAGS, &[&allowed]].concat(), &objects)
}

/// The symbols that the module may ask of its host, one on each line.
fn imports(module: &Module) -> String {
    let mut lines = String::new();
    for builtin in builtins(&module.functions) {
        lines += &format!("ugo_builtin_{}\n", builtin.signature().0);
    }
    for function in module.functions.iter().filter(|function| function.external.is_some()) {
        lines += &format!("{}\n", function.symbol);
    }
    lines
}

/// Some builds of LLVM leave WebAssembly out, as Apple's is reported to.
fn explain(error: Diagnostic) -> Diagnostic {
    let signs = ["No available targets", "unknown target triple", "unable to get target"];
    if !signs.iter().any(|sign| error.message.contains(sign)) {
        return error;
    }
    error.help("this LLVM cannot make WebAssembly; name another with `--clang` or `--wasm-llc`")
}

pub fn run(folder: &BuildFolder, module: &mut Module, level: u8, args: &[OsString]) -> Result<u8> {
    super::require_bodies(module)?;
    let node = which::which("node").map_err(|_| {
        Diagnostic::new("cannot find node, which runs WebAssembly").help("install Node.js")
    })?;
    let wasm = build(folder, module, level)?;
    folder.run(&node, &[&[folder.write("host.cjs", HOST)?.into(), wasm.into()], args].concat())
}

/// The linker, and the flags that make it one for WebAssembly.
fn linker(folder: &BuildFolder) -> Result<(PathBuf, &'static [&'static str])> {
    let linker = match &folder.options.wasm_ld {
        Some(linker) => named("--wasm-ld", linker)?,
        None => newest("wasm-ld").or_else(rust_lld).ok_or_else(|| missing("wasm-ld", "lld"))?,
    };
    let is_generic = linker.file_stem().is_some_and(|name| name == "rust-lld" || name == "lld");
    Ok((linker, if is_generic { &["-flavor", "wasm"] } else { &[] }))
}

/// Rust ships LLVM's linker, in a `bin` folder beside its own libraries.
fn rust_lld() -> Option<PathBuf> {
    let libraries =
        duct::cmd!("rustc", "--print", "target-libdir").stdin_null().stderr_null().read().ok()?;
    let linker = Path::new(&libraries).with_file_name("bin").join(format!("rust-lld{EXE_SUFFIX}"));
    linker.exists().then_some(linker)
}
