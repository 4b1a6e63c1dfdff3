//! The score, from 0 to 100: arithmetic on which cases passed, and nothing else.

/// The share of what was earned that each broken earlier case takes away.
const COST_OF_A_BREAK: f64 = 0.02;
/// One slip can break every earlier case, and must not wipe out the work.
const MOST_COST: f64 = 0.5;

/// How many of some cases passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Those that passed.
    pub passed: usize,
    /// All of them.
    pub total: usize,
}

/// How the cases of one step came out.
#[derive(Clone, Debug, PartialEq)]
pub struct StepResult {
    /// The step's name.
    pub name: String,
    /// Its weight against the other steps.
    pub points: f64,
    /// The programs that must be accepted.
    pub valid: Tally,
    /// The programs that must be refused.
    pub invalid: Tally,
}

/// What one step adds to the score.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepScore {
    /// The step's name.
    pub name: String,
    /// Its cases, valid or not.
    pub cases: Tally,
    /// Its part of the 100.
    pub worth: f64,
    /// What it got of that.
    pub earned: f64,
}

/// A score, and how it came about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// From 0 to 100, rounded down to a tenth, so that a failure never rounds up to 100.
    pub total: f64,
    /// The steps that had cases, in order.
    pub steps: Vec<StepScore>,
    /// The cases that the starter passes.
    pub earlier: Tally,
    /// What breaking some of those took from the steps' sum.
    pub penalty: f64,
}

impl Tally {
    /// Counts one more case.
    pub fn add(&mut self, passed: bool) {
        self.passed += usize::from(passed);
        self.total += 1;
    }

    /// Whether none failed.
    pub fn is_full(self) -> bool {
        self.passed == self.total
    }

    fn share(self) -> Option<f64> {
        (self.total > 0).then(|| self.passed as f64 / self.total as f64)
    }

    fn and(self, other: Tally) -> Tally {
        Tally {
            passed: self.passed + other.passed,
            total: self.total + other.total,
        }
    }
}

impl StepResult {
    /// A step of which no case has run.
    pub fn new(name: &str, points: f64) -> StepResult {
        StepResult {
            name: name.to_owned(),
            points,
            valid: Tally::default(),
            invalid: Tally::default(),
        }
    }

    /// Counts one more case.
    pub fn add(&mut self, rejected: bool, passed: bool) {
        if rejected {
            self.invalid.add(passed);
        } else {
            self.valid.add(passed);
        }
    }

    fn cases(&self) -> Tally {
        self.valid.and(self.invalid)
    }
}

impl Score {
    /// Scores the steps that have cases.
    pub fn new(steps: &[StepResult], earlier: Tally) -> Score {
        let steps: Vec<_> = steps.iter().filter(|s| s.cases().total > 0).collect();
        let points: f64 = steps.iter().map(|step| step.points).sum();
        let all_valid = (steps.iter()).fold(Tally::default(), |sum, step| sum.and(step.valid));
        let score = |step: &&StepResult| {
            // Refusing is easy for a compiler that accepts nothing, so a refusal is worth
            // only the share of the valid programs beside it that pass.
            let trust = step.valid.share().or(all_valid.share()).unwrap_or(0.0);
            let credit = step.valid.passed as f64 + trust * step.invalid.passed as f64;
            let worth = 100.0 * step.points / points.max(f64::MIN_POSITIVE);
            StepScore {
                name: step.name.clone(),
                cases: step.cases(),
                worth,
                earned: worth * (credit / step.cases().total as f64),
            }
        };
        let steps: Vec<StepScore> = steps.iter().map(score).collect();
        let sum = steps.iter().fold(0.0, |sum, step| sum + step.earned);
        let broken = (earlier.total - earlier.passed) as f64;
        let penalty = sum * (broken * COST_OF_A_BREAK).min(MOST_COST);
        Score {
            // Thirds of 100 may add up to a hair less.
            total: ((sum - penalty) * 10.0 + 1e-9).floor() / 10.0,
            steps,
            earlier,
            penalty,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tally([passed, total]: [usize; 2]) -> Tally {
        Tally { passed, total }
    }

    /// Each step is its points, then passed and total of its valid and its invalid programs.
    fn total(steps: &[(f64, [usize; 2], [usize; 2])], earlier: [usize; 2]) -> f64 {
        let step = |&(points, valid, invalid)| StepResult {
            valid: tally(valid),
            invalid: tally(invalid),
            ..StepResult::new("", points)
        };
        Score::new(&steps.iter().map(step).collect::<Vec<_>>(), tally(earlier)).total
    }

    #[test]
    fn steps_weigh_by_their_points() {
        let steps = [(30.0, [1, 1], [0, 0]), (10.0, [0, 9], [0, 9])];
        assert_eq!(total(&steps, [5, 5]), 75.0);
        assert_eq!(total(&[(0.0, [1, 1], [0, 0])], [0, 0]), 0.0);
    }

    #[test]
    fn a_refusal_counts_as_far_as_valid_programs_pass() {
        assert_eq!(total(&[(1.0, [0, 4], [6, 6])], [5, 5]), 0.0);
        assert_eq!(total(&[(1.0, [1, 4], [6, 6])], [5, 5]), 25.0);
        assert_eq!(total(&[(1.0, [4, 4], [0, 6])], [5, 5]), 40.0);
        let refusals_apart = [(1.0, [1, 2], [0, 0]), (1.0, [0, 0], [3, 3])];
        assert_eq!(total(&refusals_apart, [0, 0]), 50.0);
        assert_eq!(total(&[(1.0, [0, 0], [3, 3])], [0, 0]), 0.0);
    }

    #[test]
    fn breaking_earlier_cases_costs_up_to_half() {
        let done = [(1.0, [4, 4], [6, 6])];
        assert_eq!(total(&done, [299, 300]), 98.0);
        assert_eq!(total(&done, [290, 300]), 80.0);
        assert_eq!(total(&done, [0, 300]), 50.0);
    }

    #[test]
    fn only_a_clean_run_gets_100() {
        for count in 1..40 {
            assert_eq!(total(&vec![(7.0, [3, 3], [4, 4]); count], [1, 1]), 100.0);
        }
        assert_eq!(total(&[(1.0, [9999, 10000], [0, 0])], [0, 0]), 99.9);
    }
}
