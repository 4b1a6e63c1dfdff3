//! The limits that come with arrays, structs and the heap.

use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, have, have_wasm, program, since};

use crate::large::{MAX_DEPTH, MAX_TYPE_DEPTH, attempt, capped, chain, nested, works_from};

#[test]
#[ignore = "slow"]
fn a_type_nested_just_within_the_limit_works() {
    let depth = MAX_TYPE_DEPTH - 1;
    let (ty, element) = (nested("[1]", "int", "", depth), "[0]".repeat(depth));
    let value = nested("{", "42", "}", depth);
    let body = format!("a := {ty}{value}; b := a; if a == b {{ exit(b{element}) }}");
    for stage in since(Stage::CH09) {
        attempt(stage, &program(&body)).ended(42, "");
    }
}

#[test]
#[ignore = "slow"]
fn a_deeper_type_is_refused_however_it_is_written() {
    let depth = MAX_TYPE_DEPTH + 1;
    let by_name = chain(50_000, |i| format!("type t{i} struct {{ t{} }}", i + 1));
    let declarations = [
        format!("var v {}", nested("[1]", "int", "", depth)),
        format!("var v {}", nested("*", "int", "", depth)),
        format!("var v {}", nested("struct { f ", "int", "}", depth)),
        by_name + "type t50000 int",
    ];
    for stage in since(Stage::CH09) {
        for declaration in &declarations {
            attempt(stage, &(program("") + declaration)).refused("limit of 1000 levels");
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_deeper_tree_is_refused_whatever_it_reaches_into() {
    let depth = MAX_DEPTH + 1;
    let values = [
        nested("", "p", ".next", depth),
        nested("", "a", "[0]", depth),
        nested("a[", "0", "]", depth),
        nested("*", "p", "", depth),
        nested("t{", "", "}", depth),
        format!("t{}", nested("{", "", "}", depth)),
        format!("new({})", nested("[1]", "int", "", 1_000_000)),
    ];
    for stage in since(Stage::CH09) {
        for value in &values {
            attempt(stage, &program(&format!("_ = {value}"))).refused("limit of 10000");
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_long_chain_of_types_through_pointers_works() {
    let types = chain(20_000, |i| {
        format!("type t{i} struct {{ n int; next *t{} }}", i + 1)
    });
    let source = program("v := t0{next: &t1{n: 42}}; exit(v.next.n)") + &types + "type t20000 t0";
    for stage in since(Stage::CH09) {
        attempt(stage, &source).ended(42, "");
    }
}

/// Each of these has 2⁶⁰ parts, so nothing may visit them one by one.
#[test]
fn a_type_that_keeps_doubling_is_dealt_with_at_once() {
    let doubling = |equals: &str, leaf: &str, body: &str| {
        let types = chain(60, |i| {
            format!("type t{} {equals} struct {{ a, b t{i} }}", i + 1)
        });
        program(body) + &types + &format!("type t0 {leaf}")
    };
    let diamonds = chain(60, |i| {
        let sides = format!("type l{i} struct {{ *t{i} }}; type r{i} struct {{ *t{i} }}");
        format!("{sides}; type t{} struct {{ l{i}; r{i} }}", i + 1)
    });
    let diamonds = program("_ = t60{}.n") + &diamonds + "type t0 struct { n int }";
    for stage in since(Stage::CH09) {
        for equals in ["", "="] {
            let run = |leaf, body| attempt(stage, &doubling(equals, leaf, body));
            run("byte", "").refused("limit is 2147483647 bytes");
            run("struct{}", "var a, b t60; a = b; if a == b { exit(42) }").ended(42, "");
            let outcome = run("struct{}", "var _ int = t60{}");
            assert!(outcome.refused("mismatched types").stderr.len() < 5000);
        }
        attempt(stage, &diamonds).refused("`n` is ambiguous");
    }
}

#[test]
fn the_ir_does_not_grow_with_the_length_of_an_array() {
    let lines = |stage, length: usize| {
        let body = "a := row{1: {x: 2}}; b := same(a); g = b; println(a == g); a = row{}";
        let row = format!("type row [{length}]struct {{ tag byte; x float64 }}\n");
        let source = program(body) + &row + "var g row\nfunc same(r row) row { return r }";
        let outcome = Scratch::with_main(source).run(stage, "asm --brief main.ugo");
        outcome.succeeded().lines().count()
    };
    for stage in since(Stage::CH09) {
        assert_eq!(lines(stage, 100), lines(stage, 10_000));
        assert!(lines(stage, 10_000_000) < 300);
    }
}

#[test]
#[ignore = "slow"]
fn a_literal_of_five_thousand_elements_and_a_struct_of_a_thousand_fields_work() {
    let elements = chain(5000, |i| format!("{i},"));
    let fields = chain(1000, |i| format!("f{i} int"));
    let body = "a := wide{f999: table[input()+42]}; b := a; if a == b { exit(b.f999) }";
    let declarations = format!("var table = [...]int{{{elements}}}\ntype wide struct {{{fields}}}");
    works_from(Stage::CH09, |_| program(body) + &declarations);
}

#[test]
fn an_address_is_followed_through_five_thousand_calls() {
    let calls = chain(5000, |i| format!("func f{i}(p *int) {{ f{}(p) }}", i + 1));
    let end = "var kept *int\nfunc f5000(p *int) { kept = p; f0(nil) }";
    let scratch = Scratch::with_main(program("n := 1; f0(&n)") + &calls + end);
    for stage in since(Stage::CH09) {
        let outcome = capped(&scratch, stage, "check --escapes main.ugo").outcome();
        assert!(outcome.succeeded().contains("`n` moves to the heap"));
    }
}

/// The blocks are never touched, so they take up addresses and hardly any memory.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "slow"]
fn running_out_of_memory_is_a_fatal_error() {
    let body = "println(1); for { b := new(block); b.next, all = all, b }";
    let types = "type block struct { next *block; _ [1 << 28]byte }\nvar all *block";
    let scratch = Scratch::with_main(program(body) + types);
    let fails = |command: duct::Expression| {
        let outcome = command.outcome();
        outcome.ended(2, "1\n").said("fatal error: out of memory");
    };
    for stage in since(Stage::CH09) {
        fails(capped(&scratch, stage, "run main.ugo"));
        if have(&["clang"]) {
            fails(capped(&scratch, stage, "run --backend llvm main.ugo"));
        }
        // WebAssembly has a cap of its own, and Node cannot start under ours.
        if have_wasm() {
            fails(scratch.command(stage, ["run", "--goos", "wasm", "main.ugo"]));
        }
    }
}
