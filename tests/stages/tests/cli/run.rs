//! `run`: the exit status, the choice of back end, and what reaches which stream.

use pretty_assertions::assert_eq;
use ugo_corpus::{Stage, repository};
use ugo_tests::{Expect, Run, Scratch, exiting_with, program, since, ways_to_run};

#[test]
fn the_first_command_of_the_readme_needs_no_other_tool() {
    let is_prime = |n: &u32| (2..*n).all(|divisor| !n.is_multiple_of(divisor));
    let primes = (2..=100).filter(is_prime).map(|n| format!("{n}\n"));
    let primes: String = primes.collect();

    let scratch = Scratch::empty();
    let prime = repository().join("prime.ugo");
    for stage in Stage::CH05.onwards() {
        let run = scratch.command(stage, ["run".as_ref(), prime.as_os_str()]);
        run.env("PATH", "").outcome().ended(0, &primes);
    }
}

#[test]
#[ignore = "slow"]
fn only_the_stages_that_cannot_print_announce_the_status() {
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "42"));
        let announcement = if stage < Stage::CH03 {
            "exit status 42\n"
        } else {
            ""
        };
        for run in ways_to_run(stage).into_iter().chain(["run --backend jit"]) {
            let outcome = scratch.run(stage, &format!("{run} main.ugo"));
            assert_eq!(outcome.ended(42, "").stderr, announcement);
        }
    }
}

#[test]
fn a_panic_follows_the_output_before_it() {
    let scratch = Scratch::with_main(program("println(1); println(1 / input())"));
    for stage in since(Stage::CH04) {
        for run in ways_to_run(stage) {
            let run = scratch.command(stage, run.split(' ').chain(["main.ugo"]));
            let both = "1\npanic: runtime error: integer divide by zero\n";
            run.stderr_to_stdout().outcome().ended(2, both);
        }
    }
}

#[test]
fn more_input_and_output_than_a_buffer_holds() {
    let echo = "for n := input(); n != 0; n = input() { println(n) }";
    let scratch = Scratch::with_main(program(echo));
    let numbers: String = (1..50_000).map(|n| format!("{}\n", n * -997)).collect();
    for stage in [Stage::CH05, Stage::LAST] {
        for run in ways_to_run(stage) {
            let outcome = scratch.run_on(stage, &format!("{run} main.ugo"), &*numbers);
            assert!(outcome.succeeded() == numbers, "the numbers differ");
        }
    }
}

#[test]
fn a_warning_stays_out_of_the_output() {
    let scratch = Scratch::with_main(program("spare := 1; println(2)"));
    for stage in Stage::CH04.onwards() {
        let outcome = scratch.run(stage, "run main.ugo");
        outcome.ended(0, "2\n").said("warning").said("main.ugo:4:2");
    }
}

#[test]
fn a_program_from_standard_input_finds_that_input_used_up() {
    for stage in Stage::CH04.onwards() {
        let outcome = Scratch::empty().run_on(stage, "run -", program("println(input())"));
        outcome.ended(0, "0\n");
    }
}
