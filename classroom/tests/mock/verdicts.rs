//! Deliberately wrong compilers, each of which must get the right verdict.

use pretty_assertions::assert_eq;

use crate::Course;
use crate::common::assert_has;

const PASSED: &str = "passed";

/// The verdicts are for an invalid program, one that echoes, and one that exits with 1.
#[track_caller]
fn check(fault: &str, expected: [&str; 3]) {
    let course = Course::new();
    course.grade(fault, "", i32::from(expected != [PASSED; 3]));
    assert_eq!(course.verdicts(), expected, "{fault}");
}

#[test]
fn a_right_compiler_passes_in_its_own_words() {
    check("", [PASSED; 3]);
    check("echo 'warning: something' >&2", [PASSED; 3]);
    let coloured = r"printf '\033[1mmain.ugo\033[0m:2: nope' >&2";
    check(
        &format!("grep -q bad $2 && {coloured} && exit 1"),
        [PASSED; 3],
    );
}

#[test]
fn one_that_accepts_everything() {
    check(
        "exit 0",
        [
            "accepted an invalid program",
            "wrong output",
            "wrong status",
        ],
    );
}

#[test]
fn one_that_refuses_everything() {
    let refused = "refused a valid program";
    check(
        "echo $2:1: no >&2; exit 1",
        ["wrong error line", refused, refused],
    );
    check(
        "[ $1 = run ] && echo $2:1: no >&2 && exit 1",
        [PASSED, refused, PASSED],
    );
}

#[test]
fn a_crash_is_never_a_right_refusal() {
    for crash in [
        "kill -SEGV $$",
        "sh -c 'kill -ABRT $$'; exit $?",
        "echo \"thread 'main' panicked at src/main.rs:1:1:\" >&2; exit 101",
        "echo 'Traceback (most recent call last):' >&2; exit 1",
        r"printf 'panic: oops\n\ngoroutine 1 [running]:\n\tmain.go:3\n' >&2; exit 2",
    ] {
        check(
            &format!("echo $2:2:1: no good >&2; {crash}"),
            ["crashed"; 3],
        );
    }
}

#[test]
fn a_crash_does_not_pass_for_a_program_that_exits_with_1() {
    let traceback = "echo 'Traceback (most recent call last):' >&2";
    check(
        &format!("[ $1 = run ] && {traceback} && exit 1"),
        [PASSED, "crashed", "crashed"],
    );
}

#[test]
fn a_refusal_needs_the_right_line_and_status() {
    for (refusal, verdict) in [
        ("echo $2:1: no >&2; exit 1", "wrong error line"),
        ("echo $2:20: no >&2; exit 1", "wrong error line"),
        ("echo other.ugo:2: no >&2; exit 1", "wrong error line"),
        ("echo no >&2; exit 1", "wrong error line"),
        (
            "for n in 1 2 3; do echo $2:$n: no >&2; done; exit 1",
            "wrong error line",
        ),
        ("echo $2:2: no >&2; exit 3", "wrong status"),
    ] {
        check(
            &format!("if grep -q bad $2; then {refusal}; fi"),
            [verdict, PASSED, PASSED],
        );
    }
}

#[test]
fn a_refusal_without_a_marked_line_still_needs_a_message() {
    let course = Course::new();
    course.write("tests/cases/ch05/bad.ugo", "bad\n// rejected\n");
    course.grade("", "", 0);
    course.grade("grep -q bad $2 && exit 1", "", 1);
    assert_eq!(course.verdicts()[0], "wrong output");
}

#[test]
fn a_compiler_cannot_read_the_answers() {
    let course = Course::new();
    course.grade("echo $2 >> seen; cat $2 >> seen", "", 0);
    let seen = course.read("seen");
    assert_has(&seen, "main.ugo\ngood\nbad\n");
    assert!(
        !seen.contains("ERROR") && !seen.contains("stdout"),
        "{seen}"
    );
}

#[test]
fn a_program_of_several_files_is_passed_as_its_folder() {
    let course = Course::new();
    course.write("secret/two/main.ugo", "main\n");
    course.write("secret/two/lib/lib.ugo", "lib // ERROR\n");
    let options = "--cases secret --only hidden";
    course.grade(
        "ls $2/lib/lib.ugo && echo $2/lib/lib.ugo:1 >&2; exit 1",
        options,
        0,
    );
    course.grade("echo $2/main.ugo:1 >&2; exit 1", options, 1);
    assert_eq!(course.verdicts(), ["wrong error line"]);
}

#[test]
fn a_line_may_end_as_it_does_on_windows() {
    let prints = |text: &str| format!("[ $1 = run ] && grep -q echo $2 && printf '{text}' && exit");
    check(&prints(r"7\r\n"), [PASSED; 3]);
    check(&prints(r"7\r"), [PASSED, "wrong output", PASSED]);
    check(&prints(r"7\r\r\n"), [PASSED, "wrong output", PASSED]);
}

#[test]
fn a_place_may_be_spelt_in_any_common_way() {
    for place in [
        "main.ugo(N,1):",
        "main.ugo, line N:",
        "[line N]",
        "N:1:",
        r"C:\tmp\main.ugo:N",
    ] {
        for (line, verdict) in [("2", PASSED), ("1", "wrong error line")] {
            let place = place.replace('N', line);
            let refusal = format!("grep -q bad $2 && printf %s '{place} no' >&2 && exit 1");
            check(&refusal, [verdict, PASSED, PASSED]);
        }
    }
}

#[test]
fn a_script_that_python_cannot_parse_has_crashed() {
    let report = r#"printf '  File "ugo.py", line 2\n    def\nSyntaxError: invalid syntax\n' >&2"#;
    check(&format!("{report}; exit 1"), ["crashed"; 3]);
}

/// The verdict on `echo`, in a step that `checks` a phase. `early` is all that `lex` or `ast` does.
fn early_verdict(checks: &str, shows: &str, early: &str, later: &str) -> String {
    let course = Course::new();
    let steps = format!(
        "[[step]]\nname = 'early'\nchecks = '{checks}'\nshows.echo = '{shows}'\n\
         [[step]]\nname = 'rest'\n"
    );
    let path = "classroom/assignments/ch05/assignment.toml";
    course.write(path, &(course.read(path) + &steps));
    let script = format!(
        "case $1 in lex|ast) {early}; exit;; esac\n{later}\n{}",
        crate::RIGHT
    );
    course.write("compiler.sh", &script);
    let line = "grade ch05 --compiler 'sh compiler.sh' --only ch05/echo --junit junit.xml";
    course
        .command(line)
        .stdout_null()
        .stderr_null()
        .unchecked()
        .run()
        .unwrap();
    course.verdicts().remove(0)
}

#[test]
fn a_lexer_or_a_parser_passes_before_any_code_is_generated() {
    const UNFINISHED: &str = "exit 101";
    let lexer = |early| early_verdict("lexer", "a <=", early, UNFINISHED);
    assert_eq!(lexer(r#"printf '1:1 Mine "a"\n1:2 Own "<="\n'"#), PASSED);
    assert_eq!(
        lexer(r#"printf '1:1 Name "a"\n1:2 Lt "<"\n1:3 Is "="\n'"#),
        "wrong output"
    );
    assert_eq!(lexer("true"), "wrong output");
    assert_eq!(lexer("false"), "refused a valid program");

    let parser = |first: &str, second: &str| {
        let children = format!(r#"[{{"text":"{first}"}},{{"text":"{second}"}}]"#);
        let early = format!(r#"echo '{{"text":"-","children":{children}}}'"#);
        early_verdict("parser", "(- a b)", &early, UNFINISHED)
    };
    assert_eq!(parser("a", "b"), PASSED);
    assert_eq!(parser("b", "a"), "wrong output");
}

#[test]
fn a_whole_compiler_need_not_show_its_tokens() {
    assert_eq!(early_verdict("lexer", "a", "exit 2", ""), PASSED);
    assert_eq!(early_verdict("parser", "a", "echo tree", ""), PASSED);
    assert_eq!(
        early_verdict("lexer", "a", "exit 2", "exit 0"),
        "wrong output"
    );
}

#[test]
fn with_llvm_the_printed_ir_must_be_right_too() {
    if ugo_corpus::tool::require("clang").is_none() {
        return;
    }
    for (ir, verdict) in [
        ("define i32 @main() { ret i32 1 }", PASSED),
        ("define i32 @main() { ret i32 3 }", "wrong status"),
        ("define i32 @main() { }", "wrong output"),
    ] {
        let course = Course::new();
        course.write("secret/fail.ugo", "fail\n// exit: 1\n");
        let fault = format!("[ $1 = asm ] && echo '{ir}' && exit");
        let options = "--cases secret --only hidden";
        course.grade(&fault, options, 0);
        course.grade(
            &fault,
            &format!("{options} --llvm"),
            i32::from(verdict != PASSED),
        );
        assert_eq!(course.verdicts(), [verdict], "{ir}");
    }
}
