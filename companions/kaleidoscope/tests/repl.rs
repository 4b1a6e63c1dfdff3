//! The `ready>` loop.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use common::{BINARY, kaleidoscope};
use pretty_assertions::assert_eq;

#[track_caller]
fn check(typed: &str, values: &[i32], errors: &[&str]) {
    let (status, output, said) = kaleidoscope(&["repl"], typed);
    let lines: String = values
        .iter()
        .map(|n| format!("Evaluated to {n}.000000\n"))
        .collect();
    assert_eq!((status, output), (0, lines), "{said}");
    let messages = said
        .lines()
        .filter_map(|line| Some(line.split_once("error: ")?.1));
    assert_eq!(messages.collect::<Vec<_>>(), errors);
}

#[test]
fn parse_only_reports_each_item_and_recovers() {
    let typed = "def area(w h) w * h missing;\nextern nosuch();\ndef one() 1 ) 2; 3\n+ 4;\n";
    let session = duct::cmd!(BINARY, "repl", "--parse-only")
        .stdin_bytes(typed)
        .stderr_to_stdout();
    insta::assert_snapshot!(session.read().unwrap());
}

#[test]
fn a_semicolon_gets_its_answer_at_once() {
    let mut command = Command::new(BINARY);
    command
        .arg("repl")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    writeln!(child.stdin.as_ref().unwrap(), "2 + 3\n* 4;").unwrap();
    assert_eq!(answers.next().unwrap().unwrap(), "Evaluated to 14.000000");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_syntax_error_costs_at_most_its_line() {
    check(
        "(1 2 3\n4;\n(5 6; 7",
        &[4, 7],
        &["expected `)`, found `2`", "expected `)`, found `6`"],
    );
}

#[test]
fn a_faulty_definition_changes_nothing() {
    let unknown = "unknown variable `y`";
    check("def f() 1; def f() y; f();", &[1], &[unknown]);
    check(
        "def f() y; f(); def f(x) x; f(2);",
        &[2],
        &[unknown, "unknown function `f`"],
    );
    check(
        "def binary& (a b) y; 1 & 2; 3;",
        &[3],
        &[unknown, "unknown binary operator `&`"],
    );
    check(
        "def binary& 50 (a b) b; def binary& 5 (a b) y; 1 + 2 & 3;",
        &[4],
        &[unknown],
    );
}

#[test]
fn an_extern_must_have_its_def_by_the_time_it_is_needed() {
    let typed = "extern g(); def f() g() + 1; f(); 5; def g(x) 1; def g() 6; f();";
    check(
        typed,
        &[5, 7],
        &["unknown extern `g`", "`g` takes 0 arguments, not 1"],
    );
}

#[test]
fn a_function_waits_for_each_extern_that_it_leads_to() {
    let typed = "extern a(); extern b(); extern odd(n); def one() 1;
        def even(n) if n then odd(n - 1) else a() + one();
        def odd(n) if n then even(n - 1) else b();
        def a() 10; even(2); odd(1); one();
        def b() 20; even(2); odd(2);";
    check(typed, &[1, 11, 20], &["unknown extern `b`"; 2]);
    check(
        "extern a(); extern b(); def f() a(); f(); def a() b(); f(); def b() 3; f();",
        &[3],
        &["unknown extern `a`", "unknown extern `b`"],
    );
}

#[test]
fn the_loop_outlives_an_endless_recursion() {
    let overflow = "stack overflow: the recursion is endless, or too deep";
    check("def f(x) f(x) + f(x); f(1); 2;", &[2], &[overflow]);
}
