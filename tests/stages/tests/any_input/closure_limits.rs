//! The limits that come with function values and `defer`.

use ugo_corpus::Stage;
use ugo_tests::{Expect, program, since};

use crate::large::{MAX_DEPTH, MAX_TYPE_DEPTH, attempt, chain, nested, works_from};

#[test]
#[ignore = "slow"]
fn a_variable_is_captured_through_five_hundred_literals() {
    let literals = nested("func() { ", "n += 2", " }()", 500);
    works_from(Stage::CH12, |_| {
        program(&format!("n := 40; {literals}; exit(n)"))
    });
}

#[test]
fn a_literal_captures_a_thousand_variables() {
    let declarations = chain(1000, |i| format!("v{i} := {i}"));
    let uses = chain(1000, |i| format!("v{i}++"));
    let body = format!("{declarations} func() {{ {uses} }}(); exit(v999 - v957)");
    for stage in since(Stage::CH12) {
        attempt(stage, &program(&body)).ended(42, "");
    }
}

#[test]
fn deeper_literals_and_function_types_are_refused() {
    let types = [
        nested("func() ", "int", "", MAX_TYPE_DEPTH + 1),
        nested("func(", "", ")", MAX_TYPE_DEPTH + 1),
    ];
    let statements = [
        nested("func() { ", "", " }()", MAX_DEPTH + 1),
        nested("defer func() { ", "", " }()", MAX_DEPTH + 1),
        nested("", "f", "()", MAX_DEPTH + 1),
        format!("var _ {}", nested("func(", "", ")", 1_000_000)),
    ];
    for stage in since(Stage::CH12) {
        for ty in &types {
            attempt(stage, &program(&format!("var _ {ty}"))).refused("limit of 1000 levels");
        }
        for statement in &statements {
            attempt(stage, &program(statement)).refused("limit of 10000");
        }
    }
}

/// Spelt out, the last type has 2⁶⁰ parameters.
#[test]
fn a_signature_that_keeps_doubling_is_dealt_with_at_once() {
    let types = chain(60, |i| format!("type t{} = func(a, b t{i})", i + 1)) + "type t0 int";
    let run = |stage, body| attempt(stage, &(program(body) + &types));
    for stage in since(Stage::CH12) {
        run(
            stage,
            "var f t60 = func(a, b t59) { exit(42) }; f(nil, nil)",
        )
        .ended(42, "");
        let outcome = run(stage, "var _ int = t60(nil)");
        assert!(outcome.refused("mismatched types").stderr.len() < 5000);
    }
}

#[test]
fn a_million_deferred_calls_run_without_recursion() {
    let defers = "defer func() { exit(n - 999_958) }(); for range 1_000_000 { defer count() }";
    let globals = "var n int\nfunc count() { n++ }";
    for ending in ["", "panic(0)"] {
        let source = program(&format!("{defers}; {ending}")) + globals;
        for stage in since(Stage::CH12) {
            attempt(stage, &source).ended(42, "");
        }
    }
}
