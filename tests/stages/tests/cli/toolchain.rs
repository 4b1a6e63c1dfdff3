//! Finding LLVM, and choosing a target.

use ugo_corpus::Stage;
use ugo_corpus::process::Outcome;
use ugo_tests::{Expect, Run, Scratch, WITHOUT_CLANG, exiting_with, since};

/// Runs stages since `first` with `args` on a program that exits with 42, where only `tools`
/// are on `PATH`, and hands the outcome to `check`.
fn with_only(tools: &[&str], first: Stage, args: &str, check: impl Fn(&Outcome)) {
    for stage in since(first) {
        let scratch = Scratch::with_main(exiting_with(stage, "42"));
        let Some(path) = scratch.only_tools(tools) else {
            return;
        };
        let command = scratch.command(stage, args.split(' ').chain(["main.ugo"]));
        check(&command.env("PATH", path).outcome());
    }
}

#[test]
fn without_llvm_the_error_says_what_to_install() {
    for args in ["build", "run --backend llvm"] {
        with_only(&[], Stage::CH01, args, |outcome| {
            outcome.refused("cannot find LLVM").said("install");
        });
    }
}

#[test]
fn the_flag_comes_before_path() {
    let args = "run --backend llvm -d --clang clang-22";
    with_only(&["clang", "clang-22", "ld"], Stage::CH01, args, |outcome| {
        outcome.ended(42, "").said("/clang-22 ");
    });
}

#[test]
fn a_wrong_flag_is_not_passed_over() {
    with_only(&["clang"], Stage::CH01, "build --clang absent", |outcome| {
        outcome.refused("absent").said("--clang");
    });
}

#[test]
fn a_numbered_clang_comes_before_llc() {
    let tools = [WITHOUT_CLANG, &["clang-22"]].concat();
    with_only(&tools, Stage::CH01, "run --backend llvm -d", |outcome| {
        outcome.ended(42, "").said("/clang-22 ");
    });
}

#[test]
fn llc_is_used_together_with_the_opt_of_its_version() {
    let tools = ["opt", "opt-22", "llc-22", "cc", "as", "ld"];
    with_only(&tools, Stage::CH01, "run --backend llvm -d", |outcome| {
        outcome
            .ended(42, "")
            .said("/opt-22 ")
            .said("/llc-22 ")
            .said("/cc ");
    });
}

#[test]
fn llc_needs_a_c_compiler_to_link() {
    with_only(&["opt", "llc"], Stage::CH01, "build", |outcome| {
        outcome.refused("(cc)").said("install");
    });
}

#[test]
fn wasm_can_be_linked_by_the_linker_that_comes_with_rust() {
    let tools = ["opt", "llc", "rustc", "node"];
    with_only(&tools, Stage::CH04, "run --goos wasm -d", |outcome| {
        outcome.ended(42, "").said("rust-lld -flavor wasm");
    });
}

#[test]
fn each_missing_wasm_tool_is_named() {
    with_only(&["clang"], Stage::CH04, "build --goos wasm", |outcome| {
        outcome.refused("cannot find wasm-ld").said("install");
    });
    with_only(
        &["clang", "wasm-ld"],
        Stage::CH04,
        "run --goos wasm",
        |outcome| {
            outcome.refused("cannot find node");
        },
    );
    for flag in ["--wasm-llc", "--wasm-ld"] {
        let args = format!("build --goos wasm {flag} absent");
        with_only(&["clang", "wasm-ld"], Stage::CH04, &args, |outcome| {
            outcome.refused("absent").said(flag);
        });
    }
}

#[test]
fn the_wasm_tools_can_be_named() {
    let tools = ["clang", "llc-22", "wasm-ld", "wasm-ld-14", "node"];
    let args = "run --goos wasm -d --wasm-llc llc-22 --wasm-ld wasm-ld-14";
    with_only(&tools, Stage::CH04, args, |outcome| {
        outcome.ended(42, "").said("/llc-22 ").said("/wasm-ld-14 ");
    });
}

#[test]
fn a_target_that_cannot_be_built_is_refused_by_name() {
    with_only(&[], Stage::CH01, "build --goos plan9", |outcome| {
        outcome.refused("plan9");
    });
    with_only(&[], Stage::CH01, "run --goarch mips", |outcome| {
        outcome.refused("mips");
    });
    with_only(
        &[],
        Stage::CH04,
        "build --goos wasm --goarch arm64",
        |outcome| {
            outcome.refused("wasm/arm64");
        },
    );
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn this_machine_may_be_named_as_go_names_it() {
    with_only(
        &[],
        Stage::CH01,
        "--goos linux run --goarch amd64",
        |outcome| {
            outcome.ended(42, "");
        },
    );
}
