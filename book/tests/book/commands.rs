//! Transcripts, the files that they use, and the shell that runs them.

use pretty_assertions::assert_eq;

use crate::fixture::{Fixture, outcome, tool};

fn console(commands: &str) -> String {
    format!("```console\n{commands}\n```\n")
}

#[test]
fn the_shell_does_what_a_real_one_does() {
    let Some(sh) = tool(&["sh"]) else { return };
    let book = Fixture::tiny();
    book.write("n.txt", "a+b\nab\n\naab\nc\nd\nab|c\n");
    for command in [
        r#"echo 'a  b' "c \" $?" d\ e"#,
        r"printf 'a\tb\n100%%\n' > f && cat f f | wc -l",
        "head -n 2 n.txt && tail -n 2 < n.txt && tail -n +6 n.txt",
        "grep a+b n.txt && grep -E '^a+b$' n.txt && grep -F '|' n.txt",
        r"grep 'd\|^c' n.txt && grep -vc a n.txt",
        "grep -A 1 ^ab n.txt && grep -A 1 -E '^(ab|aab)$' n.txt",
    ] {
        let shown = book.shows(&console(&format!("$ {command}")));
        // In a file, because on Windows an argument's quotes and backslashes would not arrive whole.
        book.write("command.sh", command);
        let real = outcome(duct::cmd!(&sh, "command.sh").dir(book.path(""))).unwrap();
        // BSD's wc pads its count.
        assert_eq!(shown, format!("$ {command}\n{}", real.trim_start()));
    }
}

#[test]
fn a_failure_must_be_expected() {
    let book = Fixture::tiny();
    book.refuses(&console("$ echo a | grep b"), "exited with 1, not 0");
    book.refuses(&console("$ echo a | grep b | cat"), "exited with 1, not 0");
    book.refuses(&console("$ echo a  # exit 1"), "exited with 0, not 1");
    assert_eq!(
        book.shows(&console("$ echo a | grep b  # exit 1")),
        "$ echo a | grep b\nexit status 1\n"
    );
    assert_eq!(
        book.shows(&console("$ echo a | grep b  # exit 1\n$ echo $?")),
        "$ echo a | grep b\n$ echo $?\n1\n"
    );
}

#[test]
fn assertions_are_checked_in_order_and_not_shown() {
    let book = Fixture::tiny();
    assert_eq!(
        book.shows(&console("$ cat ch02/examples/a.ugo\non\nthree")),
        "$ cat ch02-new/examples/a.ugo\none\ntwo\nthree\n"
    );
    book.refuses(
        &console("$ cat ch02/examples/a.ugo\nthree\none"),
        "`one` does not come next",
    );
}

#[test]
fn files_are_shared_within_a_folder_and_never_reach_the_repository() {
    let book = Fixture::tiny();
    book.write("book/src/other.md", "```ugo file=p/x.ugo\nshared\n```\n");
    let page = console("$ cat p/x.ugo\nshared")
        + "```ugo file=p/x.ugo\nmine\n```\n"
        + &console("$ cat p/x.ugo > ch02-new/examples/a.ugo && cat ch02/examples/a.ugo\nmine");
    book.shows(&page);
    assert!(!book.path("p").exists());
    assert_eq!(
        std::fs::read_to_string(book.path("ch02-new/examples/a.ugo")).unwrap(),
        "one\ntwo\nthree\n"
    );
}

#[test]
fn only_check_runs_what_needs_a_tool() {
    let book = Fixture::tiny();
    book.refuses(
        &console("$ cargo --version"),
        "`cargo` is not one of our programs",
    );

    let wrong = "```console needs=cargo\n$ cargo --version\nrustc ...\n```";
    assert!(book.html(wrong).contains("rustc ..."));
    assert!(
        book.run(wrong, &["check"])
            .unwrap_err()
            .contains("the page does not show what it printed")
    );
    book.run(&wrong.replace("rustc", "cargo"), &["check"])
        .unwrap();
}

#[test]
fn a_missing_tool_is_skipped_except_in_ci() {
    let book = Fixture::tiny();
    book.write(
        "book/src/page.md",
        "```console needs=no-such-tool\n$ no-such-tool\n```",
    );
    let said = book
        .command(&["check"])
        .env_remove("CI")
        .stderr_to_stdout()
        .read()
        .unwrap();
    assert!(
        said.contains("skipped commands that need `no-such-tool`"),
        "{said}"
    );
    let error = outcome(book.command(&["check"]).env("CI", "true")).unwrap_err();
    assert!(error.contains("need `no-such-tool`"), "{error}");
}
