//! What each way does with one case.

use std::collections::BTreeSet;

use duct::Expression;
use pretty_assertions::assert_eq;
use tempfile::TempDir;
use ugo_corpus::go::Go;
use ugo_corpus::{Case, Stage};
use ugo_tests::{Expect, Run, Scratch, WITHOUT_CLANG, first_next_and_last, have};

use crate::check::{check_marks, check_run, check_verdict};

/// What the tests of one run share.
pub struct Tools {
    pub go: Option<Go>,
    /// The versions of `opt` that are installed.
    pub verifiers: Vec<&'static str>,
    /// Where `clang-once` keeps what it has compiled.
    objects: TempDir,
}

impl Tools {
    pub fn find() -> Tools {
        let mut verifiers = vec!["opt-14", "opt-22"];
        verifiers.retain(|&opt| have(&[opt]));
        Tools {
            go: Go::require(),
            verifiers,
            objects: tempfile::tempdir().unwrap(),
        }
    }

    /// `run` with these flags, on each of `stages`. If that takes LLVM, it is the usual `clang`.
    ///
    /// Optimising the library takes most of the time, so that is done once for each target:
    /// on the first stage for WebAssembly, and on the last for this machine.
    pub fn run(&self, case: &Case, stages: impl IntoIterator<Item = Stage>, flags: &str) {
        let (scratch, target) = lay_out(case);
        let optimised = if flags.contains("wasm") {
            case.stage
        } else {
            case.until
        };
        for stage in stages {
            let mut run = self.command("clang", &scratch, stage, &format!("run {flags} {target}"));
            if case.stage >= Stage::CH08 && stage != optimised {
                run = run.env("CLANG_ONCE_LEVEL", "-O0");
            }
            check_run(case, stage, &run.stdin_bytes(case.stdin.as_str()).outcome());
        }
    }

    /// One version of clang, with the optimiser off and at its most eager.
    pub fn built_with(&self, clang: &str, case: &Case) {
        let (scratch, target) = lay_out(case);
        for (stage, level) in [(case.stage, 0), (case.until, 3)] {
            let args = format!("build -O {level} -o program {target}");
            let build = self.command(clang, &scratch, stage, &args);
            build.outcome().succeeded();
            let run = duct::cmd!(scratch.path("program"));
            check_run(case, stage, &run.stdin_bytes(case.stdin.as_str()).outcome());
        }
    }

    /// Each of LLVM's verifiers, on each different IR that the stages make of the case.
    pub fn verified(&self, case: &Case) {
        let (scratch, target) = lay_out(case);
        let mut verified = BTreeSet::new();
        for stage in first_next_and_last(case.stage, case.until) {
            let asm = scratch.run(stage, &format!("asm {target}"));
            let ir = asm.succeeded();
            assert!(ir.contains("define i32 @main()"), "{stage} printed:\n{ir}");
            if !verified.insert(ir.to_owned()) {
                continue;
            }
            for &opt in &self.verifiers {
                let verify = duct::cmd!(opt, "-passes=verify", "-disable-output");
                let complaints = verify.stdin_bytes(ir).outcome();
                assert_eq!(complaints.stderr, "", "{opt} refuses {stage}'s:\n{ir}");
                complaints.succeeded();
            }
        }
    }

    /// Real Go. No stage takes part: this tests the case's expectations themselves.
    pub fn judged_by_go(&self, case: &Case) {
        let go = self.go.as_ref().unwrap();
        check_verdict(case, go.judge(&case.files, &case.stdin).unwrap());
    }

    /// A stage's command, which reaches `clang` through `clang-once`.
    fn command(&self, clang: &str, scratch: &Scratch, stage: Stage, args: &str) -> Expression {
        let once = ["--clang", env!("CARGO_BIN_EXE_clang-once")];
        let command = scratch.command(stage, args.split_whitespace().chain(once));
        command
            .env("CLANG_ONCE_PROGRAM", clang)
            .env("CLANG_ONCE_FOLDER", self.objects.path())
    }
}

/// The JIT, with no other program within reach.
pub fn jit(case: &Case, stages: BTreeSet<Stage>) {
    let (scratch, target) = lay_out(case);
    let path = scratch.only_tools(&[]).unwrap();
    for stage in stages {
        let run = scratch.command(stage, ["run", target]).env("PATH", &path);
        let outcome = run.stdin_bytes(case.stdin.as_str()).outcome();
        check_run(case, stage, &outcome);
        check_marks(&case.warnings, stage, &outcome, "warning");
        if !case.errors.is_empty() || !case.rejected {
            check_marks(&case.errors, stage, &outcome, "error");
        }
    }
}

/// `opt`, `llc` and `cc`.
pub fn without_clang(case: &Case) {
    let (scratch, target) = lay_out(case);
    let path = scratch.only_tools(WITHOUT_CLANG).unwrap();
    for stage in first_and_last(case, Stage::CH01) {
        let run = scratch.command(stage, ["run", "--backend", "llvm", target]);
        let run = run.env("PATH", &path).stdin_bytes(case.stdin.as_str());
        check_run(case, stage, &run.outcome());
    }
}

/// Most ways skip the next stage too, whose IR the JIT and the verifier see.
pub fn first_and_last(case: &Case, earliest: Stage) -> BTreeSet<Stage> {
    BTreeSet::from([case.stage.max(earliest), case.until])
}

fn lay_out(case: &Case) -> (Scratch, &'static str) {
    let scratch = Scratch::empty();
    let target = case.lay_out(&scratch.folder()).unwrap();
    (scratch, target)
}
