//! Below each limit every command works, and above it comes an error that names the limit.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, exiting_with, messages, program, since};

use crate::large::{MAX_DEPTH, attempt, capped, chain, nested, works, works_from};

const MAX_SOURCE_BYTES: usize = 64 << 20;
const MAX_SHOWN: usize = 20;

#[test]
fn a_thousand_nested_parentheses_work() {
    let value = nested("-(", "42", ")", 1000);
    works_from(Stage::CH02, |stage| exiting_with(stage, &value));
}

#[test]
#[ignore = "slow"]
fn a_thousand_nested_blocks_work() {
    let blocks = nested("{ n := n + 1\n", "exit(n - 958)", "}\n", 1000);
    works_from(Stage::CH04, |_| program(&format!("n := 0; {blocks}")));
}

#[test]
#[ignore = "slow"]
fn five_thousand_terms_in_one_sum_work() {
    let sum = format!("{} - 4958", ["1"; 5000].join(" + "));
    works_from(Stage::CH02, |stage| exiting_with(stage, &sum));
}

#[test]
#[ignore = "slow"]
fn two_thousand_else_if_arms_work() {
    let arms = chain(2000, |i| format!("}} else if n == {i} {{ exit({i} - 1957)"));
    let body = format!("n := 1999 + input(); if n < 0 {{ {arms} }}");
    works_from(Stage::CH05, |_| program(&body));
}

#[test]
#[ignore = "slow"]
fn fifty_thousand_globals_that_each_wait_for_the_next_work() {
    let globals = chain(50_000, |i| format!("var g{i} = g{} + 1", i + 1));
    let source = program("exit(g0 - 49958)") + &globals + "var g50000 int\n";
    works_from(Stage::CH04, |_| source.clone());
}

#[test]
#[ignore = "slow"]
fn a_chain_of_a_thousand_imports_works() {
    for stage in since(Stage::CH07) {
        let main = r#"package main; import next "p0"; func main() { exit(next.N - 958) }"#;
        let scratch = Scratch::with_main(main);
        for i in 0..1000 {
            let link = format!(r#"package p; import next "p{}"; var N = next.N + 1"#, i + 1);
            scratch.write(format!("p{i}/p.ugo"), link);
        }
        scratch.write("p1000/p.ugo", "package p; var N int");
        works(stage, &scratch);
    }
}

#[test]
#[ignore = "slow"]
fn a_longer_chain_of_imports_than_the_limit_is_refused() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(r#"package main; import _ "p0"; func main() {}"#);
        for i in 0..MAX_DEPTH {
            let link = format!(r#"package p; import _ "p{}""#, i + 1);
            scratch.write(format!("p{i}/p.ugo"), link);
        }
        let outcome = capped(&scratch, stage, "run .").outcome();
        outcome.refused("limit of 10000");
    }
}

#[test]
#[ignore = "slow"]
fn a_long_chain_of_constants_needs_no_deep_stack() {
    for stage in since(Stage::CH07) {
        let constants = chain(50_000, |i| format!("const c{i} = c{} + 1", i + 1));
        let source = program("exit(c0 - 49958)") + &constants + "const c50000 = 0\n";
        attempt(stage, &source).ended(42, "");
    }
}

#[test]
fn a_tree_just_within_the_limit_fits_the_stack() {
    let value = nested("(", "42", ")", MAX_DEPTH - 10);
    for stage in since(Stage::CH02) {
        attempt(stage, &exiting_with(stage, &value)).ended(42, "");
    }
}

#[test]
#[ignore = "slow"]
fn a_deeper_tree_is_refused_whatever_it_is_made_of() {
    let depth = MAX_DEPTH + 1;
    let expressions = [
        (Stage::CH02, nested("(", "1", ")", depth)),
        (Stage::CH02, "(".repeat(1_000_000)),
        (Stage::CH02, nested("- ", "1", "", depth)),
        (Stage::CH02, nested("", "1", " * 1", depth)),
        (Stage::CH03, nested("exit(", "1", ")", depth)),
        (Stage::CH03, nested("", "exit", "()", depth)),
    ];
    let statements = [
        (Stage::CH04, nested("{", "", "}", depth)),
        (Stage::CH05, nested("for {", "", "}", depth)),
        (Stage::CH05, nested("if true {} else ", "{}", "", depth)),
        (Stage::CH07, nested("switch { default: ", "", "}", depth)),
        (Stage::CH07, nested("_: ", "", "", depth)),
    ];
    for (first, value) in expressions {
        for stage in since(first) {
            attempt(stage, &exiting_with(stage, &value)).refused("limit of 10000");
        }
    }
    for (first, body) in statements {
        for stage in since(first) {
            attempt(stage, &program(&body)).refused("limit of 10000");
        }
    }
}

#[test]
fn a_file_may_be_exactly_as_large_as_the_limit() {
    for stage in [Stage::CH03, Stage::LAST] {
        let mut source = exiting_with(stage, "42") + "//";
        source += &"x".repeat(MAX_SOURCE_BYTES - source.len());
        attempt(stage, &source).ended(42, "");
        attempt(stage, &(source + "x")).refused("limit of 64 MiB");
    }
}

#[cfg(unix)]
#[test]
fn an_endless_input_is_refused() {
    let scratch = Scratch::empty();
    for stage in since(Stage::CH01) {
        let piped = capped(&scratch, stage, "run -").stdin_path("/dev/zero");
        piped.outcome().refused("limit of 64 MiB");
        let named = capped(&scratch, stage, "run /dev/zero");
        named.outcome().refused("limit of 64 MiB");
    }
}

#[test]
#[ignore = "slow"]
fn constants_are_bounded_as_in_go() {
    let largest = format!("0x{}", "f".repeat(512 / 4));
    for stage in Stage::CH03.onwards() {
        let run = |value: String| attempt(stage, &exiting_with(stage, &value));
        run(format!("{largest} / {largest}")).ended(1, "");
        run(format!("({largest} + 1) / {largest}")).refused("512 bits");
        run("9".repeat(1_000_000)).refused("limit of 10000");
    }
    for stage in [Stage::CH01, Stage::CH02] {
        attempt(stage, &"9".repeat(1_000_000)).refused("overflows int");
    }
}

#[test]
fn a_string_that_keeps_doubling_is_refused() {
    for stage in since(Stage::CH07) {
        let doublings = chain(60, |i| format!("const s{} = s{i} + s{i}", i + 1));
        let source = program("println(s60)") + "const s0 = `x`\n" + &doublings;
        attempt(stage, &source).refused("limit");
    }
}

#[test]
fn at_most_twenty_messages_are_shown() {
    let errors = program(&"println(missing)\n".repeat(10_000));
    let warnings = program(&chain(100, |i| format!("var spare{i} int")));
    for stage in since(Stage::CH04) {
        for (source, level) in [(&errors, "error"), (&warnings, "warning")] {
            let outcome = attempt(stage, source);
            let shown = messages(&outcome.said("there are more").stderr, level);
            let lines = Vec::from_iter(shown.iter().map(|message| message.line));
            assert_eq!(lines, Vec::from_iter(4..4 + MAX_SHOWN));
        }
    }
}

#[test]
fn a_long_line_or_name_is_clipped_but_its_place_is_true() {
    let gap = " ".repeat(100_000);
    for stage in Stage::all() {
        let outcome = attempt(stage, &format!("{gap}?{gap}"));
        assert!(outcome.refused("main.ugo:1:100001").stderr.len() < 2000);
        let outcome = attempt(stage, &exiting_with(stage, &"x".repeat(100_000)));
        assert!(outcome.refused("xxx").stderr.len() < 2000);
    }
}
