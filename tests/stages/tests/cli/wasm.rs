//! The WebAssembly target, as a host of the reader's own sees it.

use pretty_assertions::assert_eq;
use ugo_corpus::process::Outcome;
use ugo_corpus::{Stage, tool};
use ugo_tests::{Expect, Run, Scratch, exiting_with, have_wasm, program, since, ways_to_run};

/// The smallest host there is: it has two builtins, and no memory to share.
const TWO_BUILTINS: &str = "
    ugo_builtin_println: (n) => console.log(`${n}`),
    ugo_builtin_exit: (n) => process.exit(n),
";

/// Calls `main` of `a.out.wasm`, with `env` as the properties of its `env` import.
pub fn host(scratch: &Scratch, env: &str) -> Outcome {
    let script = format!(
        "const code = new WebAssembly.Module(require('fs').readFileSync('a.out.wasm'));
         new WebAssembly.Instance(code, {{ env: {{ {TWO_BUILTINS} {env} }} }}).exports.main();"
    );
    scratch.inside(&duct::cmd!("node", "-e", script)).outcome()
}

#[test]
fn printing_ints_and_exiting_needs_only_two_imports() {
    if !have_wasm() {
        return;
    }
    let body = "half := total / parts; println(half); println(-half); exit(half / 10)";
    let scratch = Scratch::with_main(program(body) + "var total, parts = 84, 2\n");
    for stage in since(Stage::CH04) {
        for level in [0, 2] {
            let build = format!("build --goos wasm -O {level} main.ugo");
            scratch.run(stage, &build).ended(0, "");
            assert_eq!(scratch.listing(), ["a.out.wasm", "main.ugo"]);
            host(&scratch, "").ended(4, "42\n-42\n");
        }
    }
}

#[test]
fn a_panic_stops_even_the_smallest_host() {
    if !have_wasm() {
        return;
    }
    let scratch = Scratch::with_main(program("n := 0; println(n); println(1 / n)"));
    for stage in since(Stage::CH04) {
        scratch.run(stage, "build --goos wasm main.ugo").succeeded();
        host(&scratch, "").ended(1, "0\n").said("RuntimeError");
    }
}

#[test]
fn each_spelling_of_the_target_gives_a_module() {
    if !tool::require_wasm_clang() {
        return;
    }
    let spellings = [
        "--goos wasm",
        "--goos=wasm",
        "--goarch wasm",
        "--goos js --goarch wasm",
    ];
    for (stage, target) in Stage::CH04.onwards().zip(spellings) {
        let scratch = Scratch::with_main(program("println(1)"));
        scratch
            .run(stage, &format!("{target} build main.ugo -o module"))
            .succeeded();
        let module = std::fs::read(scratch.path("module")).unwrap();
        assert_eq!(&module[..4], b"\0asm");
    }
}

#[test]
fn earlier_stages_say_where_wasm_arrives() {
    for stage in [Stage::CH01, Stage::CH02, Stage::CH03] {
        let scratch = Scratch::with_main(exiting_with(stage, "0"));
        let outcome = scratch.run(stage, "build --goos wasm main.ugo");
        outcome.refused("arrives in ch04-scope");
    }
}

#[test]
fn the_jit_is_not_quietly_swapped_for_node() {
    let scratch = Scratch::with_main(program("println(1)"));
    for stage in Stage::CH04.onwards() {
        let outcome = scratch.run(stage, "run --goos wasm --backend jit main.ugo");
        outcome.refused("the JIT cannot run the wasm target");
    }
}

#[test]
fn a_host_written_for_ch07_runs_its_programs_from_later_stages() {
    if !have_wasm() {
        return;
    }
    let source = r#"package main

import "fmt"

func main() {
	n := input()
	println(1 << n / n)
	println(n, n > 0, "text")
	fmt.Printf("%+05x%c%q", n, 'a', n)
	if n < 0 {
		panic("never")
	}
	panic(n)
}
"#;
    let the_rest = "
        ugo_builtin_input: () => 4,
        ugo_builtin_print_int: (n) => console.log(`int ${n}`),
        ugo_builtin_print_char: (c) => c > 32 && process.stdout.write(String.fromCharCode(c)),
        ugo_builtin_print_bool: (b) => console.log(`bool ${b}`),
        ugo_builtin_print_text: () => {},
        ugo_builtin_print_formatted: (...all) => console.log(`formatted ${all}`),
        ugo_builtin_panic_int: (n) => process.exit(n),
        ugo_builtin_panic_text: () => process.exit(1),
    ";
    let scratch = Scratch::with_main(source);
    for stage in since(Stage::CH07) {
        scratch.run(stage, "build --goos wasm main.ugo").succeeded();
        // From ch10 on the module formats for itself, and the host sees only characters.
        let formatted = if stage < Stage::CH10 {
            "formatted 4,120,6,5\nformatted 97,99,0,0\nformatted 4,113,0,0\n"
        } else {
            r"+0004a'\x04'"
        };
        host(&scratch, the_rest).ended(4, &format!("4\nint 4\nbool 1\n{formatted}"));
    }
}

#[test]
fn a_host_takes_and_returns_every_kind_of_number() {
    if !have_wasm() {
        return;
    }
    let source = "package main
func show(a int8, b uint16, c int64, d float32, e float64, f uintptr)
func narrow() int8
func long() uint64
func real() float32
func main() {
	show(-1, 65535, -1<<40, 0.5, 0.1, 7)
	show(narrow(), 0, int64(long()>>1), real(), 0, 0)
}";
    let functions = "
        ugo_main_show: (...all) => console.log(`${all}`),
        ugo_main_narrow: () => -128,
        ugo_main_long: () => 1n << 63n,
        ugo_main_real: () => 0.25,
    ";
    let expected = "-1,65535,-1099511627776,0.5,0.1,7\n-128,0,4611686018427387904,0.25,0,0\n";
    let scratch = Scratch::with_main(source);
    for stage in since(Stage::CH08) {
        scratch.run(stage, "build --goos wasm main.ugo").succeeded();
        host(&scratch, functions).ended(0, expected);
    }
}

#[test]
fn uintptr_has_the_width_of_the_target() {
    let scratch = Scratch::with_main(program("var p uintptr; p--; println(p, ^uintptr(0) == p)"));
    scratch.write("far.ugo", program("println(uintptr(1 << 32))"));
    for stage in since(Stage::CH08) {
        for run in ways_to_run(stage) {
            let most = if run.ends_with("wasm") {
                u32::MAX as usize
            } else {
                usize::MAX
            };
            let outcome = scratch.run(stage, &format!("{run} main.ugo"));
            outcome.ended(0, &format!("{most} true\n"));
        }
        for command in ["asm", "check", "build"] {
            let outcome = scratch.run(stage, &format!("{command} --goos wasm far.ugo"));
            outcome.refused("overflows uintptr");
        }
    }
}

#[test]
fn layout_follows_the_width_of_a_pointer() {
    let source = r#"package main
import "unsafe"
var s struct { tag byte; next *int; last byte }
func main() {
	measured := uintptr(unsafe.Pointer(&s.last)) - uintptr(unsafe.Pointer(&s))
	println(unsafe.Sizeof(s), unsafe.Offsetof(s.last), measured)
}"#;
    let scratch = Scratch::with_main(source);
    for stage in since(Stage::CH09) {
        for run in ways_to_run(stage) {
            let word = if run.ends_with("wasm") {
                4
            } else {
                size_of::<usize>()
            };
            let expected = format!("{} {last} {last}\n", 3 * word, last = 2 * word);
            scratch
                .run(stage, &format!("{run} main.ugo"))
                .ended(0, &expected);
        }
    }
}
