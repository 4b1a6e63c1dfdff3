//! What there is from ch07 on for editors, shells, and fingers that are used to Go.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use ugo_corpus::{Stage, tool};
use ugo_tests::{Expect, Scratch, have, program, since};

/// The report of `check --json`, which must end with `status` and say nothing else.
#[track_caller]
fn report(stage: Stage, scratch: &Scratch, status: i32) -> Value {
    let outcome = scratch.run(stage, "check --json main.ugo");
    assert_eq!((outcome.status, &*outcome.stderr), (Some(status), ""));
    serde_json::from_str(&outcome.stdout).unwrap()
}

#[test]
fn a_good_program_has_an_empty_report() {
    for stage in since(Stage::CH07) {
        let report = report(stage, &Scratch::with_main(program("")), 0);
        assert_eq!(report, json!({ "diagnostics": [], "truncated": false }));
    }
}

#[test]
fn an_error_has_its_extent_in_characters() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("größe := 1; println(größe, größee)"));
        let expected = json!([{
            "severity": "error",
            "message": "undefined: größee",
            "help": "did you mean `größe`?",
            "file": "main.ugo",
            "line": 4, "column": 29, "end_line": 4, "end_column": 35,
        }]);
        assert_eq!(report(stage, &scratch, 1)["diagnostics"], expected);
    }
}

#[test]
fn a_warning_is_reported_but_passes() {
    for stage in since(Stage::CH07) {
        let report = report(stage, &Scratch::with_main(program("spare := 1")), 0);
        assert_eq!(report["diagnostics"][0]["severity"], "warning");
    }
}

#[test]
fn even_a_missing_file_is_reported_as_json() {
    for stage in since(Stage::CH07) {
        let error = &report(stage, &Scratch::empty(), 1)["diagnostics"][0];
        assert!(error["message"].as_str().unwrap().contains("main.ugo"));
        assert_eq!(error["line"], Value::Null);
    }
}

#[test]
fn a_report_says_when_it_is_cut_short() {
    for stage in since(Stage::CH07) {
        for (errors, truncated) in [(20, false), (21, true)] {
            for mistake in ["println(missing)\n", "println(1 +)\n"] {
                let report = report(
                    stage,
                    &Scratch::with_main(program(&mistake.repeat(errors))),
                    1,
                );
                assert_eq!(report["diagnostics"].as_array().unwrap().len(), 20);
                assert_eq!(report["truncated"], truncated, "{errors} times {mistake}");
            }
        }
    }
}

#[test]
fn there_are_completions_for_each_shell() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::empty();
        for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
            let outcome = scratch.run(stage, &format!("completions {shell}"));
            for word in [stage.name(), "deps", "ugopath"] {
                assert!(outcome.succeeded().contains(word), "{shell} lacks {word}");
            }
        }
        scratch.run(stage, "completions cmd").misused("bash");
    }
}

// On Windows, `bash` may be only the launcher of a Linux that is not installed.
#[cfg(unix)]
#[test]
fn bash_completes_a_command_and_a_flag() {
    use ugo_tests::Run;

    if !have(&["bash"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = Scratch::empty();
        let script = scratch.run(stage, "completions bash").stdout;
        for (typed, completed) in [("de", "deps\n"), ("run --back", "--backend\n")] {
            let press_tab = format!(
                r#"COMP_WORDS=({stage} {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
               [[ $(complete -p {stage}) =~ -F\ ([^ ]+) ]]
               "${{BASH_REMATCH[1]}}" {stage} "${{COMP_WORDS[COMP_CWORD]}}" ""
               echo "${{COMPREPLY[@]}}""#
            );
            let bash = duct::cmd!("bash").stdin_bytes(format!("{script}\n{press_tab}"));
            bash.outcome().ended(0, completed);
        }
    }
}

#[test]
fn flags_may_be_spelt_as_in_go() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("println(1)"));
        for (go, usual) in [
            ("-debug=false run main.ugo", "run main.ugo"),
            ("run -backend=jit main.ugo", "run main.ugo"),
            ("ast -json main.ugo", "ast --json main.ugo"),
            ("ast -json=true main.ugo", "ast --json main.ugo"),
            ("ast -json=false main.ugo", "ast main.ugo"),
            ("-goos plan9 build main.ugo", "--goos plan9 build main.ugo"),
            ("-version", "--version"),
            ("-help", "--help"),
        ] {
            assert_eq!(scratch.run(stage, go), scratch.run(stage, usual), "{go}");
        }
        scratch
            .run(stage, "-debug=maybe run main.ugo")
            .misused("maybe");
    }
}

#[test]
fn a_wasm_build_may_be_spelt_as_in_go() {
    if !have(&["llc", "wasm-ld"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("println(1)"));
        let args = "-goos=wasm -debug=true -wasm-llc=llc -wasm-ld=wasm-ld build main.ugo";
        let llc = format!("+ {} ", tool::find("llc").unwrap().display());
        scratch.run(stage, args).ended(0, "").said(&llc);
        assert!(scratch.path("a.out.wasm").exists());
    }
}
