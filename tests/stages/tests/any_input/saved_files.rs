//! However an editor saved a file, or a page mangled it, the result is the clean file's.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, commands, exiting_with, program, since, ways_to_run};

/// `text` as different editors and shells would save it.
fn as_saved(text: &str) -> [(&'static str, Vec<u8>); 7] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    [
        ("a BOM", format!("\u{feff}{text}").into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("a BOM and CRLF", windows.clone().into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
    ]
}

/// Checks that `command` does the same with every form of `text`, and that it ends
/// with `status`.
fn same_however_saved(stage: Stage, command: &str, text: &str, status: i32) {
    let scratch = Scratch::with_main(text);
    let args = format!("{command} main.ugo");
    let clean = scratch.run(stage, &args);
    assert_eq!(clean.status, Some(status), "{}", clean.stderr);
    for (form, bytes) in as_saved(text) {
        scratch.write("main.ugo", bytes);
        assert_eq!(scratch.run(stage, &args), clean, "with {form}");
    }
}

#[test]
#[ignore = "slow"]
fn every_command_gives_the_same_result() {
    for stage in Stage::all() {
        let text = match stage {
            Stage::CH01 => "\n0\n".to_owned(),
            Stage::CH02 => "1 -\n\t1\n".to_owned(),
            _ => program("println(1) // 一 😀\n\t/* two\n\tlines */ println(2)"),
        };
        for command in commands(stage) {
            same_however_saved(stage, command, &text, 0);
        }
    }
}

#[test]
fn an_error_is_in_the_same_place() {
    for stage in Stage::all() {
        same_however_saved(stage, "run", "?\n", 1);
        same_however_saved(stage, "run", &exiting_with(stage, "\n\n1 ?"), 1);
    }
}

#[test]
fn strings_hold_the_same_text() {
    for stage in since(Stage::CH07) {
        let text = program("print(`a\nb`, len(`\n`), \"世😀\")");
        let outcome = Scratch::with_main(&text).run(stage, "run main.ugo");
        outcome.ended(0, "a\nb1世😀");
        same_however_saved(stage, "run", &text, 0);
    }
}

#[test]
fn imported_files_are_decoded_too() {
    for stage in since(Stage::CH07) {
        let main = r#"package main; import "lib"; func main() { println(lib.N) }"#;
        let scratch = Scratch::with_main(main);
        for (_, bytes) in as_saved("package lib\nconst N = 7\n") {
            scratch.write("lib/lib.ugo", bytes);
            scratch.run(stage, "run .").ended(0, "7\n");
        }
    }
}

#[test]
fn a_comment_may_be_in_a_legacy_encoding() {
    // GBK, then Latin-1. A byte that would start a UTF-8 character comes last.
    let source =
        b"package main // \xd7\xa2\xca\xcd\nfunc main() { /* caf\xe9*/ println(1) } // \xe9";
    let scratch = Scratch::with_main(source);
    for stage in Stage::CH03.onwards() {
        scratch.run(stage, "run main.ugo").ended(0, "1\n");
        for command in commands(stage) {
            scratch
                .run(stage, &format!("{command} main.ugo"))
                .succeeded();
        }
    }
}

#[test]
fn elsewhere_the_error_says_to_save_as_utf8() {
    let in_latin1 = |text: String| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let refused = |stage, source: Vec<u8>| {
        let scratch = Scratch::with_main(source);
        scratch.run(stage, "run main.ugo").refused("as UTF-8");
    };
    for stage in Stage::all() {
        refused(stage, in_latin1(exiting_with(stage, "é")));
        let without_a_bom = exiting_with(stage, "0")
            .bytes()
            .flat_map(|b| [b, 0])
            .collect();
        refused(stage, without_a_bom);
    }
    for value in ["café", "len(\"é\")", "len(`é`)", "'é'"] {
        refused(Stage::CH07, in_latin1(exiting_with(Stage::CH07, value)));
    }
}

#[test]
fn pasted_punctuation_is_named_with_what_to_type() {
    let pasted = [
        ('（', "full-width", "`(`"),
        ('）', "full-width", "`)`"),
        ('；', "full-width", "`;`"),
        ('，', "full-width", "`,`"),
        ('＋', "full-width", "`+`"),
        ('“', "curly quote", "`\"`"),
        ('’', "curly quote", "`'`"),
        ('–', "dash", "`-`"),
        ('×', "multiplication sign", "`*`"),
        ('\u{a0}', "no-break space", "ordinary space"),
        ('\u{3000}', "full-width space", "ordinary space"),
        ('\u{200b}', "invisible", "delete"),
    ];
    for stage in Stage::all() {
        for (character, name, mend) in pasted {
            let scratch = Scratch::with_main(exiting_with(stage, &format!("1{character}2")));
            let code = format!("U+{:04X}", u32::from(character));
            let outcome = scratch.run(stage, "run main.ugo");
            outcome.refused(name).said(&code).said(mend);
        }
    }
}

#[test]
fn the_caret_lines_up_under_tabs_and_wide_characters() {
    let scratch = Scratch::with_main(program("/* 总数 */\tprintln(1,\t?)"));
    for stage in Stage::CH03.onwards() {
        let outcome = scratch.run(stage, "run main.ugo");
        outcome.refused("main.ugo:4:22");
        let cells_before = |mark: char| {
            let mut lines = outcome.stderr.lines().filter(|line| line.contains('|'));
            let (before, _) = lines.find_map(|line| line.split_once(mark)).unwrap();
            assert!(!before.contains('\t'), "a tab has no fixed width");
            let cells = |c: char| if c.is_ascii() { 1 } else { 2 };
            before.chars().map(cells).sum::<usize>()
        };
        assert_eq!(cells_before('^'), cells_before('?'));
    }
}

#[test]
fn paths_may_hold_spaces_and_chinese() {
    let (folder, file) = ("我的 作业", "我的 作业/第 1 题.ugo");
    for stage in since(Stage::CH01) {
        let scratch = Scratch::empty().with_temporary_folder(folder);
        scratch.write(file, exiting_with(stage, "42"));
        for run in ways_to_run(stage) {
            let run = scratch.command(stage, run.split(' ').chain([file]));
            run.outcome().ended(42, "");
        }
        scratch.write(file, "?");
        let outcome = scratch.command(stage, ["run", file]).outcome();
        outcome.refused(&format!("{file}:1:1"));
    }
}
