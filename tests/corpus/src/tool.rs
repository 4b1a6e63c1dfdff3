//! Tools that a test needs but a reader may not have.

use std::collections::BTreeSet;
use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};
use std::thread;

use crate::process;

/// Looks for a program on `PATH`.
pub fn find(name: &str) -> Option<PathBuf> {
    which::which(name).ok()
}

/// Like [`find`], but calls [`skip`] when the program is absent.
///
/// ```no_run
/// let Some(node) = ugo_corpus::tool::require("node") else { return };
/// ```
pub fn require(name: &str) -> Option<PathBuf> {
    let path = find(name);
    if path.is_none() {
        skip(&format!("`{name}` is not on PATH"));
    }
    path
}

/// Whether there is a clang that makes WebAssembly, as Apple's is reported not to.
/// Calls [`skip`] if there is none.
pub fn require_wasm_clang() -> bool {
    static WORKS: OnceLock<bool> = OnceLock::new();

    let Some(clang) = require("clang") else {
        return false;
    };
    let works = *WORKS.get_or_init(|| makes_wasm(&clang));
    if !works {
        skip(&format!("{} cannot make WebAssembly", clang.display()));
    }
    works
}

fn makes_wasm(clang: &Path) -> bool {
    let empty_file_to_stdout = "--target=wasm32-unknown-unknown -c -x c - -o -";
    let compile = duct::cmd(clang, empty_file_to_stdout.split(' '));
    process::run(&compile).is_ok_and(|object| object.stdout.starts_with("\0asm"))
}

/// Says that the current test is skipped, and why. It says each thing once.
///
/// # Panics
///
/// When `CI` is set: there, every test must really run.
pub fn skip(why: &str) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

    assert!(env::var_os("CI").is_none(), "{why}, and CI may not skip");
    let thread = thread::current();
    let notice = format!("skipped {}: {why}\n", thread.name().unwrap_or("a test"));
    if SAID.lock().unwrap().insert(notice.clone()) {
        // The test harness swallows what `eprintln!` writes, but not this.
        let _ = io::stderr().write_all(notice.as_bytes());
    }
}
