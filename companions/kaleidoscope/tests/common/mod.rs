//! Runs the binary, as a user would.
#![allow(dead_code, reason = "each test file uses its own part")]

use std::io::{self, Write};
use std::sync::LazyLock;
use std::{env, fs};

use proptest::test_runner::{Config, RngSeed};

pub const BINARY: &str = env!("CARGO_BIN_EXE_kaleidoscope");

/// The exit status, the output and the errors.
pub type Outcome = (i32, String, String);

pub fn outcome(command: duct::Expression) -> Outcome {
    let output = command
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().expect("killed by a signal");
    (status, text(output.stdout), text(output.stderr))
}

pub fn kaleidoscope(args: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
    outcome(duct::cmd(BINARY, args).stdin_bytes(stdin.as_ref()))
}

/// What a command prints for a program that it must accept.
#[track_caller]
pub fn printed(command: &str, program: impl AsRef<[u8]>) -> String {
    let (status, output, errors) = kaleidoscope(&[command, "-"], program);
    assert_eq!((status, errors.as_str()), (0, ""));
    output
}

/// What `run` says about a program that it must refuse before any output.
#[track_caller]
pub fn refusal(program: impl AsRef<[u8]>) -> String {
    let (status, output, errors) = kaleidoscope(&["run", "-"], program);
    assert_eq!((status, output.as_str()), (1, ""), "{errors}");
    errors
}

pub fn example(name: &str) -> String {
    fs::read_to_string(format!(
        "{}/examples/{name}.kal",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Checks that the program's IR passes LLVM's verifier, and prints `expected` under `lli`.
#[track_caller]
pub fn check_with_llvm(program: &str, expected: &str) {
    static HAS_LLVM: LazyLock<bool> = LazyLock::new(|| {
        let is_there = |tool| duct::cmd!(tool, "--version").read().is_ok();
        let found = is_there("opt") && is_there("lli");
        if !found {
            assert!(
                env::var_os("CI").is_none(),
                "CI needs LLVM's `opt` and `lli`"
            );
            // Unlike `eprintln!`, this shows even when the test passes.
            let note = b"skipped: the comparison with LLVM needs `opt` and `lli`\n";
            io::stderr().write_all(note).unwrap();
        }
        found
    });
    if *HAS_LLVM {
        let llvm = duct::cmd!("opt", "-passes=verify").pipe(duct::cmd!("lli"));
        let (status, output, errors) = outcome(llvm.stdin_bytes(printed("asm", program)));
        // C libraries differ over how a NaN is spelt, and that of Windows ends lines with CRLF.
        let output = output.replace("-nan", "nan").replace("nan(ind)", "nan");
        let output = output.replace("\r\n", "\n");
        assert_eq!((status, output.as_str()), (0, expected), "{errors}");
    }
}
