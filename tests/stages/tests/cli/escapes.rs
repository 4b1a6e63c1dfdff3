//! `check --escapes`: what moves to the heap and why, and that nothing else does.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, functions};

/// One variable for each reason, each at the start of its line.
const ESCAPING: &str = r#"package main

import "unsafe"

var kept *int

func keep(p *int) { kept = p }

func escape(out **int) *int {
	returned := 1
	global := 2
	stored := 3
	passed := 4
	hidden := 5
	large := [1 << 24]byte{}
	kept, *out = &global, &stored
	keep(&passed)
	var last *int
	for range 2 {
		round := 6
		last = &round
	}
	_ = uintptr(unsafe.Pointer(&hidden)) + uintptr(large[*last])
	return &returned
}

func fresh() *[2]int { return new([2]int) }

func main() { println(*escape(&kept)) }
"#;

/// Addresses are taken, passed down, returned by a callee and stored, but none outlives its frame.
const STAYING: &str = "package main

type point struct{ x, y int }

func (p *point) move(by int) { p.x += by }

func same(p *point) *point { return p }

func depth(p *point, n int) int {
	if n == 0 {
		return p.x
	}
	return depth(p, n-1)
}

func main() {
	var a point
	a.move(1)
	b, c := new(point), &point{2, 3}
	both := [2]*point{b, c}
	for i := range 3 {
		round := point{i, i}
		a.x += same(&round).y + both[1].x
	}
	println(depth(&a, 3))
}
";

fn allocates(stage: Stage, source: &str) -> bool {
    let asm = Scratch::with_main(source).run(stage, "asm main.ugo");
    functions(asm.succeeded(), "define").contains(&"ugo.runtime.Alloc")
}

#[test]
fn each_reason_is_given_at_its_variable() {
    let expected = "\
main.ugo:10:2: `returned` moves to the heap: its address is returned
main.ugo:11:2: `global` moves to the heap: its address is stored in a global
main.ugo:12:2: `stored` moves to the heap: its address is stored through a pointer
main.ugo:13:2: `passed` moves to the heap: its address is passed to `keep`, which may keep it
main.ugo:14:2: `hidden` moves to the heap: its address is turned into an integer
main.ugo:15:2: `large` moves to the heap: it is too large for the frame
main.ugo:20:3: `round` moves to the heap: its address outlives a round of its loop
main.ugo:27:31: this new [2]int moves to the heap: its address is returned
";
    let scratch = Scratch::with_main(ESCAPING);
    for stage in Stage::CH09.onwards() {
        let outcome = scratch.run(stage, "check --escapes main.ugo");
        assert_eq!(outcome.ended(0, expected).stderr, "");
        scratch.run(stage, "check main.ugo").ended(0, "");
    }
}

#[test]
fn what_stays_in_its_frame_is_not_listed_and_needs_no_allocator() {
    let scratch = Scratch::with_main(STAYING);
    for stage in Stage::CH09.onwards() {
        scratch.run(stage, "check --escapes main.ugo").ended(0, "");
        scratch.run(stage, "run main.ugo").ended(0, "10\n");
        assert!(!allocates(stage, STAYING) && allocates(stage, ESCAPING));
    }
}

#[test]
fn an_imported_package_is_listed_too() {
    let main = r#"package main; import "box"; func main() { n := 1; box.Keep(&n) }"#;
    let scratch = Scratch::with_main(main);
    let package = "package box\nvar kept **int\nfunc Keep(p *int) { kept = &p }";
    scratch.write("box/box.ugo", package);
    for stage in Stage::CH09.onwards() {
        let outcome = scratch.run(stage, "check --escapes .");
        let report = outcome.succeeded();
        assert!(report.contains("main.ugo:1:43: `n` moves"), "{report}");
        assert!(report.contains("box.ugo:3:11: `p` moves"), "{report}");
    }
}

#[test]
fn linked_code_may_keep_what_it_is_given() {
    let source = "package main\nfunc linked(p *int)\nfunc main() { n := 1; linked(&n) }";
    for stage in Stage::CH09.onwards() {
        let outcome = Scratch::with_main(source).run(stage, "check --escapes main.ugo");
        assert!(outcome.succeeded().contains("passed to `linked`"));
    }
}

#[test]
fn it_is_not_json() {
    for stage in Stage::CH09.onwards() {
        let outcome = Scratch::with_main(STAYING).run(stage, "check --escapes --json main.ugo");
        outcome.misused("--json");
    }
}
