//! Functions without a body: linked from C, objects or IR, and imported by wasm.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, WITHOUT_CLANG, have, have_wasm, since};

use crate::wasm::host;

const MAIN: &str = "package main

func choose(first bool, a, b int) int

func main() {
	println(choose(true, 1, 2))
	println(choose(false, 1, 2))
}
";

const IN_C: &str = "int ugo_main_choose(_Bool first, int a, int b) { return first ? a : b; }\n";

const IN_IR: &str = "define i32 @ugo_main_choose(i1 %first, i32 %a, i32 %b) {
  %chosen = select i1 %first, i32 %a, i32 %b
  ret i32 %chosen
}
";

fn project() -> Scratch {
    let scratch = Scratch::with_main(MAIN);
    scratch.write("choose.c", IN_C);
    scratch.write("choose.ll", IN_IR);
    scratch
}

#[test]
fn a_function_without_a_body_is_declared() {
    for stage in since(Stage::CH07) {
        let outcome = project().run(stage, "asm main.ugo");
        assert!(
            outcome
                .succeeded()
                .contains("declare i32 @ugo_main_choose(")
        );
    }
}

#[test]
#[ignore = "slow"]
fn build_links_it_from_c_an_object_or_ir() {
    if !have(&["clang", "cc"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = project();
        let compile = duct::cmd!("cc", "-c", "choose.c");
        scratch.inside(&compile).outcome().succeeded();
        for files in ["main.ugo choose.c", "choose.o main.ugo", ". choose.ll"] {
            scratch.run(stage, &format!("build {files}")).succeeded();
            scratch.execute("a.out").ended(0, "1\n2\n");
        }
    }
}

#[test]
fn linking_does_not_need_clang() {
    for stage in since(Stage::CH07) {
        let scratch = project();
        let Some(path) = scratch.only_tools(WITHOUT_CLANG) else {
            return;
        };
        for file in ["choose.c", "choose.ll"] {
            let run = scratch.command(stage, ["run", "--backend", "llvm", "main.ugo", file]);
            run.env("PATH", &path).outcome().ended(0, "1\n2\n");
        }
    }
}

#[test]
fn output_from_c_keeps_its_place_and_packages_have_their_own_symbols() {
    if !have(&["clang"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(
            r#"package main; import "term"; func main() { println(1); term.Ring(); println(2) }"#,
        );
        scratch.write("term/term.ugo", "package term; func Ring()");
        let c = "#include <stdio.h>\nvoid ugo_term_Ring(void) { puts(\"ring\"); }\n";
        scratch.write("term/ring.c", c);
        let outcome = scratch.run(stage, "run --backend llvm . term/ring.c");
        outcome.ended(0, "1\nring\n2\n");
    }
}

#[test]
fn wasm_imports_it() {
    if !have_wasm() {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = project();
        scratch.run(stage, "build --goos wasm main.ugo").succeeded();
        let choose = "ugo_main_choose: (first, a, b) => (first ? a : b)";
        host(&scratch, choose).ended(0, "1\n2\n");

        let outcome = scratch.run(stage, "build --goos wasm main.ugo choose.c");
        outcome.refused("cannot link choose.c");
    }
}

#[test]
fn with_nothing_to_link_the_error_says_what_to_do() {
    for stage in since(Stage::CH07) {
        let scratch = project();
        for command in ["run", "build", "run --goos wasm"] {
            let outcome = scratch.run(stage, &format!("{command} main.ugo"));
            outcome
                .refused("main.ugo:3:")
                .said("use `build`")
                .said("ugo_main_choose");
        }
        let outcome = scratch.run(stage, "run main.ugo choose.c");
        outcome.refused("cannot link choose.c").said("use `build`");
    }
}

#[test]
fn a_failed_link_shows_why_and_leaves_the_old_output() {
    if !have(&["clang"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = project();
        scratch.write("a.out", "older");
        scratch.write("other.c", "int other;\n");
        scratch.write("broken.c", "int oops(\n");
        for (files, words) in [
            ("main.ugo other.c", "ugo_main_choose"),
            ("main.ugo broken.c", "broken.c:1"),
            ("main.ugo absent.o", "cannot read absent.o"),
            ("choose.c", "no µGo source"),
            ("main.ugo choose.c -o choose.c", "overwrite a source file"),
        ] {
            scratch.run(stage, &format!("build {files}")).refused(words);
        }
        assert_eq!(scratch.read("a.out"), "older");
        assert_eq!(scratch.read("choose.c"), IN_C);
    }
}

#[test]
fn the_stage_before_says_where_it_arrives() {
    let outcome = project().run(Stage::CH06, "asm main.ugo");
    outcome.refused("arrives in ch07-packages");
}

#[test]
fn linked_c_can_use_the_mathematics_library() {
    if !have(&["clang"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let main = "package main\nfunc hypot(a, b int) int\nfunc main() { println(hypot(5, 12)) }";
        let scratch = Scratch::with_main(main);
        let c =
            "#include <math.h>\nint ugo_main_hypot(int a, int b) { return lround(hypot(a, b)); }\n";
        scratch.write("hypot.c", c);
        scratch
            .run(stage, "run --backend llvm main.ugo hypot.c")
            .ended(0, "13\n");
    }
}

#[test]
fn a_bool_for_c_is_extended_at_the_call_as_in_the_declaration() {
    let outcome = project().run(Stage::CH07, "asm main.ugo");
    let ir = outcome.succeeded();
    assert!(
        ir.contains("declare i32 @ugo_main_choose(i1 zeroext, "),
        "{ir}"
    );
    assert!(
        ir.contains("call i32 @ugo_main_choose(i1 zeroext true, "),
        "{ir}"
    );
    for stage in Stage::CH05.onwards() {
        let outcome =
            Scratch::with_main(ugo_tests::program("println(true)")).run(stage, "asm main.ugo");
        assert!(
            outcome
                .succeeded()
                .contains("call void @ugo_builtin_print_bool(i1 zeroext true)")
        );
    }
}
