//! The WebAssembly target, as a host of the reader's own sees it.

use pretty_assertions::assert_eq;
use ugo_corpus::process::Outcome;
use ugo_corpus::{Stage, tool};
use ugo_tests::{Expect, Run, Scratch, exiting_with, have_wasm, program, since};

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
