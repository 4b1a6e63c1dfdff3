//! `compare` puts each kind of program under the right heading.

#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use pretty_assertions::assert_eq;
use ugo_corpus::go::Go;
use ugo_corpus::process::{self, Outcome};
use ugo_corpus::{Files, Stage, tool, write_files};

const DIFFERENTIAL: &str = env!("CARGO_BIN_EXE_ugo-differential");

/// Compares a folder of these files, each of which is given all but its package clause.
fn compare(programs: &[(&str, &str)], flags: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let file = |&(name, code): &(&str, &str)| (name.into(), format!("package main\n{code}\n"));
    write_files(folder.path(), &programs.iter().map(file).collect::<Files>()).unwrap();
    let command = duct::cmd(DIFFERENTIAL, [&["compare", "."], flags].concat());
    process::run(&command.dir(folder.path())).unwrap()
}

const BOTH_STREAMS: &str =
    "import (\"fmt\"; \"os\")\nfunc main() { println(1); fmt.Println(2); print(3); os.Exit(4) }";

#[test]
fn a_right_stage_agrees_or_refuses_by_name() {
    let Some(_) = Go::require() else { return };
    let programs = [
        ("channel.go", "func main() { select {} }"),
        ("deep/streams.go", BOTH_STREAMS),
        ("divide.go", "func main() { for n := range 2 { println(1 / (1 - n)) } }"),
        ("files.go", "import \"os\"\nfunc main() { os.Getwd() }"),
        ("library.go", "func f() {}"),
        ("notes.txt", ""),
        ("overflow.go", "func f() int { return f() + 1 }\nfunc main() { println(1); f() }"),
        ("undefined.go", "func main() { println(x) /* µGo has no x */ }"),
        ("unused.go", "func main() { x := 1 }"),
    ];
    let outcome = compare(&programs, &["--verbose", "--timeout", "1200"]);
    let expected = "\
./channel.go: refused by name: µGo has no channels
./deep/streams.go: the same output and status
./divide.go: the same output and status
./files.go: touches files, processes or the network: it imports \"os\"
./library.go: not a program in one file
./overflow.go: the same output and status
./undefined.go: refused by both
./unused.go: a warning where Go has an error
      5 agree
            3 the same output and status
            1 refused by both
            1 a warning where Go has an error
      1 refused by name
      2 left out
            1 not a program in one file
            1 touches files, processes or the network
      0 go wrong
";
    assert_eq!((outcome.stdout.as_str(), outcome.status), (expected, Some(0)), "{outcome:?}");
}

#[test]
fn llvm_and_webassembly_agree_too() {
    let Some(_) = Go::require() else { return };
    if tool::require_wasm_clang() && tool::require("node").is_some() {
        let outcome = compare(&[("a.go", BOTH_STREAMS)], &["--backends=llvm-o2,wasm"]);
        assert!(outcome.stdout.starts_with("      1 agree\n"), "{outcome:?}");
    }
}

#[test]
fn the_cache_answers_for_go_until_the_program_changes() {
    let Some(_) = Go::require() else { return };
    let cache = tempfile::tempdir().unwrap();
    let flags = ["--cache", cache.path().to_str().unwrap()];
    let report = |code| compare(&[("a.go", code)], &flags).stdout;
    assert!(report("func main() { println(1) }").starts_with("      1 agree\n"));

    let entry = fs::read_dir(&cache).unwrap().next().unwrap().unwrap().path();
    fs::write(&entry, "0\nplanted\n").unwrap();
    assert!(report("func main() { println(1) }").contains(r#"but in Go "planted\n""#));
    assert!(report("func main() { println(2) }").starts_with("      1 agree\n"));

    fs::write(&entry, "damaged").unwrap();
    assert!(report("func main() { println(1) }").starts_with("      1 agree\n"));
}

/// A stage that accepts everything, and then does what the program's comment says.
const OBEDIENT: &str = "#!/bin/sh\neval \"$(sed -n \"s|.*// $1: ||p\" \"$2\")\"\n";

fn compare_with_obedient_stage(programs: &[(&str, &str)], timeout: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join(Stage::LAST.name());
    fs::write(&binary, OBEDIENT).unwrap();
    fs::set_permissions(&binary, Permissions::from_mode(0o755)).unwrap();
    compare(programs, &["--binaries", folder.path().to_str().unwrap(), "--timeout", timeout])
}

#[test]
fn each_way_of_going_wrong_is_listed() {
    let Some(_) = Go::require() else { return };
    let programs = [
        ("accepts.go", "func main() { x++ }"),
        ("address.go", "func main() { println(new(int)) } // run: echo 0x7f001000"),
        ("floods.go", "func main() {} // asm: yes"),
        ("output.go", "func main() { println(1); println(2) } // run: echo 1; echo 3"),
        ("panics.go", "func main() {} // asm: echo oops; exit 101"),
        ("puzzles.go", "func main() {} // asm: echo 'error: expected a name'; exit 1"),
        ("signal.go", "func main() {} // run: kill -KILL $$"),
        ("status.go", "func main() {} // run: exit 3"),
    ];
    let outcome = compare_with_obedient_stage(&programs, "300");
    let expected = r#"./accepts.go: accepted though Go refuses: ./main.go:2:15: undefined: x
./floods.go: a hang: the compiler does not end
./output.go: other output or status: on the JIT, line 2 of the output is "3\n", but in Go "2\n"
./panics.go: a crash: it ends with status 101
    oops
./puzzles.go: a refusal that names no feature: error: expected a name
./signal.go: a crash: on the JIT, it ends with a signal, but in Go it ends with status 0
./status.go: other output or status: on the JIT, it ends with status 3, but in Go it ends with status 0
      1 agree
            1 the same but for addresses
      0 refused by name
      0 left out
      7 go wrong
            2 other output or status
            2 a crash
            1 a hang
            1 a refusal that names no feature
            1 accepted though Go refuses
"#;
    assert_eq!((outcome.stdout.as_str(), outcome.status), (expected, Some(1)), "{outcome:?}");
}

#[test]
fn a_silent_hang_is_ended_with_all_that_it_started() {
    let Some(_) = Go::require() else { return };
    let programs = [("a.go", "func main() {} // asm: sleep 1000 & sleep 1000")];
    let outcome = compare_with_obedient_stage(&programs, "1");
    assert!(outcome.stdout.starts_with("./a.go: a hang"), "{outcome:?}");
}

#[test]
fn a_folder_without_go_files_is_an_error() {
    let outcome = compare(&[("notes.txt", "")], &[]);
    assert!(outcome.stderr.contains("there is no .go file under ."), "{outcome:?}");
    assert_eq!(outcome.status, Some(1));
}
