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
fn check_programs(stage: Stage) {
    check_programs_with(stage, &[]);
}

fn check_programs_with(stage: Stage, flags: &[&str]) {
    let Some(_) = Go::require() else { return };
    let mut backends = vec!["jit"];
    if tool::require("clang").is_some() {
        backends.extend(["llvm-o0", "llvm-o2"]);
    }
    if tool::require_wasm_clang() && tool::require("node").is_some() {
        backends.push("wasm");
    }
    let (seed, count) = match stage.number() {
        1 | 2 => (20, 2),
        3..10 => (20, 13),
        // These programs are several times as long.
        _ => (27, 6),
    };
    let args = format!(
        "programs --stage {stage} --seed {seed} --count {count} --backends {}",
        backends.join(",")
    );
    let (succeeded, report) = differential(&[&args.split(' ').collect::<Vec<_>>(), flags].concat());
    assert!(succeeded && report.contains(&format!(" {count} agreed on the JIT")), "{report}");
}

#[test]
fn ch01_and_ch02_programs_agree() {
    check_programs(Stage::CH01);
    check_programs(Stage::CH02);
}

#[test]
fn ch03_programs_agree() {
    check_programs(Stage::CH03);
}

#[test]
fn ch04_programs_agree() {
    check_programs(Stage::CH04);
}

#[test]
fn ch05_programs_agree() {
    check_programs(Stage::CH05);
}

#[test]
fn ch06_programs_agree() {
    check_programs(Stage::CH06);
}

#[test]
fn ch07_programs_agree() {
    check_programs(Stage::CH07);
}

#[test]
fn ch08_programs_agree() {
    check_programs(Stage::CH08);
}

#[test]
fn ch09_programs_agree() {
    check_programs(Stage::CH09);
}

#[test]
fn ch10_programs_agree() {
    check_programs(Stage::CH10);
}

#[test]
fn ch11_programs_agree_under_stress() {
    check_programs_with(Stage::CH11, &["--gc", "stress"]);
}

#[test]
fn ch12_programs_agree() {
    check_programs(Stage::CH12);
}

#[test]
fn ch13_programs_agree() {
    check_programs(Stage::CH13);
}

#[test]
fn mutants_are_refused_when_go_refuses_them() {
    let Some(_) = Go::require() else { return };
    let (succeeded, report) = differential(&["mutants", "--count", "200"]);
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
