//! Every case in `tests/cases`, in every way that there is to run it.
//!
//! A test is named `way::chNN/case`, so `cargo test -p ugo-tests --test corpus jit::ch05`
//! picks one way and chapter, and the name of a case picks all its ways. With no name given,
//! the ways that need another tool try a part of their cases, and `--include-ignored` adds the rest.

mod check;
mod ways;

use std::collections::BTreeSet;
use std::process::ExitCode;
use std::sync::Arc;

use libtest_mimic::{Arguments, FormatSetting, Trial};
use ugo_corpus::{Case, InGo, Stage};
use ugo_tests::{WITHOUT_CLANG, first_next_and_last, have, have_wasm};

use crate::ways::{Tools, first_and_last};

/// A toolchain or a setting other than the usual one runs every this-many-th case.
const SAMPLE: usize = 12;

/// Of a slow way's tests, every this-many-th runs without being asked for.
const UNASKED: usize = 80;

struct Way {
    name: &'static str,
    /// Whether its tools are here.
    is_possible: fn(&Tools) -> bool,
    takes: fn(&Case) -> bool,
    /// If it runs only a [`SAMPLE`] of the cases that it takes, the first of them.
    sample: Option<usize>,
    is_slow: bool,
    run: fn(&Tools, &Case),
}

/// What most ways have in common.
const USUAL: Way = Way {
    name: "",
    is_possible: |_| true,
    takes: |case| !case.rejected,
    sample: None,
    is_slow: true,
    run: |_, _| unreachable!("each way has its own"),
};

const WAYS: &[Way] = &[
    Way {
        name: "jit",
        takes: |_| true,
        is_slow: false,
        run: |_, case| ways::jit(case, first_and_last(case, Stage::CH01)),
        ..USUAL
    },
    Way {
        name: "jit-next",
        takes: |case| !between(case).is_empty(),
        run: |_, case| ways::jit(case, between(case)),
        ..USUAL
    },
    Way {
        name: "llvm",
        is_possible: |_| have(&["clang"]),
        takes: |case| !case.rejected && !unstressed(case, Stage::CH01).is_empty(),
        run: |tools, case| tools.run(case, unstressed(case, Stage::CH01), "--backend llvm"),
        ..USUAL
    },
    Way {
        name: "wasm",
        is_possible: |_| have_wasm(),
        takes: |case| {
            !case.rejected && case.until >= Stage::CH04 && !unstressed(case, Stage::CH04).is_empty()
        },
        run: |tools, case| tools.run(case, unstressed(case, Stage::CH04), "--goos wasm"),
        ..USUAL
    },
    Way {
        name: "jit-stress",
        takes: bears_stress,
        run: |tools, case| tools.run(case, [case.until], "--gc stress"),
        ..USUAL
    },
    Way {
        name: "jit-compiled",
        takes: is_interpreted,
        run: |tools, case| warmed_up(tools, case, 0),
        ..USUAL
    },
    Way {
        name: "jit-mixed",
        takes: is_interpreted,
        sample: Some(3),
        run: |tools, case| warmed_up(tools, case, 2),
        ..USUAL
    },
    Way {
        name: "llvm-stress",
        is_possible: |_| have(&["clang"]),
        takes: bears_stress,
        run: |tools, case| tools.run(case, [case.until], "--gc stress --backend llvm"),
        ..USUAL
    },
    Way {
        name: "wasm-stress",
        is_possible: |_| have_wasm(),
        takes: bears_stress,
        run: |tools, case| tools.run(case, [case.until], "--gc stress --goos wasm"),
        ..USUAL
    },
    Way {
        name: "clang-14",
        is_possible: |_| have(&["clang-14"]),
        sample: Some(0),
        run: |tools, case| tools.built_with("clang-14", case),
        ..USUAL
    },
    Way {
        name: "clang-22",
        is_possible: |_| have(&["clang-22"]),
        sample: Some(1),
        run: |tools, case| tools.built_with("clang-22", case),
        ..USUAL
    },
    Way {
        name: "llc",
        is_possible: |_| have(WITHOUT_CLANG),
        sample: Some(2),
        run: |_, case| ways::without_clang(case),
        ..USUAL
    },
    Way {
        name: "opt",
        is_possible: |tools| !tools.verifiers.is_empty(),
        run: Tools::verified,
        ..USUAL
    },
    Way {
        name: "go",
        is_possible: |tools| tools.go.is_some(),
        takes: |case| !matches!(case.go, InGo::Differs(_)),
        run: Tools::judged_by_go,
        ..USUAL
    },
];

/// The stage after the first, or on request all that lie before the last.
fn between(case: &Case) -> BTreeSet<Stage> {
    let stages = first_next_and_last(case.stage, case.until);
    stages
        .filter(|&stage| stage != case.stage && stage != case.until)
        .collect()
}

/// Whether the case can have a heap, reaches a stage that collects it, and is not spared.
fn bears_stress(case: &Case) -> bool {
    let is_collected = case.stage >= Stage::CH09 && case.until >= Stage::CH11;
    is_collected && !case.rejected && case.no_stress.is_none()
}

/// Whether the case reaches a stage whose JIT starts by interpreting.
fn is_interpreted(case: &Case) -> bool {
    case.until >= Stage::CH13 && !case.rejected
}

fn warmed_up(tools: &Tools, case: &Case, count: u32) {
    let stress = if bears_stress(case) {
        "--gc stress"
    } else {
        ""
    };
    tools.run(case, [case.until], &format!("--warmup {count} {stress}"));
}

/// The first stage and the last, but for one that builds the same module to run it under stress.
fn unstressed(case: &Case, earliest: Stage) -> BTreeSet<Stage> {
    let mut stages = first_and_last(case, earliest);
    stages.retain(|&stage| stage != case.until || !bears_stress(case));
    stages
}

fn main() -> ExitCode {
    let mut arguments = Arguments::from_args();
    arguments.format.get_or_insert(FormatSetting::Terse);
    let is_asked_for = arguments.filter.is_some() && !arguments.ignored;

    let all = ugo_corpus::load_all(&ugo_corpus::cases_folder()).unwrap();
    let tools = Arc::new(Tools::find());
    let mut trials = Vec::new();
    for way in WAYS.iter().filter(|way| (way.is_possible)(&tools)) {
        let (first, step) = way.sample.map_or((0, 1), |first| (first, SAMPLE));
        let cases = all.iter().filter(|case| (way.takes)(case));
        for (index, case) in cases.skip(first).step_by(step).cloned().enumerate() {
            let tools = Arc::clone(&tools);
            let trial = Trial::test(format!("{}::{}", way.name, case.id()), move || {
                (way.run)(&tools, &case);
                Ok(())
            });
            let waits = way.is_slow && !is_asked_for && index % UNASKED != 0;
            trials.push(trial.with_ignored_flag(waits));
        }
    }
    libtest_mimic::run(&arguments, trials).exit_code()
}
