//! The library that is written in µGo: a program holds what it reaches of it, and no more.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, functions, have, is_in_library, messages, since};

const DIAGONAL: &str = r#"package main

import "math"

func diagonal(side float64) float64 { return math.Round(side * math.Sqrt2) }

func main() { println(diagonal(70)) }
"#;

#[test]
fn asm_has_the_programs_functions_first_and_then_what_they_reach() {
    for stage in Stage::CH08.onwards() {
        let outcome = Scratch::with_main(DIAGONAL).run(stage, "asm main.ugo");
        let mut defined = functions(outcome.succeeded(), "define");
        defined.retain(|name| name.starts_with("ugo_main_") || is_in_library(name));
        assert!(
            defined.is_sorted_by_key(|name| is_in_library(name)),
            "{defined:?}"
        );
        assert!(defined.contains(&"ugo_main_diagonal") && defined.contains(&"ugo.math.Round"));
        assert!(!defined.contains(&"ugo.math.Hypot"), "{defined:?}");
    }
}

#[test]
fn an_import_or_a_constant_brings_in_no_code() {
    let source =
        r#"package main; import ("math"; _ "libc"); func main() { println(math.MaxInt8) }"#;
    for stage in Stage::CH08.onwards() {
        let outcome = Scratch::with_main(source).run(stage, "asm main.ugo");
        let defined = functions(outcome.succeeded(), "define");
        assert!(
            !defined.iter().any(|name| is_in_library(name)),
            "{defined:?}"
        );
    }
}

#[test]
fn brief_leaves_out_the_librarys_bodies_and_nothing_of_the_program() {
    let scratch = Scratch::with_main(DIAGONAL);
    for stage in Stage::CH08.onwards() {
        let whole = scratch.run(stage, "asm main.ugo");
        let brief = scratch.run(stage, "asm --brief main.ugo");
        let (whole, brief) = (whole.succeeded(), brief.succeeded());

        let own = [
            "ugo_main_diagonal",
            "ugo_main_main",
            "ugo_main_init",
            "main",
        ];
        assert_eq!(functions(brief, "define"), own);
        assert!(functions(brief, "declare").contains(&"ugo.math.Round"));
        for body in brief
            .split("\n\n")
            .filter(|part| part.starts_with("define"))
        {
            assert!(whole.contains(body), "{body}");
        }
    }
}

#[test]
fn a_brief_module_is_valid_ir() {
    if !have(&["opt"]) {
        return;
    }
    for stage in since(Stage::CH08) {
        for flags in ["", "--lines", "--goos wasm"] {
            let asm = format!("asm --brief {flags} main.ugo");
            let outcome = Scratch::with_main(DIAGONAL).run(stage, &asm);
            let verify = duct::cmd!("opt", "-passes=verify", "-disable-output");
            verify
                .stdin_bytes(outcome.succeeded())
                .outcome()
                .succeeded();
        }
    }
}

#[test]
fn a_mistake_in_a_call_is_shown_in_the_program() {
    let scratch = Scratch::with_main(DIAGONAL.replace("side * math.Sqrt2", "true"));
    for stage in Stage::CH08.onwards() {
        let outcome = scratch.run(stage, "check main.ugo");
        let errors = messages(&outcome.refused("expected float64").stderr, "error");
        assert_eq!(
            Vec::from_iter(errors.iter().map(|e| e.place())),
            ["main.ugo:5"]
        );
    }
}

#[test]
fn deps_stops_at_the_library() {
    let scratch = Scratch::with_main(r#"package main; import _ "libc.math"; func main() {}"#);
    for stage in Stage::CH08.onwards() {
        scratch
            .run(stage, "deps .")
            .ended(0, "main: libc.math\nlibc.math:\n");
    }
}

#[test]
fn a_folder_hides_a_package_from_the_program_but_not_from_the_library() {
    let main = r#"package main
import ("math"; c "libc.math")
func main() { println(math.Floor(), c.floor(2.5)) }"#;
    let scratch = Scratch::with_main(main);
    scratch.write("math/a.ugo", "package math; func Floor() int { return 7 }");
    scratch.write("format/a.ugo", "?");
    for stage in Stage::CH08.onwards() {
        scratch.run(stage, "run .").ended(0, "7 2\n");
    }
}

#[test]
fn the_librarys_own_packages_cannot_be_imported() {
    for stage in Stage::CH08.onwards() {
        for path in ["format", "host"] {
            let source = format!("package main; import _ {path:?}; func main() {{}}");
            let outcome = Scratch::with_main(source).run(stage, "run main.ugo");
            outcome.refused("cannot find package");
        }
    }
}

/// No case can say this, since Go's compiler has no such warnings to judge the marks by.
#[test]
fn a_mistake_in_a_format_draws_a_warning_and_prints_gos_complaint() {
    let source = r#"package main
import "fmt"
func main() {
    fmt.Printf("%d %d\n", 1)
    fmt.Printf("%d\n", "one")
    fmt.Printf("%d\n", 1, 2)
    fmt.Printf("%z\n", 1)
    fmt.Printf("%*d %[1]d\n", 3, 4)
}"#;
    let printed = "1 %!d(MISSING)\n%!d(string=one)\n1\n%!(EXTRA int=2)%!z(int=1)\n  4 3\n";
    let expected = [
        (4, "no argument for its `%d`"),
        (5, "`%d` cannot print a value of type string"),
        (6, "no verb for this argument"),
        (7, "`%z` is no verb"),
    ];
    for stage in since(Stage::CH13) {
        let outcome = Scratch::with_main(source).run(stage, "run main.ugo");
        let warnings = messages(&outcome.ended(0, printed).stderr, "warning");
        assert_eq!(warnings.len(), expected.len(), "{warnings:#?}");
        for (warning, (line, words)) in warnings.iter().zip(expected) {
            let is_right = warning.line == line && warning.words.contains(words);
            assert!(is_right, "{warning:?}");
        }
    }
}
