//! Pipes and terminals: when output appears, in what colour, and when nobody reads it.

use std::io::{self, BufRead, BufReader, Write};

use duct::Expression;
use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Run, Scratch, commands, exiting_with, have, program, since, ways_to_run};

/// Ends a run whose output never comes, so that the test fails and does not hang.
const WATCHDOG: &str = "timeout --foreground 60";

fn on_main(scratch: &Scratch, stage: Stage, command: &str) -> Expression {
    scratch.command(stage, command.split(' ').chain(["main.ugo"]))
}

fn shell_line(stage: Stage, command: &str) -> String {
    let binary = Scratch::binary();
    format!(
        "exec {WATCHDOG} '{}' {stage} {command} main.ugo",
        binary.display()
    )
}

/// `script` gives the command a terminal, and copies what appears there.
fn on_a_terminal(scratch: &Scratch, stage: Stage, command: &str) -> Expression {
    let script = duct::cmd!("script", "-qec", shell_line(stage, command), "/dev/null");
    scratch.inside(&script).env("SHELL", "/bin/sh")
}

/// A pipe whose reader has gone, as after `| head`.
fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_ends_each_command_quietly() {
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "0"));
        for command in commands(stage).filter(|&command| command != "run") {
            let command = on_main(&scratch, stage, command).stdout_file(closed_pipe());
            assert_eq!(command.outcome().ended(0, "").stderr, "");
        }
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    let scratch = Scratch::with_main(program("for { println(1) }"));
    for stage in since(Stage::CH05) {
        for run in ways_to_run(stage) {
            let run = on_main(&scratch, stage, run).stdout_file(closed_pipe());
            assert_eq!(run.outcome().ended(0, "").stderr, "");
        }
    }
    assert_eq!(scratch.listing(), ["main.ugo"]);
}

#[test]
fn a_closed_standard_error_does_not_change_the_status() {
    for stage in Stage::all() {
        for (value, status) in [("?", 1), ("42", 42)] {
            let scratch = Scratch::with_main(exiting_with(stage, value));
            let run = on_main(&scratch, stage, "run").stderr_file(closed_pipe());
            run.outcome().ended(status, "");
        }
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::with_main(program("println(1)"));
    for stage in [Stage::CH03, Stage::LAST] {
        for command in ways_to_run(stage).into_iter().chain(["asm", "lex", "ast"]) {
            let command = on_main(&scratch, stage, command).stdout_path("/dev/full");
            command.outcome().refused("cannot write the output");
        }
    }
}

#[test]
fn output_is_flushed_before_input_waits() {
    let scratch = Scratch::with_main(program("println(1); println(input() * 2)"));
    for stage in [Stage::CH04, Stage::LAST] {
        for run in ways_to_run(stage) {
            let (stdin, mut keyboard) = io::pipe().unwrap();
            let run = scratch.inside(&duct::cmd!("sh", "-c", shell_line(stage, run)));
            let screen = run.stdin_file(stdin).reader().unwrap();
            let mut lines = BufReader::new(screen).lines().map(Result::unwrap);
            assert_eq!(lines.next().unwrap(), "1");
            writeln!(keyboard, "21").unwrap();
            assert_eq!(lines.collect::<Vec<_>>(), ["42"]);
        }
    }
}

#[test]
fn a_terminal_gets_each_line_at_once() {
    if !have(&["script"]) {
        return;
    }
    let scratch = Scratch::with_main(program("println(1); for {}"));
    for stage in [Stage::CH05, Stage::LAST] {
        for run in ways_to_run(stage) {
            let (stdin, mut keyboard) = io::pipe().unwrap();
            let run = on_a_terminal(&scratch, stage, run).stdin_file(stdin);
            let mut lines = BufReader::new(run.unchecked().reader().unwrap()).lines();
            assert_eq!(lines.next().unwrap().unwrap(), "1");

            let control_c = [3];
            keyboard.write_all(&control_c).unwrap();
            lines.for_each(drop);
        }
    }
}

#[test]
fn errors_have_colour_only_on_a_terminal_that_wants_it() {
    if !have(&["script"]) {
        return;
    }
    for stage in Stage::all() {
        let scratch = Scratch::with_main("?");
        let has_colour = |command: Expression| {
            let outcome = command.stderr_to_stdout().outcome();
            assert!(outcome.stdout.contains("unexpected character"));
            outcome.stdout.contains('\x1b')
        };
        assert!(!has_colour(on_main(&scratch, stage, "run")));
        assert!(has_colour(on_a_terminal(&scratch, stage, "run")));
        let scratch = scratch.with_variable("NO_COLOR", "1");
        assert!(!has_colour(on_a_terminal(&scratch, stage, "run")));
    }
}
