//! Every assignment can be done, step by step, and none is done already.

use std::path::Path;
use std::{env, fs};

use serde_json::Value;
use ugo_corpus::{Case, Stage, process, repository, tool};
use ugo_judge::harness::{Plan, PlannedStep};
use ugo_judge::{Score, StepResult, Tally};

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

/// The compiler scores 100, and the IR that it prints runs too. LLVM is slow, so it sees a case
/// in the assignment that brings it. The corpus takes each case through LLVM on the last stage.
#[track_caller]
fn assert_solves(dir: &Path, assignment: &Assignment, compiler: &str) {
    let name = &assignment.name;
    let nearby = nearby_cases(assignment);
    let nearby: Vec<&str> = nearby.iter().map(String::as_str).collect();
    let grade = |options: &[&str]| Report::new(dir, name, compiler, options);
    // The whole's cases hold its parts'.
    if assignment.has("part") || tool::require("clang").is_none() {
        return grade(&nearby).assert_full(name);
    }
    if env::var_os("UGO_EVERY_STAGE").is_some() {
        return grade(&["--llvm"]).assert_full(name);
    }
    let whole = grade(&nearby);
    whole.assert_full(name);
    let steps = whole.steps().into_iter();
    let mut options = vec!["--llvm"];
    options.extend(steps.flat_map(|cases| ["--only", cases]));
    grade(&options).assert_full(name);
}

/// No script could do so well, so this goes by the handout's plan.
#[test]
fn a_compiler_that_gets_every_refusal_right_and_nothing_else_scores_0() {
    let dir = tempfile::tempdir().unwrap();
    for Assignment { name, .. } in Assignment::all() {
        run(dir.path(), &["assign", &name, &name], 0);
        let cases = dir.path().join(&name).join("cases");
        let plan = fs::read(cases.join(Plan::FILE)).unwrap();
        let plan: Plan = serde_json::from_slice(&plan).unwrap();
        let result = |step: &PlannedStep| {
            let mut result = StepResult::new(&step.name, step.points);
            for name in &step.cases {
                let file = cases.join(format!("{name}.ugo"));
                let path = if file.exists() {
                    file
                } else {
                    cases.join(name)
                };
                let rejected = Case::load(&path, Stage::CH01).unwrap().rejected;
                result.add(rejected, rejected);
            }
            assert!(
                result.valid.total > 0,
                "{name}: {} has no valid case",
                step.name
            );
            result
        };
        let steps: Vec<_> = plan.steps.iter().map(result).collect();
        let score = Score::new(&steps, Tally::default());
        assert_eq!(score.total, 0.0, "{name}");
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

#[test]
#[ignore = "builds every starter"]
fn each_starter_keeps_the_earlier_cases_and_scores_0() {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take());
    for assignment in Assignment::all() {
        let name = &assignment.name;
        submit(dir.path(), name, name, &[]);
        let compiler = bench.build(&dir.path().join(name));
        // A part has its whole's starter, and its whole's earlier cases. An extension that
        // has no starter of its own starts from a finished stage, which the next test grades.
        let is_a_stage = !assignment.has("goal")
            && !assignment.has("starter")
            && !folder(name).join("starter").exists();
        let nearby = nearby_cases(&assignment);
        let options: Vec<&str> = if assignment.has("part") || is_a_stage {
            vec!["--new-only"]
        } else {
            nearby.iter().map(String::as_str).collect()
        };
        let report = Report::new(dir.path(), name, &compiler, &options);
        report.assert_none_fail("origin", "earlier", name);
        report.assert_zero(name);
    }
}

#[test]
#[ignore = "builds each guided form once for every step"]
fn a_guided_step_fails_until_it_is_put_back_and_the_finished_stage_scores_100() {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take());
    for assignment in Assignment::all().iter().filter(|a| a.has("goal")) {
        let name = &assignment.name;
        let build = |solved: usize| {
            let (out, solved) = (format!("{name}-{solved}"), solved.to_string());
            let assign = ["assign", name, &out, "--guided", "--solved", &solved];
            run(dir.path(), &assign, 0);
            bench.build(&dir.path().join(out))
        };
        let grade =
            |solved, options: &[&str]| Report::new(dir.path(), name, &build(solved), options);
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
        assert_solves(dir.path(), assignment, &build(steps.len()));
    }
}

#[test]
#[ignore = "builds the solutions"]
fn a_reference_solution_scores_100_on_each_extension() {
    let (dir, bench) = (tempfile::tempdir().unwrap(), Bench::take());
    let ch07 = dir.path().join("ch07");
    files::copy_tree(&Stage::CH07.folder(), &ch07).unwrap();
    let manifest = fs::read_to_string(ch07.join("Cargo.toml")).unwrap();
    fs::write(ch07.join("Cargo.toml"), manifest + "[workspace]\n").unwrap();
    fs::write(ch07.join("Cargo.lock"), "").unwrap();
    let ch07 = bench.build(&ch07);

    for assignment in Assignment::all().iter().filter(|a| !a.has("goal")) {
        let name = &assignment.name;
        let compiler = match solutions::of(name) {
            Some(edits) => {
                submit(dir.path(), name, name, edits);
                bench.build(&dir.path().join(name))
            }
            None => ch07.clone(),
        };
        assert_solves(dir.path(), assignment, &compiler);
    }
}
