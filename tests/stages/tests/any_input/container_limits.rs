//! The limits that come with strings, slices and maps.

use ugo_corpus::Stage;
use ugo_tests::{Expect, program, since};

use crate::large::{MAX_DEPTH, MAX_TYPE_DEPTH, attempt, chain, nested, works_from};

#[test]
#[ignore = "slow"]
fn containers_nested_just_within_the_limit_work() {
    let depth = MAX_TYPE_DEPTH - 2;
    let element = "[0]".repeat(depth);
    for (level, open) in [("[]", "{"), ("map[int]", "{0: ")] {
        let (ty, value) = (level.repeat(depth), nested(open, "42", "}", depth));
        let body = format!("v := {ty}int{value}; exit(v{element})");
        for stage in since(Stage::CH10) {
            attempt(stage, &program(&body)).ended(42, "");
        }
    }
}

#[test]
#[ignore = "slow"]
fn deeper_containers_are_refused() {
    let types = [
        nested("[]", "int", "", MAX_TYPE_DEPTH + 1),
        nested("map[int]", "int", "", MAX_TYPE_DEPTH + 1),
        nested("map[*", "int", "]int", MAX_TYPE_DEPTH + 1),
    ];
    let values = [
        nested("", "s", "[:]", MAX_DEPTH + 1),
        nested("s[:", "0", "]", MAX_DEPTH + 1),
        nested("append(s, ", "s", "...)", MAX_DEPTH + 1),
        format!("make({}, 0)", nested("[]", "int", "", 1_000_000)),
        format!("make({})", nested("map[", "int", "]int", 1_000_000)),
    ];
    for stage in since(Stage::CH10) {
        for ty in &types {
            attempt(stage, &program(&format!("var _ {ty}"))).refused("limit of 1000 levels");
        }
        for value in &values {
            attempt(stage, &program(&format!("_ = {value}"))).refused("limit of 10000");
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_long_chain_of_types_through_slices_and_maps_works() {
    let types = chain(20_000, |i| match i % 2 {
        0 => format!("type t{i} []t{}", i + 1),
        _ => format!("type t{i} map[int]t{}", i + 1),
    });
    let source = program("v := t0{{7: nil}}; exit(41 + len(v[0]))") + &types + "type t20000 t0";
    for stage in since(Stage::CH10) {
        attempt(stage, &source).ended(42, "");
    }
}

/// The key has 2⁶⁰ parts, so neither its descriptor nor its hash may visit them one by one.
#[test]
fn a_key_that_keeps_doubling_is_dealt_with_at_once() {
    let types = chain(60, |i| format!("type t{} struct {{ a, b t{i} }}", i + 1));
    let body = "m := map[t60]int{{}: 41}; m[t60{}]++; exit(m[t60{}])";
    for stage in since(Stage::CH10) {
        attempt(stage, &(program(body) + &types + "type t0 struct{}")).ended(42, "");
    }
}

#[test]
fn literals_and_calls_of_thousands_of_elements_work() {
    let words = chain(2000, |i| format!("\"w{i}\","));
    let entries = chain(2000, |i| format!("\"w{i}\": {i},"));
    let declarations = format!(
        "var table = map[string]int{{{entries}}}\nvar list = []string{{{words}}}\n\
         func count(words ...string) int {{ return len(words) }}"
    );
    let body = format!("exit(table[list[42]] + len(table) - count({words}))");
    for stage in since(Stage::CH10) {
        attempt(stage, &(program(&body) + &declarations)).ended(42, "");
    }
}

#[test]
#[ignore = "slow"]
fn a_sum_of_two_thousand_strings_works() {
    let sum = nested("", "s", " + s", 1999);
    let body = format!("s := \"ab\"; exit(len({sum}) - 3958)");
    works_from(Stage::CH10, |_| program(&body));
}

#[test]
#[ignore = "slow"]
fn one_far_index_does_not_make_a_literal_long() {
    let body = "s := []byte{100_000_000: 42}; exit(int(s[len(s)-1]))";
    works_from(Stage::CH10, |_| program(body));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow"]
fn a_container_that_memory_cannot_hold_is_a_fatal_error() {
    let bodies = [
        "n := 1<<31 - 1; println(len(make([]byte, n)))",
        "s := make([]byte, 1<<29); for { s = append(s[:cap(s)], 0) }",
        "m := map[int][1 << 26]byte{}; for i := 0; ; i++ { m[i] = [1 << 26]byte{} }",
    ];
    for stage in since(Stage::CH10) {
        for body in bodies {
            let outcome = attempt(stage, &program(&format!("println(1); {body}")));
            outcome.ended(2, "1\n").said("fatal error: out of memory");
        }
    }
}
