//! Reading cases, and refusing ones that would test less than they seem to.

use std::fs;

use pretty_assertions::assert_eq;
use ugo_corpus::{Case, Files, InGo, Mark, Stage, load_all, write_files};

fn parse(text: &str) -> Case {
    Case::parse("name", Stage::CH04, text).unwrap()
}

#[track_caller]
fn refused(text: &str, words: &str) {
    let error = Case::parse("name", Stage::CH04, text).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn closing_comments_are_expectations() {
    let case = parse(
        "// About it.\ncode\n\n// stdin: 1 2\n// stdout:  a: b\n// stdout:\n\n\
         // stdout quoted: \"c\\t\"\n// stderr: oh no\n// exit: 2\n// format: 1\n",
    );
    assert_eq!(case.files["main.ugo"], "// About it.\ncode\n");
    assert_eq!(case.stdin, "1 2\n");
    assert_eq!(case.stdout, " a: b\n\nc\t");
    assert_eq!(case.stderr, ["oh no"]);
    assert_eq!((case.status, case.rejected), (2, false));
}

#[test]
fn marks_are_cut_off_and_lines_keep_their_numbers() {
    let case = parse("a // WARNING unused\n\n\tb // ERROR undefined: b\nc\n// go accepts\n");
    assert_eq!(case.files["main.ugo"], "a\n\n\tb\nc\n");
    assert_eq!(case.warnings, [Mark::new("main.ugo", 1, "unused")]);
    assert_eq!(case.errors, [Mark::new("main.ugo", 3, "undefined: b")]);
    assert_eq!((case.status, case.rejected), (1, true));
    assert_eq!(case.go, InGo::Accepts);
}

#[test]
fn a_case_saved_on_windows_means_the_same() {
    let windows = parse("\u{feff}code\r\n// stdout: 1\r\n");
    assert_eq!(windows, parse("code\n// stdout: 1\n"));
}

#[test]
fn a_case_runs_for_as_long_as_its_language_lasts() {
    let stages = |stage, text| -> Vec<usize> {
        let case = Case::parse("name", stage, text).unwrap();
        case.stages().map(Stage::number).collect()
    };
    assert_eq!(stages(Stage::CH01, ""), [1, 2]);
    assert_eq!(
        stages(Stage::CH04, ""),
        Vec::from_iter(4..=Stage::LAST.number())
    );
    assert_eq!(stages(Stage::CH03, "// until: ch04"), [3, 4]);
}

#[test]
fn a_case_is_spared_stress_only_for_a_reason() {
    assert_eq!(parse("code\n// stdout: 1\n").no_stress, None);
    let spared = parse("code\n// no stress: a million nodes\n");
    assert_eq!(spared.no_stress.as_deref(), Some("a million nodes"));
    refused("code\n// no stress", "needs a reason");
}

#[test]
fn slips_are_refused() {
    refused("code\n// stdot: 1", "line 2: `stdot` is not an expectation");
    refused("// exit: 256", "from 0 to 255");
    refused("// stdout quoted: bare", "not a JSON string");
    refused("// until: ch03", "cannot end at ch03");
    refused("// until: ch99", "not a stage");
    refused("// format: 2", "newer release");
    refused(
        "x // ERROR\n// stdout: 1",
        "a rejected program has no output",
    );
}

#[test]
fn a_misspelt_mark_never_makes_a_case_valid() {
    for mark in [
        "//ERROR",
        "// error",
        "//\tError: no x",
        "//  ERROR no x",
        "/// error no x",
        "/* ERROR */",
    ] {
        let case = parse(&format!("a\n\tprint(\"\\\"\", x) {mark}\n// stdin: 1\n"));
        assert_eq!((case.status, case.rejected), (1, true), "{mark}");
        assert_eq!(case.files["main.ugo"], "a\n\tprint(\"\\\"\", x)\n");
        let words = if mark.ends_with('x') { "no x" } else { "" };
        assert_eq!(case.errors, [Mark::new("main.ugo", 2, words)]);
        assert!(case.doubts[0].words.contains("is read as `// ERROR`"));
    }
}

#[test]
fn a_doubtful_comment_leaves_a_case_with_a_result_as_it_is() {
    for comment in [
        "f() // error handling is left out",
        "f() //ERROR",
        "//ERROR on the next line",
        "f() //WARNING",
        "f() // warning: unused",
        "f() // stdout: 1",
        "\t// Exit: 3",
        "// rejected",
        "/* stdin: 1 */",
    ] {
        for result in ["// stdout: 1", "// exit: 0", "x // ERROR", "// rejected"] {
            let mut case = parse(&format!("{comment}\ng()\n{result}\n"));
            let doubt = case.doubts.remove(0);
            assert!(doubt.line == 1 && doubt.words.contains("only a comment"));
            let mut plain = parse(&format!("?\ng()\n{result}\n"));
            let main = plain.files.get_mut("main.ugo").unwrap();
            *main = main.replace('?', comment);
            assert_eq!(case, plain);
        }
    }
}

#[test]
fn prose_and_strings_raise_no_doubt() {
    let case = parse(
        "// Error messages name a line.\nf() // errors aside\nf(\"// error\", `//ERROR`)\n\
         f(/* error */ 1) // exit early\n",
    );
    assert_eq!((case.rejected, case.doubts), (false, vec![]));
}

#[test]
fn our_own_cases_leave_no_doubt() {
    for case in load_all(&ugo_corpus::cases_folder()).unwrap() {
        assert_eq!(case.doubts, [], "{}", case.id());
    }
}

#[test]
fn folders_are_loaded_and_laid_out() {
    let corpus = tempfile::tempdir().unwrap();
    let files = [
        ("ch01/one.ugo", "1\n// exit: 1\n"),
        ("ch07/two/main.ugo", "main\n"),
        ("ch07/two/lib/lib.ugo", "lib // ERROR\n"),
        ("ch07/README.md", "Not a case."),
    ];
    let files = Files::from(files.map(|(name, text)| (name.to_owned(), text.to_owned())));
    write_files(corpus.path(), &files).unwrap();

    let cases = load_all(corpus.path()).unwrap();
    let ids: Vec<String> = cases.iter().map(Case::id).collect();
    assert_eq!(ids, ["ch01/one", "ch07/two"]);
    assert_eq!(cases[1].errors[0].place(), "lib/lib.ugo:1");

    let folder = tempfile::tempdir().unwrap();
    assert_eq!(cases[0].lay_out(folder.path()).unwrap(), "main.ugo");
    assert_eq!(cases[1].lay_out(folder.path()).unwrap(), ".");
    let lib = fs::read_to_string(folder.path().join("lib/lib.ugo"));
    assert_eq!(lib.unwrap(), "lib\n");
}
