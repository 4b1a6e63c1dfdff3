//! Names, strings and paths stay text in IR, JSON, DOT and other programs' arguments.
//! And runs that share a folder stay out of each other's way.

use std::thread;

use pretty_assertions::assert_eq;
use serde_json::Value;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, exiting_with, have, program, since, ways_to_run};

/// Each would be syntax to a tool, a shell, or one of the output formats.
#[cfg(unix)]
const AWKWARD_NAMES: [&str; 4] = [
    "-o.ugo",
    "@args.ugo",
    r#"it's "100%s" $(a); \n{b}.ugo"#,
    "two\nlines.ugo",
];

/// A string literal, as it is written in a program.
const AWKWARD_STRING: &str = r#""\"] } \\\" %s \\l <b> \x00""#;

/// The output of `command` for a program in a file called `name`.
fn shown(stage: Stage, command: &str, name: &str, source: &str) -> String {
    let scratch = Scratch::empty();
    scratch.write(name, source);
    let command = scratch.command(stage, command.split(' ').chain(["--", name]));
    command.outcome().succeeded().to_owned()
}

#[cfg(unix)]
#[test]
#[ignore = "slow"]
fn an_awkward_name_is_only_a_name_to_the_tools() {
    if !have(&["clang"]) {
        return;
    }
    for (stage, name) in Stage::all().zip(AWKWARD_NAMES.into_iter().cycle()) {
        let scratch = Scratch::empty();
        let output = name.replace(".ugo", "");
        scratch.write(name, exiting_with(stage, "42"));
        let build = ["build", &format!("--output={output}"), "--", name];
        scratch.command(stage, build).outcome().succeeded();
        scratch.execute(&output).ended(42, "");
        assert_eq!(scratch.listing(), [&output, name]);
    }
}

#[cfg(unix)]
#[test]
#[ignore = "slow"]
fn so_is_that_of_a_linked_file() {
    if !have(&["clang"]) {
        return;
    }
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("exit(answer())") + "func answer() int\n");
        for name in AWKWARD_NAMES.map(|name| name.replace(".ugo", ".c")) {
            scratch.write(&name, "int ugo_main_answer(void) { return 42; }\n");
            let run = ["run", "--backend", "llvm", "--", "main.ugo", &name];
            scratch.command(stage, run).outcome().ended(42, "");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_path_need_not_be_unicode() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let name = OsStr::from_bytes(b"caf\xe9.ugo");
    for stage in Stage::all() {
        let scratch = Scratch::empty();
        scratch.write(name, exiting_with(stage, "42"));
        let run = scratch.command(stage, ["run".as_ref(), name]);
        run.outcome().ended(42, "");
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_a_comment_in_ir() {
    if !have(&["opt"]) {
        return;
    }
    for stage in Stage::CH03.onwards() {
        for name in AWKWARD_NAMES {
            let ir = shown(stage, "asm --lines", name, &program("println(1)"));
            let verify = duct::cmd!("opt", "-passes=verify", "-disable-output");
            verify.stdin_bytes(ir).outcome().succeeded();
        }
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_survives_json() {
    for name in AWKWARD_NAMES {
        for stage in Stage::CH03.onwards() {
            let tree = shown(stage, "ast --json", name, &program(""));
            let tree: Value = serde_json::from_str(&tree).unwrap();
            assert_eq!(tree["text"], name);
        }
        let report = shown(Stage::CH07, "check --json", name, &program("spare := 1"));
        let report: Value = serde_json::from_str(&report).unwrap();
        assert_eq!(report["diagnostics"][0]["file"], name);
    }
}

#[test]
fn a_string_survives_json() {
    for stage in since(Stage::CH07) {
        let source = program(&format!("print({AWKWARD_STRING})"));
        let tree = shown(stage, "ast --json", "main.ugo", &source);
        let mut node = &serde_json::from_str::<Value>(&tree).unwrap();
        while let Some(last) = node["children"].as_array().unwrap().last() {
            node = last;
        }
        assert_eq!(node["text"], AWKWARD_STRING);
    }
}

/// Every piece of text that Graphviz draws for `graph`, one a line.
fn drawn(graph: String) -> String {
    fn texts(value: &Value) -> String {
        match value {
            Value::Object(step) if step.get("op").is_some_and(|op| op == "T") => {
                format!("{}\n", step["text"].as_str().unwrap())
            }
            Value::Object(fields) => fields.values().map(texts).collect(),
            Value::Array(items) => items.iter().map(texts).collect(),
            _ => String::new(),
        }
    }
    let outcome = duct::cmd!("dot", "-Tjson").stdin_bytes(graph).outcome();
    texts(&serde_json::from_str(outcome.succeeded()).unwrap())
}

#[test]
fn graphviz_draws_strings_and_names_as_they_are_written() {
    if !have(&["dot"]) {
        return;
    }
    for string in [AWKWARD_STRING, r#""&amp; &#65;""#] {
        let source = program(&format!("print({string})"));
        let tree = drawn(shown(Stage::CH07, "ast --dot", "main.ugo", &source));
        assert!(tree.contains(string), "{tree}");
    }
    // A name that is not ASCII has quotes around it in the IR.
    let source = program("总数 := input(); if 总数 > 0 { println(总数) }");
    for stage in Stage::CH05.onwards() {
        let graph = drawn(shown(stage, "asm --dot", "main.ugo", &source));
        let ir = shown(stage, "asm", "main.ugo", &source);
        for instruction in ir.lines().filter(|line| line.starts_with("  ")) {
            assert!(graph.contains(instruction), "no {instruction} in\n{graph}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn fifty_runs_share_a_folder_and_leave_nothing_behind() {
    let scratch = Scratch::empty();
    let stages = Vec::from_iter(Stage::all().map(|stage| (stage, ways_to_run(stage))));
    let runs = stages
        .iter()
        .flat_map(|(stage, ways)| ways.iter().map(|&run| (*stage, run)));
    let files = Vec::from_iter((10..60).map(|status| format!("{status}.ugo")));
    thread::scope(|scope| {
        for ((status, file), (stage, run)) in (10..).zip(&files).zip(runs.cycle()) {
            scratch.write(file, exiting_with(stage, &status.to_string()));
            let run = scratch.command(stage, run.split(' ').chain([file.as_str()]));
            scope.spawn(move || {
                run.outcome().ended(status, "");
            });
        }
    });
    assert_eq!(scratch.listing(), files);
}
