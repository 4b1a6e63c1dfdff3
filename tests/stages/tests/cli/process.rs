//! What package os gives a program: its arguments, and standard error.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, have, since, ways_to_run};

const ECHO: &str = r#"package main

import "os"

func main() {
	println(os.Args[0] != "")
	for _, arg := range os.Args[1:] {
		print("<", arg, ">")
	}
}
"#;

#[test]
fn all_that_follows_args_reaches_the_program_unchanged() {
    let long = "x".repeat(5000);
    let args = [
        "a b", "", "é世", "--help", "-o", "--", "--args", "\"*\"", &long,
    ];
    let expected = format!("true\n<{}>", args.join("><"));
    let scratch = Scratch::with_main(ECHO);
    for stage in since(Stage::CH13) {
        for run in ways_to_run(stage) {
            let words = run.split(' ').chain(["main.ugo", "--args"]).chain(args);
            scratch.command(stage, words).outcome().ended(0, &expected);
        }
    }
    if have(&["clang"]) {
        let build = scratch.run(Stage::LAST, "build -o program main.ugo");
        build.succeeded();
        let run = duct::cmd(scratch.path("program"), args);
        run.outcome().ended(0, &expected);
    }
}

#[test]
fn without_arguments_a_program_has_only_its_name() {
    let scratch = Scratch::with_main(ECHO);
    for stage in since(Stage::CH13) {
        scratch.run(stage, "run main.ugo --args").ended(0, "true\n");
        for run in ways_to_run(stage) {
            let outcome = scratch.run(stage, &format!("{run} main.ugo"));
            outcome.ended(0, "true\n");
        }
    }
}

#[test]
fn standard_error_is_apart_from_the_output_and_in_order_with_it() {
    let source = r#"package main

import "os"

func main() {
	print("one ")
	n, err := os.Stderr.WriteString("twö ")
	os.Stdout.WriteString("three ")
	os.Stderr.Write([]byte("four "))
	println(n, err == nil)
	os.Exit(3)
}
"#;
    let scratch = Scratch::with_main(source);
    for stage in since(Stage::CH13) {
        for run in ways_to_run(stage) {
            let run = scratch.command(stage, run.split(' ').chain(["main.ugo"]));
            let apart = run.outcome();
            assert_eq!(apart.ended(3, "one three 5 true\n").stderr, "twö four ");
            let together = run.stderr_to_stdout().outcome();
            together.ended(3, "one twö three four 5 true\n");
        }
    }
}
