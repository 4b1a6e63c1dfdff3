//! Runs the cases on one compiler, several at a time.

use std::sync::Mutex;
use std::time::Instant;
use std::{io, panic, thread};

use ugo_judge::{Failure, Verdict};

use super::{Args, Progress};
use crate::assignment::Test;
use crate::report::Graded;

/// The results come back in the order of `tests`.
pub fn run<'a>(
    judge: impl Fn(&Test) -> io::Result<Result<(), Failure>> + Sync,
    tests: &'a [Test],
    args: &Args,
    progress: &Progress,
) -> io::Result<Vec<Graded<'a>>> {
    // A compiler that hangs on everything would hold up the class for an hour.
    let started = Instant::now();
    let out_of_time = Failure {
        verdict: Verdict::TimedOut,
        detail: format!(
            "Not run: the cases before it used up all {:?}.\n",
            args.total_timeout
        ),
    };
    let grade = |test: &'a Test| -> io::Result<Graded<'a>> {
        if started.elapsed() > args.total_timeout {
            return Ok(Graded::not_run(test, &out_of_time));
        }
        let case_started = Instant::now();
        let failure = judge(test)?.err();
        Ok(Graded {
            test,
            failure,
            time: case_started.elapsed(),
        })
    };

    let queue = Mutex::new(tests.iter().enumerate());
    let next = || queue.lock().ok()?.next();
    let work = || {
        let mut done = Vec::new();
        while let Some((at, test)) = next() {
            progress.show(&format!("case {} of {}", at + 1, tests.len()));
            done.push((at, grade(test)));
        }
        done
    };
    let mut results: Vec<_> = thread::scope(|scope| {
        let jobs = args.jobs().min(tests.len());
        let workers: Vec<_> = (0..jobs).map(|_| scope.spawn(work)).collect();
        let joined = workers.into_iter().map(|worker| worker.join());
        (joined.flat_map(|done| done.unwrap_or_else(|why| panic::resume_unwind(why)))).collect()
    });
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}
