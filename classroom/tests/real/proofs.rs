//! Every assignment can be done, step by step, and none is done already.

use std::path::Path;
use std::{env, fs};

use serde_json::Value;
use ugo_corpus::{Stage, process, repository, tool};

use crate::bench::Bench;
use crate::edit::submit;
use crate::{Assignment, common, files, folder, run, solutions};

/// One submission's part of the JSON report.
struct Report(Value);

impl Report {
    #[track_caller]
    fn new(dir: &Path, name: &str, compiler: &str, options: &[&str]) -> Report {
        let root = repository().to_str().unwrap();
        let args = ["--root", root, "grade", name, "--json", "--jobs", "2"];
        // A busy machine must not change a score.
        let limits = ["--timeout", "60", "--total-timeout", "1200"];
        let args = [&args[..], &limits, &["--compiler", compiler], options].concat();
        let outcome = process::run(&common::command(dir, &args)).unwrap();
        assert!(matches!(outcome.status, Some(0 | 1)), "{}", outcome.stderr);
        let mut json: Value = serde_json::from_str(&outcome.stdout).unwrap();
        Report(json["submissions"][0].take())
    }

    fn score(&self) -> f64 {
        self.0["score"].as_f64().unwrap()
    }

    fn steps(&self) -> Vec<&str> {
        let steps = self.0["steps"].as_array().unwrap().iter();
        steps.map(|step| step["name"].as_str().unwrap()).collect()
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        let cases = self.0["cases"].as_array().unwrap().iter();
        cases.map(|case| case["name"].as_str().unwrap())
    }

    /// The cases with this value under `key` that failed, or that passed.
    fn cases(&self, key: &str, value: &str, passed: bool) -> String {
        let cases = self.0["cases"].as_array().unwrap().iter();
        let chosen =
            cases.filter(|case| case[key] == value && (case["verdict"] == "passed") == passed);
        let text = |case: &Value, key| case[key].as_str().unwrap_or_default().to_owned();
        chosen
            .map(|case| text(case, "name") + "\n" + &text(case, "detail"))
            .collect()
    }

    #[track_caller]
    fn assert_none_fail(&self, key: &str, value: &str, who: &str) {
        let failures = self.cases(key, value, false);
        assert!(failures.is_empty(), "{who} fails:\n{failures}");
    }

    #[track_caller]
    fn assert_full(&self, who: &str) {
        self.assert_none_fail("origin", "new", who);
        self.assert_none_fail("origin", "earlier", who);
        assert_eq!(self.score(), 100.0, "{who}");
    }

    #[track_caller]
    fn assert_zero(&self, who: &str) {
        let passed = self.cases("origin", "new", true);
        assert_eq!(self.score(), 0.0, "{who} passes:\n{passed}");
    }
}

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

/// The compiler scores 100, and the IR that it prints runs too. LLVM is slow, so it sees only the
/// assignment's own cases. The corpus takes the others through it.
#[track_caller]
fn assert_solves(dir: &Path, assignment: &Assignment, compiler: &str) {
    let name = &assignment.name;
    let nearby = nearby_cases(assignment);
    let nearby: Vec<&str> = nearby.iter().map(String::as_str).collect();
    let grade = |options: &[&str]| Report::new(dir, name, compiler, options);
    if tool::require("clang").is_none() {
        return grade(&nearby).assert_full(name);
    } else if env::var_os("UGO_EVERY_STAGE").is_some() {
        return grade(&["--llvm"]).assert_full(name);
    }
    let whole = grade(&nearby);
    whole.assert_full(name);
    let is_own = |case: &&str| {
        let path = folder(name)
            .join("cases")
            .join(case.rsplit('/').next().unwrap());
        path.exists() || path.with_extension("ugo").exists()
    };
    let mut options = vec!["--llvm"];
    options.extend(
        whole
            .names()
            .filter(is_own)
            .flat_map(|case| ["--only", case]),
    );
    if options.len() > 1 {
        grade(&options).assert_none_fail("origin", "new", name);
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

fn each_guided_step_fails_until_it_is_put_back(dir: &Path, bench: &Bench, assignment: &Assignment) {
    let name = &assignment.name;
    let build = |solved: usize| {
        let (out, solved) = (format!("{name}-{solved}"), solved.to_string());
        run(
            dir,
            &["assign", name, &out, "--guided", "--solved", &solved],
            0,
        );
        bench.build(&dir.join(out))
    };
    let grade = |solved, options: &[&str]| Report::new(dir, name, &build(solved), options);
    let fresh = grade(0, &["--new-only"]);
    fresh.assert_zero(&format!("guided {name}"));

    let steps = fresh.steps();
    for solved in 1..steps.len() {
        let who = format!("{name}, with {solved} of its steps put back,");
        let (done, next) = (steps[solved - 1], steps[solved]);
        let report = grade(solved, &["--only", done, "--only", next]);
        report.assert_none_fail("step", done, &who);
        assert_ne!(report.cases("step", next, false), "", "{who} passes {next}");
    }
    assert_solves(dir, assignment, &build(steps.len()));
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
