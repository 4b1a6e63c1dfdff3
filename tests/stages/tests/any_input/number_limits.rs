//! The limits that come with floats and declared types.

use ugo_corpus::Stage;
use ugo_tests::{Expect, exiting_with, program, since};

use crate::large::{attempt, chain};

#[test]
fn float_constants_are_bounded_however_they_grow() {
    let squarings = |first: &str| {
        let constants = chain(60, |i| format!("const c{} = c{i} * c{i}", i + 1));
        program("println(c60 > 1)") + &format!("const c0 = {first}\n") + &constants
    };
    for stage in since(Stage::CH08) {
        let run = |value: &str| attempt(stage, &exiting_with(stage, value));
        run("0x2Ap65000 / 0x1p65000").ended(42, "");
        run("42e-19000 * 1e19000").ended(42, "");
        run("0e99999999999999999999 + 42").ended(42, "");
        run(&format!("42.{}", "0".repeat(9_000))).ended(42, "");
        for beyond in [
            "0x1p66000",
            "1e20000",
            "1e99999999999999999999",
            "1e19000 * 1e19000",
        ] {
            run(beyond).refused("limit of 2^-65536 to 2^65536");
        }
        run(&format!("0.{}", "3".repeat(1_000_000))).refused("limit of 10000");
        attempt(stage, &squarings("1.5")).refused("limit of 2^-65536 to 2^65536");
        // This one stays close to 1, but an exact fraction would double in length at each step.
        attempt(stage, &squarings("1 + 1e-30")).ended(0, "true\n");
    }
}

#[test]
#[ignore = "slow"]
fn a_sum_of_a_thousand_fractions_works() {
    let terms = chain(1000, |i| format!("1.0/{} +", i + 1));
    let source = program(&format!("sum := {terms} 0; exit(int(sum * 5.7))"));
    for stage in since(Stage::CH08) {
        attempt(stage, &source).ended(42, "");
    }
}

#[test]
#[ignore = "slow"]
fn a_long_chain_of_types_needs_no_deep_stack() {
    for stage in since(Stage::CH08) {
        for equals in ["", "="] {
            let types = chain(50_000, |i| format!("type t{i} {equals} t{}", i + 1));
            let source = program("var n t0 = 42; exit(int(n))") + &types;
            attempt(stage, &format!("{source}type t50000 int8")).ended(42, "");
            let outcome = attempt(stage, &format!("{source}type t50000 t0"));
            assert!(outcome.refused("invalid recursive type").stderr.len() < 2000);
        }
    }
}

#[test]
fn five_thousand_shifts_wait_for_their_type() {
    let sum = ["1<<n"; 5000].join(" + ");
    let body = format!("n := 40; var sum int64 = {sum}; exit(int(sum>>40) - 4958)");
    for stage in since(Stage::CH08) {
        attempt(stage, &program(&body)).ended(42, "");
    }
}

#[test]
fn a_precision_may_be_as_large_as_the_limit() {
    let source = r#"package main; import "fmt"; func main() { fmt.Printf("%.1000000f", 0.5) }"#;
    let expected = format!("0.5{}", "0".repeat(999_999));
    for stage in since(Stage::CH08) {
        assert!(
            attempt(stage, source).succeeded() == expected,
            "the digits differ"
        );
    }
}
