//! The collector under a cap on memory.

use std::os::unix::fs::PermissionsExt;
use std::{env, fs};

use ugo_corpus::process::Outcome;
use ugo_corpus::{Stage, tool};
use ugo_tests::{Expect, Run, Scratch, have, have_wasm, program, since};

/// Shows `check` a run of `body` on each back end, none of which may have over 2 GiB.
fn in_little_memory(flags: &str, body: &str, check: impl Fn(&Outcome)) {
    let scratch = Scratch::with_main(program(body) + "var kept [][]byte");
    let capped = |command: &str| {
        let script = format!("ulimit -v {} && exec {command}", 2 << 20);
        let shell = duct::cmd!("sh", "-c", script, Scratch::binary());
        check(&scratch.inside(&shell).outcome());
    };
    for stage in since(Stage::CH11) {
        capped(&format!("\"$0\" {stage} run {flags} main.ugo"));
    }
    if have(&["clang"]) {
        let build = format!("build {flags} -o program main.ugo");
        scratch.run(Stage::LAST, &build).succeeded();
        capped("./program");
    }
    // Node cannot start under a cap on addresses, but it takes one on WebAssembly's pages.
    if have_wasm() {
        let node = tool::require("node").unwrap();
        let script = format!("#!/bin/sh\nexec {node:?} --wasm-max-mem-pages=4096 \"$@\"\n");
        scratch.write("node", script);
        fs::set_permissions(scratch.path("node"), fs::Permissions::from_mode(0o755)).unwrap();
        let path = [scratch.folder().into(), env::var_os("PATH").unwrap()].join(":".as_ref());
        let args = format!("run --goos wasm {flags} main.ugo");
        let run = scratch.command(Stage::LAST, args.split_whitespace());
        check(&run.env("PATH", path).outcome());
    }
}

fn ran_out(outcome: &Outcome) {
    let stderr = &outcome.ended(2, "start").stderr;
    assert_eq!(stderr, "fatal error: out of memory\n");
}

#[test]
fn an_endless_allocation_is_a_fatal_error_after_the_output() {
    let body = r#"print("start"); for { kept = append(kept, make([]byte, 1<<20)) }"#;
    in_little_memory("", body, ran_out);
}

#[test]
#[ignore = "slow"]
fn garbage_beyond_the_cap_fits_only_if_it_is_collected() {
    let body = r#"print("start"); for range 2500 { kept = [][]byte{make([]byte, 1<<20)} }"#;
    in_little_memory("", body, |outcome| _ = outcome.ended(0, "start"));
    in_little_memory("--gc off", body, ran_out);
}
