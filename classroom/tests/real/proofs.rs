//! Every assignment can be done, step by step, and none is done already.

use std::path::Path;
use std::{env, fs};

use ugo_corpus::{Stage, tool};

use crate::bench::Bench;
use crate::edit::submit;
use crate::report::Report;
use crate::{Assignment, files, folder, run, solutions, switches};

/// The options that pick the cases to grade. In Part II those are the assignment's own and those
/// of the stage that it starts from, as every assignment would else run a thousand more.
fn nearby_cases(assignment: &Assignment) -> Vec<String> {
    let stage: Stage = assignment.name[..4].parse().unwrap();
    let start = if assignment.has("goal") {
        stage.previous()
    } else {
        Some(stage)
    };
    let (Some(start), true, None) = (start, stage >= Stage::CH08, env::var_os("UGO_EVERY_STAGE"))
    else {
        return Vec::new();
    };
    let steps = assignment
        .steps()
        .map(|step| step["name"].as_str().unwrap());
    let groups = steps.chain([start.short_name()]);
    groups.map(|group| format!("--only={group}")).collect()
}

/// The compiler scores 100, and the IR that it prints runs too.
#[track_caller]
fn assert_solves(dir: &Path, assignment: &Assignment, compiler: &str) {
    let nearby = nearby_cases(assignment);
    let nearby: Vec<&str> = nearby.iter().map(String::as_str).collect();
    let whole = Report::new(dir, &assignment.name, compiler, &nearby);
    whole.assert_full(&assignment.name);
    assert_printed_ir_runs(dir, &assignment.name, compiler, &whole);
}

/// LLVM is slow, so of the cases in `graded` it sees only the assignment's own. The corpus takes
/// the others through it.
#[track_caller]
fn assert_printed_ir_runs(dir: &Path, name: &str, compiler: &str, graded: &Report) {
    if tool::require("clang").is_none() {
        return;
    } else if env::var_os("UGO_EVERY_STAGE").is_some() {
        return Report::new(dir, name, compiler, &["--llvm"]).assert_full(name);
    }
    let is_own = |case: &&str| {
        let path = folder(name)
            .join("cases")
            .join(case.rsplit('/').next().unwrap());
        path.exists() || path.with_extension("ugo").exists()
    };
    let mut options = vec!["--llvm"];
    options.extend(
        graded
            .names()
            .filter(is_own)
            .flat_map(|case| ["--only", case]),
    );
    if options.len() > 1 {
        Report::new(dir, name, compiler, &options).assert_none_fail("origin", "new", name);
    }
}

#[test]
#[cfg(unix)]
#[ignore = "runs every case"]
fn a_script_that_refuses_everything_scores_0() {
    let dir = tempfile::tempdir().unwrap();
    for Assignment { name, .. } in Assignment::all() {
        let refuser = "sh -c 'echo main.ugo:4: no >&2; exit 1'";
        Report::new(dir.path(), &name, refuser, &["--new-only"]).assert_zero(&name);
    }
}

macro_rules! prove {
    ($($stage:ident)*) => {$(
        #[test]
        #[ignore = "builds the starters, each guided step and the solutions"]
        fn $stage() {
            prove(stringify!($stage).parse().unwrap());
        }
    )*};
}

prove!(ch01 ch02 ch03 ch04 ch05 ch06 ch07 ch08 ch09 ch10 ch11 ch12 ch13);

/// Takes the handouts that are made from a stage, in the order in which each is most like the
/// one before: its guided form, its extensions, and the starter of the next stage.
fn prove(stage: Stage) {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take(stage));
    let (dir, all) = (dir.path(), Assignment::all());
    for assignment in all.iter().filter(|a| a.stage("goal") == Some(stage)) {
        each_guided_step_fails_until_it_is_put_back(dir, &bench, assignment);
    }
    if stage == Stage::CH07 {
        let ch07 = finished_ch07(dir, &bench);
        for extension in all
            .iter()
            .filter(|a| !a.has("goal") && solutions::of(&a.name).is_none())
        {
            assert_solves(dir, extension, &ch07);
        }
    }
    for assignment in all.iter().filter(|a| a.stage("start") == Some(stage)) {
        starter_keeps_the_earlier_cases_and_scores_0(dir, &bench, assignment);
        if let Some(edits) = solutions::of(&assignment.name) {
            let solution = format!("{}-solved", assignment.name);
            submit(dir, &assignment.name, &solution, edits);
            assert_solves(dir, assignment, &bench.build(&dir.join(solution)));
        }
    }
}

fn starter_keeps_the_earlier_cases_and_scores_0(
    dir: &Path,
    bench: &Bench,
    assignment: &Assignment,
) {
    let name = &assignment.name;
    submit(dir, name, name, &[]);
    let compiler = bench.build(&dir.join(name));
    // A part has its whole's starter, and its whole's earlier cases. An extension that
    // has no starter of its own starts from a finished stage, which is graded as such.
    let is_a_stage = !assignment.has("goal")
        && !assignment.has("starter")
        && !folder(name).join("starter").exists();
    let nearby = nearby_cases(assignment);
    let options: Vec<&str> = if assignment.has("part") || is_a_stage {
        vec!["--new-only"]
    } else {
        nearby.iter().map(String::as_str).collect()
    };
    let report = Report::new(dir, name, &compiler, &options);
    report.assert_none_fail("origin", "earlier", name);
    report.assert_zero(name);
}

/// The first and the last form are built as they are handed out. Those between share a build with
/// [`switches`], unless `UGO_EVERY_STAGE` is set.
fn each_guided_step_fails_until_it_is_put_back(dir: &Path, bench: &Bench, assignment: &Assignment) {
    let name = &assignment.name;
    let hand_out = |solved: usize| {
        let (out, solved) = (format!("{name}-{solved}"), solved.to_string());
        run(
            dir,
            &["assign", name, &out, "--guided", "--solved", &solved],
            0,
        );
        dir.join(out)
    };
    let handout = hand_out(0);
    let fresh = Report::new(dir, name, &bench.build(&handout), &["--new-only"]);
    fresh.assert_zero(&format!("guided {name}"));

    let steps = fresh.steps();
    let finished = hand_out(steps.len());
    switches::install(&handout, &finished);
    for solved in 1..steps.len() {
        let (done, next) = (steps[solved - 1], steps[solved]);
        let compiler = if env::var_os("UGO_EVERY_STAGE").is_some() {
            bench.build(&hand_out(solved))
        } else {
            if assignment.writes_library(done) {
                files::copy_tree(&hand_out(solved).join("lib"), &handout.join("lib")).unwrap();
            }
            bench.build(&handout)
        };
        let grader = Report::grader(dir, name, &compiler, &["--only", done, "--only", next]);
        let report = Report::of(&grader.env(switches::VARIABLE, solved.to_string()));
        let who = format!("{name}, with {solved} of its steps put back,");
        report.assert_none_fail("step", done, &who);
        assert_ne!(report.cases("step", next, false), "", "{who} passes {next}");
    }
    // This is the stage itself, so the corpus runs the earlier cases on it.
    let (compiler, last) = (bench.build(&finished), steps[steps.len() - 1]);
    Report::new(dir, name, &compiler, &["--only", last]).assert_none_fail("step", last, name);
    assert_printed_ir_runs(dir, name, &compiler, &fresh);
}

/// It has the features of each extension that has no solution of its own.
fn finished_ch07(dir: &Path, bench: &Bench) -> String {
    let ch07 = dir.join("finished");
    files::copy_tree(&Stage::CH07.folder(), &ch07).unwrap();
    let manifest = fs::read_to_string(ch07.join("Cargo.toml")).unwrap();
    fs::write(ch07.join("Cargo.toml"), manifest + "[workspace]\n").unwrap();
    fs::write(ch07.join("Cargo.lock"), "").unwrap();
    bench.build(&ch07)
}
