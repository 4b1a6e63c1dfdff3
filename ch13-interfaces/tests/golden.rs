//! Golden files: what the compiler shows for each example, and what it says about
//! each mistake in `tests/errors`. After a change, look with `cargo insta review`.

mod common;

use common::{compiler, programs};
use pretty_assertions::assert_eq;

/// Nobody could check the IR of a longer example by reading it. `run.rs` runs those too.
const LONGEST_SHOWN: usize = 50;

#[test]
fn examples() {
    for (file, source) in programs("examples") {
        if source.lines().count() > LONGEST_SHOWN {
            continue;
        }
        for command in ["lex", "ast", "asm"] {
            let args = if command == "asm" {
                vec![command, "--brief", &file]
            } else {
                vec![command, &file]
            };
            let (status, shown, errors) = compiler("examples", &args, "");
            assert_eq!((status, errors.as_str()), (0, ""));
            let name = format!("{}.{command}", file.trim_end_matches(".ugo"));
            insta::assert_snapshot!(
                name,
                shown.replace(&format!("{file}\\"), &format!("{file}/")),
                &args.join(" ")
            );
        }
    }
}

#[test]
fn errors() {
    for (file, source) in programs("tests/errors") {
        let (status, shown, errors) = compiler("tests/errors", &["asm", &file], "");
        assert_eq!((status, shown.as_str()), (1, ""));
        let name = format!("{}.error", file.trim_end_matches(".ugo"));
        insta::assert_snapshot!(name, format!("{source}\n{errors}"), &format!("asm {file}"));
    }
}
