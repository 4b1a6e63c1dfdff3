//! Grading a compiler that is already built, and reading the result.

use std::path::Path;

use serde_json::Value;
use ugo_corpus::{process, repository};

use crate::common;

/// One submission's part of the JSON report.
pub struct Report(Value);

impl Report {
    #[track_caller]
    pub fn new(dir: &Path, name: &str, compiler: &str, options: &[&str]) -> Report {
        Report::of(&Report::grader(dir, name, compiler, options))
    }

    pub fn grader(dir: &Path, name: &str, compiler: &str, options: &[&str]) -> duct::Expression {
        let root = repository().to_str().unwrap();
        let args = ["--root", root, "grade", name, "--json", "--jobs", "2"];
        // A busy machine must not change a score.
        let limits = ["--timeout", "60", "--total-timeout", "1200"];
        let args = [&args[..], &limits, &["--compiler", compiler], options].concat();
        common::command(dir, &args)
    }

    #[track_caller]
    pub fn of(grader: &duct::Expression) -> Report {
        let outcome = process::run(grader).unwrap();
        assert!(matches!(outcome.status, Some(0 | 1)), "{}", outcome.stderr);
        let mut json: Value = serde_json::from_str(&outcome.stdout).unwrap();
        Report(json["submissions"][0].take())
    }

    fn score(&self) -> f64 {
        self.0["score"].as_f64().unwrap()
    }

    pub fn steps(&self) -> Vec<&str> {
        let steps = self.0["steps"].as_array().unwrap().iter();
        steps.map(|step| step["name"].as_str().unwrap()).collect()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        let cases = self.0["cases"].as_array().unwrap().iter();
        cases.map(|case| case["name"].as_str().unwrap())
    }

    /// The cases with this value under `key` that failed, or that passed.
    pub fn cases(&self, key: &str, value: &str, passed: bool) -> String {
        let cases = self.0["cases"].as_array().unwrap().iter();
        let chosen =
            cases.filter(|case| case[key] == value && (case["verdict"] == "passed") == passed);
        let text = |case: &Value, key| case[key].as_str().unwrap_or_default().to_owned();
        chosen
            .map(|case| text(case, "name") + "\n" + &text(case, "detail"))
            .collect()
    }

    #[track_caller]
    pub fn assert_none_fail(&self, key: &str, value: &str, who: &str) {
        let failures = self.cases(key, value, false);
        assert!(failures.is_empty(), "{who} fails:\n{failures}");
    }

    #[track_caller]
    pub fn assert_full(&self, who: &str) {
        self.assert_none_fail("origin", "new", who);
        self.assert_none_fail("origin", "earlier", who);
        assert_eq!(self.score(), 100.0, "{who}");
    }

    #[track_caller]
    pub fn assert_zero(&self, who: &str) {
        let passed = self.cases("origin", "new", true);
        assert_eq!(self.score(), 0.0, "{who} passes:\n{passed}");
    }
}
