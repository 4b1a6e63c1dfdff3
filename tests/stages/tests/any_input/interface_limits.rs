//! The limits that come with interfaces and `recover`.

use ugo_corpus::Stage;
use ugo_tests::{Expect, program, since};

use crate::large::{MAX_DEPTH, MAX_TYPE_DEPTH, attempt, chain, nested};

fn exits_with_42(body: &str, declarations: &str) {
    for stage in since(Stage::CH13) {
        attempt(stage, &(program(body) + declarations)).ended(42, "");
    }
}

#[test]
fn an_interface_has_five_hundred_methods() {
    let wanted = chain(500, |i| format!("m{i}() int"));
    let methods = chain(500, |i| format!("func (t) m{i}() int {{ return {i} }}"));
    let declarations = format!("type wide interface {{{wanted}}}\ntype t int\n{methods}");
    exits_with_42("exit(any(t(0)).(wide).m42())", &declarations);
}

#[test]
fn a_type_switch_has_a_thousand_cases() {
    let types = chain(1000, |i| format!("type t{i} int"));
    let cases = chain(1000, |i| format!("case t{i}: exit({i} - int(v))"));
    let body = format!("switch v := any(t999(957)).(type) {{ {cases} }}");
    exits_with_42(&body, &types);
}

/// A descriptor leads to those of the types that it mentions, however far that goes.
#[test]
fn a_long_chain_of_types_is_described() {
    let types = chain(20_000, |i| format!("type t{i} []t{}", i + 1)) + "type t20000 int";
    exits_with_42("exit(41 + len(any(t0{nil}).(t0)))", &types);
}

/// There are 2⁶⁰ roads to the one method, and as many parts in the struct.
#[test]
fn types_that_keep_doubling_are_dealt_with_at_once() {
    let embedding = chain(60, |i| {
        format!("type i{} interface {{ i{i}; i{i} }}", i + 1)
    });
    let one = "type i0 interface { get() int }\ntype n int\nfunc (v n) get() int { return int(v) }";
    exits_with_42("exit(i60(n(42)).get())", &(embedding + one));
    for equals in ["", "="] {
        let types = chain(60, |i| {
            format!("type t{} {equals} struct {{ a, b t{i} }}", i + 1)
        });
        let body = "if any(t60{}) == any(t60{}) { exit(42) }";
        exits_with_42(body, &(types + "type t0 struct{}"));
    }
}

#[test]
fn deeper_interfaces_and_assertions_are_refused() {
    let ty = nested("interface { m() ", "int", " }", MAX_TYPE_DEPTH + 1);
    let statements = [
        format!("_ = {}", nested("", "v", ".(any)", MAX_DEPTH + 1)),
        format!("var _ {}", nested("interface { ", "", " }", 1_000_000)),
    ];
    for stage in since(Stage::CH13) {
        attempt(stage, &program(&format!("var _ {ty}"))).refused("limit of 1000 levels");
        for statement in &statements {
            attempt(stage, &program(statement)).refused("limit of 10000");
        }
    }
}

#[test]
fn a_panic_is_recovered_a_hundred_thousand_calls_up() {
    let descend = "func descend(n int) { if n == 0 { panic(42) }; descend(n - 1); exit(1) }";
    let catch = "func() { defer func() { n = recover().(int) }(); descend(100_000) }()";
    exits_with_42(&format!("n := 0; {catch}; exit(n)"), descend);
}

#[test]
fn methods_that_multiply_by_embedding_are_refused() {
    let interfaces = chain(1000, |i| {
        format!("type i{} interface {{ i{i}; m{i}() }}", i + 1)
    });
    let structs = chain(900, |i| {
        format!("type t{} struct {{ t{i} }}; func (t{i}) m{i}() {{}}", i + 1)
    });
    for stage in since(Stage::CH13) {
        for source in [
            program("") + &interfaces + "type i0 any",
            program("_ = any(t900{})") + &structs + "type t0 struct{}",
        ] {
            attempt(stage, &source).refused("limit of 300000 methods");
        }
    }
}

#[test]
fn captures_that_multiply_by_nesting_are_refused() {
    let (opening, uses) = (
        chain(500, |i| format!("v{i} := 0; func() {{")),
        chain(500, |i| format!("v{i}++")),
    );
    for stage in since(Stage::CH13) {
        attempt(
            stage,
            &program(&format!("{opening} {uses} {}", "}()\n".repeat(500))),
        )
        .refused("limit of 100000 variables");
    }
}

/// There are too many for liveness, so each is a root throughout.
#[test]
#[ignore = "slow"]
fn fifteen_hundred_pointers_outlive_a_collection_after_as_many_branches() {
    let declarations = chain(1500, |i| format!("p{i} := boxed({i})"));
    let tests = chain(1500, |i| format!("if *p{i} != {i} {{ exit(1) }}"));
    let churn = "for range 1_000_000 { last = boxed(-1) }";
    let boxed = "var last *int\nfunc boxed(n int) *int { return &n }";
    exits_with_42(
        &format!("{declarations} {churn}; {tests} exit(*p42)"),
        boxed,
    );
}
