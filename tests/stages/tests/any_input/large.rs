//! Making large programs, and running them: on Linux, in 2 GiB of address space.

use std::ffi::OsString;

use duct::Expression;
use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_corpus::process::Outcome;
use ugo_tests::{Expect, Run, Scratch, commands, since, ways_to_run};

pub const MAX_DEPTH: usize = 10_000;
pub const MAX_TYPE_DEPTH: usize = 1_000;

pub fn capped(scratch: &Scratch, stage: Stage, args: &str) -> Expression {
    if !cfg!(target_os = "linux") {
        return scratch.command(stage, args.split(' '));
    }
    let script = format!("ulimit -v {} && exec \"$0\" {stage} {args}", 2 << 20);
    let args: [OsString; 3] = ["-c".into(), script.into(), Scratch::binary().into()];
    scratch.inside(&duct::cmd("sh", args))
}

/// Every command takes the program, which exits with 42.
pub fn works(stage: Stage, scratch: &Scratch) {
    for command in commands(stage) {
        let run = capped(scratch, stage, &format!("{command} main.ugo"));
        let outcome = run.stdout_null().outcome();
        let status = if command == "run" { 42 } else { 0 };
        assert_eq!(
            outcome.status,
            Some(status),
            "{stage} {command}: {outcome:?}"
        );
    }
    // The other back ends are the same in every stage that has them.
    if stage == Stage::LAST {
        for run in &ways_to_run(stage)[1..] {
            scratch.run(stage, &format!("{run} main.ugo")).ended(42, "");
        }
    }
}

/// The stage after the first only runs it, which keeps this suite quick.
pub fn works_from(first: Stage, source: impl Fn(Stage) -> String) {
    for stage in since(first) {
        if stage == first || stage == Stage::LAST {
            works(stage, &Scratch::with_main(source(stage)));
        } else {
            attempt(stage, &source(stage)).ended(42, "");
        }
    }
}

pub fn attempt(stage: Stage, source: &str) -> Outcome {
    let scratch = Scratch::with_main(source);
    capped(&scratch, stage, "run main.ugo").outcome()
}

pub fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// `link(0)`, `link(1)` and so on, one a line.
pub fn chain(length: usize, link: impl Fn(usize) -> String) -> String {
    (0..length).map(|i| link(i) + "\n").collect()
}
