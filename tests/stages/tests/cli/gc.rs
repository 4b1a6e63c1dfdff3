//! `--gc`: how often each mode collects, what it prints, and that stress finds a missing root.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_corpus::process::Outcome;
use ugo_tests::{Expect, Run, Scratch, have, program, since, ways_to_run};

/// Allocates 25 MiB in a hundred pieces, keeps one, and asks for a last collection.
const CHURN: &str = r#"package main

import "runtime"

var (
	kept  []byte
	stats runtime.MemStats
)

func main() {
	for range 100 {
		kept = make([]byte, 256<<10)
	}
	runtime.GC()
	runtime.ReadMemStats(&stats)
	println(stats.NumGC, stats.HeapAlloc>>10)
}
"#;

/// The numbers in some text.
fn numbers(text: &str) -> Vec<usize> {
    let digits = text.split(|c: char| !c.is_ascii_digit());
    digits.filter_map(|word| word.parse().ok()).collect()
}

/// Shows `check` a run of [`CHURN`] with these flags, on each back end and from `build`.
fn churn(flags: &str, check: impl Fn(&Outcome)) {
    let scratch = Scratch::with_main(CHURN);
    for stage in since(Stage::CH11) {
        check(&scratch.run(stage, &format!("run {flags} main.ugo")));
    }
    for run in &ways_to_run(Stage::LAST)[1..] {
        check(&scratch.run(Stage::LAST, &format!("{run} {flags} main.ugo")));
    }
    if have(&["clang"]) {
        let build = format!("build {flags} -o program main.ugo");
        scratch.run(Stage::LAST, &build).ended(0, "");
        check(&scratch.execute("program"));
    }
}

#[test]
fn unasked_it_collects_now_and_then_in_silence() {
    churn("", |outcome| {
        let printed = numbers(outcome.succeeded());
        assert!(matches!(printed[..], [2..20, 256]), "{printed:?}");
        assert_eq!(outcome.stderr, "");
    });
}

#[test]
fn off_frees_nothing_even_when_the_program_asks() {
    churn("--gc off", |outcome| {
        assert_eq!(outcome.ended(0, "0 25600\n").stderr, "");
    });
}

#[test]
fn stress_collects_at_every_allocation() {
    churn("--gc stress", |outcome| {
        assert_eq!(outcome.ended(0, "101 256\n").stderr, "");
    });
}

#[test]
fn trace_has_a_line_for_each_collection() {
    churn("--gc trace", |outcome| {
        let collections = numbers(outcome.succeeded())[0];
        assert!(collections > 1);
        assert_eq!(outcome.stderr.lines().count(), collections);
        for (line, number) in outcome.stderr.lines().zip(1..) {
            let [_, before, _, next, heap] = numbers(line)[..] else {
                panic!("{line}");
            };
            let sizes = format!("{before} KiB -> 256 KiB alive, next at {next} KiB");
            assert_eq!(line, format!("gc {number}: {sizes}, heap {heap} KiB"));
            assert!(256 < before && before <= heap && 512 <= next, "{line}");
        }
    });
}

#[test]
fn the_trace_keeps_its_place_in_the_output() {
    let source = r#"package main
import "runtime"
func main() { println("before"); runtime.GC(); println("after") }"#;
    let scratch = Scratch::with_main(source);
    for run in ways_to_run(Stage::LAST) {
        let args = format!("{run} --gc trace main.ugo");
        let command = scratch.command(Stage::LAST, args.split(' '));
        let outcome = command.stderr_to_stdout().outcome();
        let lines = outcome.succeeded().lines();
        let starts: Vec<&str> = lines.filter_map(|line| line.split(':').next()).collect();
        assert_eq!(starts, ["before", "gc 1", "after"]);
    }
}

#[test]
fn another_mode_is_refused() {
    for stage in Stage::CH11.onwards() {
        let outcome = Scratch::with_main(program("")).run(stage, "run --gc often main.ugo");
        outcome.misused("stress, trace, off");
    }
}

/// The corpus proves little under stress unless a missing root shows. A `uintptr` is none.
#[test]
#[ignore = "slow"]
fn stress_catches_a_root_that_is_left_out() {
    let holding_in = |ty: &str| {
        Scratch::with_main(format!(
            r#"package main

import "unsafe"

var neighbour *uint32
var junk []byte

func answer() {ty} {{ return {ty}(unsafe.Pointer(new(uint32(42)))) }}

func main() {{
	neighbour = new(uint32)
	address := answer()
	junk = make([]byte, 100)
	println(*(*uint32)(unsafe.Pointer(address)))
}}"#
        ))
    };
    let (rooted, hidden) = (holding_in("unsafe.Pointer"), holding_in("uintptr"));
    let poison = format!("{}\n", 0xDBDB_DBDB_u32);
    for run in ways_to_run(Stage::LAST) {
        let (usual, stress) = (
            format!("{run} main.ugo"),
            format!("{run} --gc stress main.ugo"),
        );
        rooted.run(Stage::LAST, &stress).ended(0, "42\n");
        hidden.run(Stage::LAST, &usual).ended(0, "42\n");
        hidden.run(Stage::LAST, &stress).ended(0, &poison);
    }
}
