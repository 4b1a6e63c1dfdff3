//! What ch07 gives the hosts and tools around a program, every later stage gives too.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use ugo_corpus::{Case, Stage};
use ugo_tests::{Expect, Scratch, functions, is_in_library};

/// Runs `test` for each valid program of ch07's language that the last stage must still run.
fn on_each_program(test: impl Fn(&Case, &Scratch, &str)) {
    for case in ugo_corpus::load_all(&ugo_corpus::cases_folder()).unwrap() {
        if !case.rejected && case.runs_on(Stage::CH07) && case.runs_on(Stage::LAST) {
            let scratch = Scratch::empty();
            let target = case.lay_out(&scratch.folder()).unwrap();
            test(&case, &scratch, target);
        }
    }
}

/// Formatting moves from the host into the library, which has checks that may panic.
const FORMATTING_MAY_ADD: [&str; 4] = [
    "ugo_builtin_print_char",
    "ugo_builtin_panic_divide",
    "ugo_builtin_panic_shift",
    "ugo_builtin_panic_text",
];

/// A module imports only what its IR declares, so a host that served ch07's serves this one.
#[test]
#[ignore = "slow"]
fn a_program_of_ints_needs_the_library_only_to_format_and_no_new_builtin() {
    on_each_program(|case, scratch, target| {
        let asm = format!("asm --goos wasm {target}");
        let before = scratch.run(Stage::CH07, &asm);
        let known = BTreeSet::from_iter(functions(before.succeeded(), "declare"));
        let after = scratch.run(Stage::LAST, &asm);
        let mut more = functions(after.succeeded(), "declare");
        more.retain(|name| !known.contains(name));
        if case.files.values().any(|text| text.contains("Printf(")) {
            more.retain(|name| !FORMATTING_MAY_ADD.contains(name));
        } else {
            let defined = functions(&after.stdout, "define").into_iter();
            more.extend(defined.filter(|name| is_in_library(name)));
        }
        assert_eq!(more, [""; 0], "{}", case.id());
    });
}

#[test]
#[ignore = "slow"]
fn its_json_is_the_same() {
    on_each_program(|case, scratch, target| {
        for command in ["ast --json", "check --json"] {
            let json = |stage| scratch.run(stage, &format!("{command} {target}"));
            let (before, after) = (json(Stage::CH07), json(Stage::LAST));
            assert_eq!(before.succeeded(), after.succeeded(), "{}", case.id());
        }
    });
}
