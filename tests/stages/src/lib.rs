//! What the tests in `tests/` share. They all meet a stage as a user does: as a
//! process, started in a folder of its own.

mod expect;
mod ir;
mod scratch;
mod stages;

pub use expect::{Expect, messages};
pub use ir::{functions, is_in_library};
pub use scratch::{Run, Scratch};
pub use stages::{first_next_and_last, since};
use ugo_corpus::{Stage, tool};

/// What building without clang takes. `cc` calls the last two.
pub const WITHOUT_CLANG: &[&str] = &["opt", "llc", "cc", "as", "ld"];

/// Whether all of `tools` are installed. If not, the test counts as skipped.
pub fn have(tools: &[&str]) -> bool {
    tools.iter().all(|name| tool::require(name).is_some())
}

/// Whether WebAssembly can be both built and run. If not, the test counts as skipped.
pub fn have_wasm() -> bool {
    tool::require_wasm_clang() && have(&["node"])
}

/// Every command of `stage` that takes a program and needs no other tool.
pub fn commands(stage: Stage) -> impl Iterator<Item = &'static str> {
    let arrivals = [
        (Stage::CH01, "run"),
        (Stage::CH01, "asm"),
        (Stage::CH02, "lex"),
        (Stage::CH02, "ast"),
        (Stage::CH02, "ast --json"),
        (Stage::CH02, "ast --dot"),
        (Stage::CH03, "asm --lines"),
        (Stage::CH04, "check"),
        (Stage::CH05, "asm --dot"),
        (Stage::CH07, "deps"),
        (Stage::CH07, "deps --dot"),
        (Stage::CH08, "asm --brief"),
        (Stage::CH09, "check --escapes"),
    ];
    let arrived = move |(first, command)| (first <= stage).then_some(command);
    arrivals.into_iter().filter_map(arrived)
}

/// A program, in the language of `stage`, whose exit status is `value`.
pub fn exiting_with(stage: Stage, value: &str) -> String {
    if stage < Stage::CH03 {
        format!("{value}\n")
    } else {
        program(&format!("exit({value})"))
    }
}

/// A program whose `main` is `body`, which starts on line 4.
pub fn program(body: &str) -> String {
    format!("package main\n\nfunc main() {{\n\t{body}\n}}\n")
}

/// The ways that `stage` can run a program here, as commands.
pub fn ways_to_run(stage: Stage) -> Vec<&'static str> {
    let mut ways = vec!["run"];
    if have(&["clang"]) {
        ways.push("run --backend llvm");
    }
    if stage >= Stage::CH04 && have_wasm() {
        ways.push("run --goos wasm");
    }
    ways
}
