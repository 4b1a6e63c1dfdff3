//! Ctrl-C while another program works for the compiler.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Scratch, exiting_with, have, have_wasm, program};

const SIGINT: i32 = 2;
const SIGTERM: i32 = 15;

/// Starts a command, waits until it has written a line, and sends it a signal. A
/// terminal sends Ctrl-C to the whole group of processes; `kill` sends to just one.
fn interrupt(scratch: &Scratch, stage: Stage, args: &str, signal: i32, to_group: bool) {
    let mut child = Command::new(Scratch::binary())
        .arg(stage.name())
        .args(args.split(' '))
        .current_dir(scratch.folder())
        .env("TMPDIR", scratch.path("../tmp"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .process_group(0)
        .spawn()
        .unwrap();
    let (_open_input, output) = (child.stdin.take(), child.stdout.take().unwrap());
    let mut line = String::new();
    if scratch.path("started").exists() {
        line = fs::read_to_string(scratch.path("started")).unwrap();
    } else {
        BufReader::new(output).read_line(&mut line).unwrap();
    }
    assert_eq!(line, "1\n");
    assert!(
        scratch
            .listing()
            .iter()
            .any(|name| name.starts_with("$TMPDIR/ugo-"))
    );

    let target = format!("{}{}", if to_group { "-" } else { "" }, child.id());
    let name = if signal == SIGINT { "INT" } else { "TERM" };
    duct::cmd!("sh", "-c", format!("kill -{name} {target}"))
        .run()
        .unwrap();
    assert_eq!(
        child.wait().unwrap().signal(),
        Some(signal),
        "{stage} {args}"
    );
    let left: Vec<_> = scratch
        .listing()
        .into_iter()
        .filter(|name| name.starts_with('$'))
        .collect();
    assert_eq!(left, [""; 0], "{stage} {args}");
}

#[test]
fn an_interrupted_build_leaves_nothing_behind() {
    for stage in Stage::all() {
        for (signal, to_group) in [(SIGINT, true), (SIGINT, false), (SIGTERM, false)] {
            let scratch = Scratch::with_main(exiting_with(stage, "0"));
            // The compiler keeps a tool's output to itself, so this one speaks through a pipe.
            duct::cmd!("mkfifo", scratch.path("started")).run().unwrap();
            let clang = "#!/bin/sh\n: > \"$TMPDIR/its-own\"\necho 1 > started\nexec sleep 600\n";
            scratch.write("clang", clang);
            fs::set_permissions(scratch.path("clang"), PermissionsExt::from_mode(0o755)).unwrap();
            interrupt(
                &scratch,
                stage,
                "build main.ugo --clang ./clang",
                signal,
                to_group,
            );
            assert_eq!(scratch.listing(), ["clang", "main.ugo", "started"]);
        }
    }
}

#[test]
fn an_interrupted_program_leaves_nothing_behind() {
    let scratch = Scratch::with_main(program("println(1); println(input())"));
    if have(&["clang"]) {
        interrupt(
            &scratch,
            Stage::LAST,
            "run main.ugo --backend llvm",
            SIGINT,
            true,
        );
    }
    if have_wasm() {
        interrupt(
            &scratch,
            Stage::LAST,
            "run main.ugo --goos wasm",
            SIGINT,
            true,
        );
    }
}
