//! Every case in `tests/cases`, in every way that there is to run it.
//!
//! A test is named `way::chNN/case`, so `cargo test -p ugo-tests --test corpus jit::ch05`
//! picks one way and chapter, and the name of a case picks all its ways.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::ExitCode;

use libtest_mimic::{Arguments, FormatSetting, Trial};
use pretty_assertions::assert_eq;
use ugo_corpus::go::{Go, Verdict};
use ugo_corpus::process::Outcome;
use ugo_corpus::{Case, InGo, Mark, Stage};
use ugo_tests::{
    Expect, Run, Scratch, WITHOUT_CLANG, first_next_and_last, have, have_wasm, messages,
};

/// A toolchain other than the usual one runs every this-many-th case.
const SAMPLE: usize = 12;

fn main() -> ExitCode {
    let all = ugo_corpus::load_all(&ugo_corpus::cases_folder()).unwrap();
    let valid: Vec<&Case> = all.iter().filter(|case| !case.rejected).collect();
    let sample = |first| valid.iter().copied().skip(first).step_by(SAMPLE);

    let mut trials = trials_of("jit", &all, jit);
    let objects = tempfile::tempdir().unwrap();
    if have(&["clang"]) {
        let objects = objects.path().to_owned();
        let way = move |case: &Case| llvm(&objects, case);
        trials.extend(trials_of("llvm", valid.clone(), way));
    }
    for (first, clang) in [(0, "clang-14"), (1, "clang-22")] {
        if have(&[clang]) {
            let way = move |case: &Case| built_with(clang, case);
            trials.extend(trials_of(clang, sample(first), way));
        }
    }
    if have(WITHOUT_CLANG) {
        trials.extend(trials_of("llc", sample(2), without_clang));
    }
    if have_wasm() {
        let mut cases = valid.clone();
        cases.retain(|case| case.until >= Stage::CH04);
        trials.extend(trials_of("wasm", cases, wasm));
    }
    for opt in ["opt-14", "opt-22"] {
        if have(&[opt]) {
            let way = move |case: &Case| verified_by(opt, case);
            trials.extend(trials_of(opt, valid.clone(), way));
        }
    }
    if let Some(go) = Go::require() {
        let cases = all.iter().filter(|c| !matches!(c.go, InGo::Differs(_)));
        trials.extend(trials_of("go", cases, move |case| judged_by(&go, case)));
    }

    let mut arguments = Arguments::from_args();
    arguments.format.get_or_insert(FormatSetting::Terse);
    libtest_mimic::run(&arguments, trials).exit_code()
}

fn trials_of<'a>(
    name: &str,
    cases: impl IntoIterator<Item = &'a Case>,
    way: impl Fn(&Case) + Clone + Send + 'static,
) -> Vec<Trial> {
    let trial = |case: &Case| {
        let (case, way) = (case.clone(), way.clone());
        Trial::test(format!("{name}::{}", case.id()), move || {
            way(&case);
            Ok(())
        })
    };
    cases.into_iter().map(trial).collect()
}

/// Cranelift, with no other program within reach.
fn jit(case: &Case) {
    let (scratch, target) = lay_out(case);
    let path = scratch.only_tools(&[]).unwrap();
    for stage in first_next_and_last(case.stage, case.until) {
        let run = scratch.command(stage, ["run", target]).env("PATH", &path);
        let outcome = run.stdin_bytes(case.stdin.as_str()).outcome();
        check_run(case, stage, &outcome);
        check_marks(&case.warnings, stage, &outcome, "warning");
        if !case.errors.is_empty() || !case.rejected {
            check_marks(&case.errors, stage, &outcome, "error");
        }
    }
}

/// LLVM at its default level, through `clang`. Each stage's runtime is kept in `objects`.
fn llvm(objects: &Path, case: &Case) {
    let clang = env!("CARGO_BIN_EXE_clang-once");
    let (scratch, target) = lay_out(case);
    for stage in first_and_last(case, Stage::CH01) {
        let run = scratch.command(
            stage,
            ["run", "--backend", "llvm", "--clang", clang, target],
        );
        let run = run.env("CLANG_ONCE_FOLDER", objects);
        check_run(case, stage, &run.stdin_bytes(case.stdin.as_str()).outcome());
    }
}

/// One version of clang, with the optimiser off and at its most eager.
fn built_with(clang: &str, case: &Case) {
    let (scratch, target) = lay_out(case);
    for (stage, level) in [(case.stage, 0), (case.until, 3)] {
        let build = format!("build --clang {clang} -O {level} -o program {target}");
        scratch.run(stage, &build).succeeded();
        let run = duct::cmd!(scratch.path("program"));
        check_run(case, stage, &run.stdin_bytes(case.stdin.as_str()).outcome());
    }
}

/// `opt`, `llc` and `cc`.
fn without_clang(case: &Case) {
    let (scratch, target) = lay_out(case);
    let path = scratch.only_tools(WITHOUT_CLANG).unwrap();
    for stage in first_and_last(case, Stage::CH01) {
        let run = scratch.command(stage, ["run", "--backend", "llvm", target]);
        let run = run.env("PATH", &path).stdin_bytes(case.stdin.as_str());
        check_run(case, stage, &run.outcome());
    }
}

/// WebAssembly, in Node.
fn wasm(case: &Case) {
    let (scratch, target) = lay_out(case);
    for stage in first_and_last(case, Stage::CH04) {
        let run = scratch.command(stage, ["run", "--goos", "wasm", target]);
        check_run(case, stage, &run.stdin_bytes(case.stdin.as_str()).outcome());
    }
}

/// LLVM's verifier, on each different IR that the stages make of the case.
fn verified_by(opt: &str, case: &Case) {
    let (scratch, target) = lay_out(case);
    let mut verified = BTreeSet::new();
    for stage in first_next_and_last(case.stage, case.until) {
        let asm = scratch.run(stage, &format!("asm {target}"));
        let ir = asm.succeeded();
        assert!(ir.contains("define i32 @main()"), "{stage} printed:\n{ir}");
        if verified.insert(ir.to_owned()) {
            let verify = duct::cmd!(opt, "-passes=verify", "-disable-output");
            let complaints = verify.stdin_bytes(ir).outcome();
            assert_eq!(complaints.stderr, "", "{stage} printed:\n{ir}");
            complaints.succeeded();
        }
    }
}

/// Real Go. No stage takes part: this tests the case's expectations themselves.
fn judged_by(go: &Go, case: &Case) {
    match go.judge(&case.files, &case.stdin).unwrap() {
        Verdict::Ran { .. } if case.go == InGo::Accepts => {}
        Verdict::Ran { outcome, warnings } => {
            assert!(!case.rejected, "Go accepts it");
            outcome.ended(case.status, &case.stdout);
            for words in &case.stderr {
                outcome.said(words);
            }
            assert_eq!(places(&warnings), places(&case.warnings), "{warnings:#?}");
        }
        Verdict::Rejected(mut errors) => {
            assert!(case.rejected && case.go == InGo::Agrees, "{errors:#?}");
            let Some(last_mark) = case.errors.last() else {
                return;
            };
            // Where Go's parser finds its feet again after an error is its own affair.
            errors.retain(|e| e.line <= last_mark.line || !e.words.starts_with("syntax error"));
            assert_eq!(places(&errors), places(&case.errors), "{errors:#?}");
        }
    }
}

fn lay_out(case: &Case) -> (Scratch, &'static str) {
    let scratch = Scratch::empty();
    let target = case.lay_out(&scratch.folder()).unwrap();
    (scratch, target)
}

/// The slow ways skip the next stage too, whose IR the JIT and the verifier see.
fn first_and_last(case: &Case, earliest: Stage) -> BTreeSet<Stage> {
    BTreeSet::from([case.stage.max(earliest), case.until])
}

fn check_run(case: &Case, stage: Stage, outcome: &Outcome) {
    let stderr = &outcome.stderr;
    assert_eq!(outcome.status, Some(case.status), "{stage}:\n{stderr}");
    assert_eq!(outcome.stdout, case.stdout, "{stage}:\n{stderr}");
    assert_eq!(
        stderr.starts_with("error"),
        case.rejected,
        "{stage}:\n{stderr}"
    );
    for words in &case.stderr {
        assert!(stderr.contains(words), "{stage} lacks {words:?}:\n{stderr}");
    }
}

/// Messages of this level stand on the marked lines only, and hold the marks' words.
fn check_marks(marks: &[Mark], stage: Stage, outcome: &Outcome, level: &str) {
    let stderr = &outcome.stderr;
    let shown = messages(stderr, level);
    assert_eq!(places(&shown), places(marks), "{stage}:\n{stderr}");
    for mark in marks {
        let mut here = shown.iter().filter(|shown| shown.place() == mark.place());
        let found = here.any(|shown| shown.words.contains(&mark.words));
        assert!(found, "{stage} lacks {mark:?}:\n{stderr}");
    }
    let in_order = shown.is_sorted_by(|a, b| a.file != b.file || a.line <= b.line);
    assert!(in_order, "{stage} is out of source order:\n{stderr}");
}

fn places(marks: &[Mark]) -> BTreeSet<String> {
    marks.iter().map(Mark::place).collect()
}
