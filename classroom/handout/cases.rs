//! Runs the compiler on the cases under `cases/`, step by step. `TASK.md` says how they are judged.

use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    ugo_judge::harness::main(env!("CARGO_BIN_EXE_STARTER"), &cases)
}
