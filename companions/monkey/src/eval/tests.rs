//! What programs mean. These are unit tests because there the collector runs before every
//! expression, so each of them also tests the roots.

use pretty_assertions::assert_eq;

use super::{Evaluator, Unwind};
use crate::parser;

/// Checks what a program prints, followed by its value or its error.
#[track_caller]
fn check(program: &str, expected: &str) {
    let mut out = Vec::new();
    let mut evaluator = Evaluator::new(&mut out);
    match evaluator.program(&parser::program(program, 0).unwrap()) {
        Ok(value) | Err(Unwind::Return(value)) => evaluator.print(value).unwrap(),
        Err(Unwind::Error(error)) => out.extend(format!("{}\n", error.message).bytes()),
        Err(Unwind::Output(error)) => panic!("{error}"),
    }
    assert_eq!(String::from_utf8(out).unwrap(), format!("{expected}\n"));
}

#[test]
fn integers_wrap_and_division_truncates() {
    check("[20 - 3 - 2, 2 + 3 * 4, -7 / 2, 010]", "[15, 14, -3, 10]");
    check("9223372036854775807 + 1", "-9223372036854775808");
    check(
        "let min = -9223372036854775807 - 1; [min / -1 == min, -min == min]",
        "[true, true]",
    );
}

#[test]
fn comparisons_bind_more_tightly_than_equality() {
    check(
        "[true == 1 < 2, 1 > 1 != false, 1 + 1 < 3, !1 == true]",
        "[true, false, true, false]",
    );
}

#[test]
fn only_false_and_null_are_false() {
    check(
        r#"[!0, !"", ![], !false, !first([])]"#,
        "[false, false, false, true, true]",
    );
}

#[test]
fn equality() {
    check(
        r#"["a" + "b" == "ab", "a" != "b", 1 == true, 1 == "1"]"#,
        "[true, true, false, false]",
    );
    check(
        "let a = [1]; [a == a, a == [1], len == len]",
        "[true, false, true]",
    );
}

#[test]
fn strings_count_characters_and_have_no_escapes() {
    check(
        r#"[len("猴子🐒"), len(""), len("\n"), "a // b"]"#,
        "[3, 0, 2, a // b]",
    );
}

#[test]
fn arrays_never_change() {
    check(
        "let a = [1, 2]; [push(a, 3), rest(a), a]",
        "[[1, 2, 3], [2], [1, 2]]",
    );
    check(
        "let a = [7, 8,]; [first(a), last(a), a[1], a[2], a[-1]]",
        "[7, 8, 8, null, null]",
    );
    check(
        "[first([]), last([]), rest([]), rest([1]), len([])]",
        "[null, null, null, [], 0]",
    );
}

#[test]
fn hashes_keep_their_order_and_tell_types_apart() {
    check(
        r#"{"z": 1, 2: [], "z": 3, true: {}}"#,
        "{z: 3, 2: [], true: {}}",
    );
    check(
        r#"let h = {1: "a", "1": "b", true: "c"}; h[1] + h["" + "1"] + h[true]"#,
        "abc",
    );
    check("{1: 2}[2]", "null");
}

#[test]
fn if_is_an_expression_without_a_scope() {
    check(
        "[if (false) { 1 }, if (true) {}, if (0) { 1 } else { 2 }]",
        "[null, null, 1]",
    );
    check("if (true) { 1 } else if (true) { 2 } else { 3 } + 10", "11");
    check("if (true) { let a = 4 }; a", "4");
}

#[test]
fn return_leaves_the_nearest_function() {
    check(
        "fn() { if (true) { if (true) { return 1 }; 2 }; 3 }() + 10",
        "11",
    );
    check("fn() { puts(1 + if (true) { return 5 }) }()", "5");
    check("let x = if (true) { return 5 }; 6", "5");
    check("return 1; puts(2)", "1");
}

#[test]
fn names_are_found_where_a_function_was_written() {
    check("let x = 1; let get = fn() { x }; fn(x) { get() }(2)", "1");
    check("let x = 1; fn() { let x = x + 1; puts(x) }(); x", "2\n1");
    check("let x = 1; let get = fn() { x }; let x = 2; get()", "2");
    check(
        r#"fn(a) { fn(b) { fn(c) { a + b + c } } }("x")("y")("z")"#,
        "xyz",
    );
    check("let len = 3; len", "3");
    check("let x1 = 1; let 猴 = 2; x1 + 猴", "3");
}

#[test]
fn functions_may_call_those_bound_later() {
    let even = "let even = fn(n) { if (n == 0) { true } else { odd(n - 1) } };";
    let odd = "let odd = fn(n) { if (n == 0) { false } else { even(n - 1) } };";
    check(&format!("{even}{odd} [even(6), even(7)]"), "[true, false]");
}

#[test]
fn operands_are_evaluated_left_to_right() {
    let say = "let say = fn(x) { puts(x); x };";
    check(
        &format!("{say} {{say(1): say(2) - say(3)}}[say(1)]"),
        "1\n2\n3\n1\n-1",
    );
}

#[test]
fn puts_writes_a_line_for_each_argument() {
    check(
        "puts(); puts(1, fn(a, b) { a }, puts)",
        "1\nfn(a, b) { ... }\nbuiltin function\nnull",
    );
}

#[test]
fn errors_have_the_usual_words() {
    check("1 + true; puts(0)", "type mismatch: INTEGER + BOOLEAN");
    check("-true", "unknown operator: -BOOLEAN");
    check("true < false", "unknown operator: BOOLEAN < BOOLEAN");
    check(r#""a" - "b""#, "unknown operator: STRING - STRING");
    check("fn() { let x = 1 }(); x", "identifier not found: x");
    check("{fn() {}: 1}", "unusable as hash key: FUNCTION");
    check("{}[[]]", "unusable as hash key: ARRAY");
    check("1 / 0", "division by zero");
    check("1(2)", "not a function: INTEGER");
    check("1[2]", "index operator not supported: INTEGER");
    check("[][true]", "index operator not supported: ARRAY[BOOLEAN]");
    check(
        "fn(a, b) { a }(1)",
        "wrong number of arguments. got=1, want=2",
    );
    check(
        "fn(a) { a }(1, 2)",
        "wrong number of arguments. got=2, want=1",
    );
    check("len()", "wrong number of arguments. got=0, want=1");
    check("len(1)", "argument to `len` not supported, got INTEGER");
    check(
        "push(1, 2)",
        "argument to `push` must be ARRAY, got INTEGER",
    );
}
