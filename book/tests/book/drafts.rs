//! Drafts, in a stage so small that Cargo has nothing else to build.

use std::fs;

use crate::fixture::{Fixture, outcome};

const MAIN: &str = r#"
struct Answer;

impl Answer {
    /// The finished version.
    fn value() -> i32 {
        42
    }
}

fn unit() -> &'static str {
    "m"
}

fn main() {
    println!("{} {}", Answer::value(), unit());
}
"#;

fn book() -> Fixture {
    let book = Fixture::tiny();
    book.write(
        "Cargo.toml",
        "[workspace]\nresolver = \"3\"\nmembers = [\"ch01-old\"]\n",
    );
    book.write(
        "ch01-old/Cargo.toml",
        "[package]\nname = \"ch01-old\"\nedition = \"2024\"\n",
    );
    book.write("ch01-old/src/lib.rs", "");
    book.write("ch01-old/src/main.rs", MAIN);
    book
}

fn draft(item: &str, text: &str) -> String {
    format!("```rust draft=ch01 replaces={item}\n{text}\n```\n")
}

fn value(body: &str) -> String {
    draft(
        "Answer::value",
        &format!("fn value() -> i32 {{\n    {body}\n}}"),
    )
}

fn prints(output: &str) -> String {
    format!("```console draft\n$ ch01\n{output}\n```\n")
}

fn check(book: &Fixture, page: &str) -> Result<String, String> {
    check_like(book, page, "run")
}

fn check_like(book: &Fixture, page: &str, like: &str) -> Result<String, String> {
    book.write("book/src/page.md", page);
    outcome(
        book.command(&["check", "--like", like])
            .env("CARGO_TARGET_DIR", book.path("target")),
    )
}

#[test]
fn each_version_is_built_and_run_and_the_stage_is_left_alone() {
    let book = book();
    let finished = "```console\n$ ch01\n42 m\n```\n";
    let with_helper = draft(
        "unit",
        "fn unit() -> String { km() }\nfn km() -> String { \"km\".into() }",
    );
    let page = [
        finished,
        &value("1"),
        &with_helper,
        &prints("1 km"),
        &value("2"),
        &prints("2 m"),
        finished,
    ];
    check(&book, &page.concat()).unwrap();
    check_like(&book, &page[..4].concat(), "test").unwrap();
    assert_eq!(
        fs::read_to_string(book.path("ch01-old/src/main.rs")).unwrap(),
        MAIN
    );

    let error = check(&book, &(value("1") + &prints("42 m"))).unwrap_err();
    assert!(
        error.contains("does not show what it printed:\n    1 m"),
        "{error}"
    );
    let error = check(&book, &(value("true") + &prints("1 m"))).unwrap_err();
    assert!(
        error.contains("the draft does not compile") && error.contains("E0308"),
        "{error}"
    );
}

#[test]
fn a_build_compiles_nothing_and_marks_what_a_step_adds() {
    let book = book();
    let html = book.html(&[value("first"), prints("1"), value("second"), prints("2")].concat());
    assert!(
        html.contains("ch01-old/src/main.rs <em>a draft of Answer::value</em>"),
        "{html}"
    );
    assert!(
        html.contains("<span class=\"row marked\">    second</span>"),
        "{html}"
    );
    assert_eq!(html.matches("marked").count(), 1);
}

#[test]
fn a_draft_must_fit_its_stage_and_be_run() {
    let book = book();
    for (page, words) in [
        (
            value("1"),
            "page.md:1: no `console draft` block runs this draft",
        ),
        (
            value("1") + &value("2") + &prints("2 m"),
            "runs the draft before this one",
        ),
        (prints("1 m"), "there is no draft above this block"),
        (
            value("1") + &prints("").replace("ch01", "ch02"),
            "which no command here runs",
        ),
        (
            draft("Answer::values", "") + &prints(""),
            "did you mean `Answer::value`?",
        ),
        (
            draft("Answer::value", "impl Answer {}") + &prints(""),
            "cannot stand in place of",
        ),
        (
            value("1").replace("replaces", "item"),
            "a draft needs `replaces=`",
        ),
    ] {
        book.refuses(&page, words);
    }
}
