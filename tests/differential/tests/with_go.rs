//! A short run of each mode, and proof that each mode notices a compiler that is wrong.

use ugo_corpus::go::Go;
use ugo_corpus::{Stage, tool};

const DIFFERENTIAL: &str = env!("CARGO_BIN_EXE_ugo-differential");

/// Whether the command succeeded, and all that it printed.
fn differential(args: &[&str]) -> (bool, String) {
    let command = duct::cmd(DIFFERENTIAL, args).stderr_to_stdout().stdout_capture();
    let output = command.unchecked().run().unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stdout).into())
}

/// The seeds end with 32, a program that may stop, and those before it are a bundle.
fn check_programs(stage: Stage, backends: &[&str]) {
    let Some(_) = Go::require() else { return };
    let (seed, count) = match stage.number() {
        1 | 2 => (20, 2),
        3..10 => (20, 13),
        // These programs are several times as long.
        _ => (27, 6),
    };
    let stress = if stage == Stage::CH11 { "--gc stress" } else { "" };
    let args = format!(
        "programs --stage {stage} --seed {seed} --count {count} --backends {} {stress}",
        backends.join(",")
    );
    let (succeeded, report) = differential(&args.split_whitespace().collect::<Vec<_>>());
    assert!(succeeded && report.contains(&format!(" {count} agreed on ")), "{report}");
}

fn check_other_back_ends(stage: Stage) {
    let mut backends =
        if stage == Stage::LAST { vec!["jit-compiled", "jit-mixed"] } else { Vec::new() };
    if tool::require("clang").is_some() {
        backends.extend(["llvm-o0", "llvm-o2"]);
    }
    if stage == Stage::LAST && tool::require("clang-22").is_some() {
        backends.push("llvm22-o0");
    }
    if tool::require_wasm_clang() && tool::require("node").is_some() {
        backends.push("wasm");
    }
    if !backends.is_empty() {
        check_programs(stage, &backends);
    }
}

macro_rules! programs_agree {
    ($($stage:ident)*) => {$(
        mod $stage {
            #[test]
            fn programs_agree_on_the_jit() {
                super::check_programs(stringify!($stage).parse().unwrap(), &["jit"]);
            }

            #[test]
            #[ignore = "takes them through LLVM three times"]
            fn programs_agree_on_the_other_back_ends() {
                super::check_other_back_ends(stringify!($stage).parse().unwrap());
            }
        }
    )*};
}

programs_agree!(ch01 ch02 ch03 ch04 ch05 ch06 ch07 ch08 ch09 ch10 ch11 ch12 ch13);

#[test]
fn mutants_are_refused_when_go_refuses_them() {
    check_mutants(&["--count=44"]);
}

#[test]
#[ignore = "slow"]
fn so_are_more_mutants() {
    check_mutants(&["--seed=44", "--count=156"]);
}

fn check_mutants(seeds: &[&str]) {
    let Some(_) = Go::require() else { return };
    let (succeeded, report) = differential(&[&["mutants"], seeds].concat());
    assert!(succeeded, "{report}");
    assert!(report.contains("accepted by both") && report.contains("refused by both"), "{report}");
}

/// Runs a mode on a ch03 that sees each program only after the `sed` script has changed it.
/// Gives the difference that is reported, and the shrunk program.
#[cfg(unix)]
fn fault_with(sed_script: &str, mode: &[&str]) -> (String, String) {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    let (folder, stage) = (tempfile::tempdir().unwrap(), Stage::CH03.name());
    let binary = folder.path().join(stage);
    let script =
        format!("#!/bin/sh\nsed '{sed_script}' \"$2\" | '{DIFFERENTIAL}' {stage} \"$1\" -\n");
    fs::write(&binary, script).unwrap();
    fs::set_permissions(&binary, Permissions::from_mode(0o755)).unwrap();

    let options = ["--stage", stage, "--binaries", folder.path().to_str().unwrap()];
    let (succeeded, report) = differential(&[mode, &options].concat());
    assert!(!succeeded, "{report}");
    let (_, fault) = report.split_once(&format!("FAULT in {stage}, seed ")).expect(&report);
    let (difference, program) = fault.split_once("The program, shrunk:").expect(&report);
    (difference.into(), program.trim().into())
}

#[test]
#[cfg(unix)]
fn a_wrong_result_is_reported_with_its_seed_and_a_small_program() {
    let Some(_) = Go::require() else { return };
    let adds_for_times = r"s/ \* / + /g";
    let mode = ["programs", "--backends=jit", "--seed=1", "--count=4"];
    let (difference, program) = fault_with(adds_for_times, &mode);
    assert!(difference.contains("line 1 of the output"), "{difference}");
    assert!(program.contains(" * ") && program.len() < 60, "{program}");
}

#[test]
#[cfg(unix)]
fn a_wrong_acceptance_is_reported_with_its_seed_and_a_small_program() {
    let Some(_) = Go::require() else { return };
    let ignores_the_source = "1!d; s/.*/package main; func main() {}/";
    let (difference, program) = fault_with(ignores_the_source, &["mutants"]);
    assert!(difference.contains("accepts it, but Go says"), "{difference}");
    assert!(program.len() < 60, "{program}");
}
