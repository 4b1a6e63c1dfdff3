//! A handout's `cargo test`: runs the cases, then shows a checklist and the first failure.

mod plan;
mod show;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use libtest_mimic::Arguments;

pub use self::plan::{Plan, PlannedStep};
use self::plan::{Role, Row};
use crate::{Compiler, Failure, Llvm, Verdict, process};

/// How a Rust test program says that a test failed.
const FAILED: u8 = 101;

/// The result of each case of a row. `None` is a case that was not run.
type Results = Vec<Option<Result<(), Failure>>>;

/// Tests the executable `compiler`, and takes the usual arguments of a Rust test. The filter
/// is a step's name or number, or else part of a case's name.
pub fn main(compiler: &'static str, cases: &Path) -> ExitCode {
    match test(compiler, cases, &Arguments::from_args()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(FAILED),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(FAILED)
        }
    }
}

fn test(compiler: &str, cases: &Path, args: &Arguments) -> io::Result<bool> {
    process::catch_interrupts()?;
    let mut rows = plan::load(cases).map_err(|why| {
        let cases = cases.display();
        io::Error::other(format!("cannot load the cases in {cases}: {why}"))
    })?;
    select(&mut rows, args)?;
    if args.list {
        let cases = rows.iter().flat_map(|row| &row.cases);
        let names: String = cases.map(|(name, _)| format!("{name}: test\n")).collect();
        return print(&names).map(|()| true);
    }

    let (llvm, mut note) = match Llvm::find(cases.parent().unwrap_or(cases)) {
        Ok(Some(llvm)) => (Some(llvm), String::new()),
        Ok(None) => (None, "clang is not installed".to_owned()),
        Err(why) => (None, why.to_string().lines().take(1).collect()),
    };
    if llvm.is_none() {
        note = format!("The IR that `asm` prints was not run: {note}.\n");
    }
    let jobs = (args.test_threads).or(thread::available_parallelism().ok().map(usize::from));
    let compiler = Compiler::new(compiler);
    let results = run(&compiler, llvm.as_ref(), &rows, jobs.unwrap_or(1))?;

    let mut text = format!("\n{}\n{note}", show::checklist(&rows, &results));
    if args.filter.is_none() && args.skip.is_empty() {
        text += &show::score(&rows, &results);
    }
    let failure = show::first_failure(&rows, &results);
    print(&(text + failure.as_deref().unwrap_or_default() + "\n"))?;
    Ok(failure.is_none())
}

/// Keeps the cases that the arguments ask for.
fn select(rows: &mut Vec<Row>, args: &Arguments) -> io::Result<()> {
    rows.retain(|row| !row.cases.is_empty());
    let names: Vec<String> = rows.iter().map(|row| row.step.name.clone()).collect();
    let is_named = |row: &Row, word: &str| {
        row.step.name == word || word.parse().is_ok_and(|n| row.role == Role::Step(n))
    };
    let has = |name: &str, word: &str| name == word || (!args.exact && name.contains(word));
    match args.filter.as_deref() {
        Some(word) if rows.iter().any(|row| is_named(row, word)) => {
            rows.retain(|row| is_named(row, word));
        }
        Some(word) => (rows.iter_mut()).for_each(|row| row.cases.retain(|(n, _)| has(n, word))),
        None => {}
    }
    for word in &args.skip {
        rows.retain(|row| !is_named(row, word));
        (rows.iter_mut()).for_each(|row| row.cases.retain(|(name, _)| !has(name, word)));
    }
    rows.retain(|row| !row.cases.is_empty());
    if rows.is_empty() {
        let names = names.join(", ");
        let why = format!("no step or case has such a name; the steps are {names}");
        return Err(io::Error::other(why));
    }
    Ok(())
}

/// Starts the cases in order. One that hangs ends the run, since a loop that is compiled
/// wrongly would otherwise keep a student waiting for minutes.
fn run(
    compiler: &Compiler,
    llvm: Option<&Llvm>,
    rows: &[Row],
    jobs: usize,
) -> io::Result<Vec<Results>> {
    let mut results: Vec<Results> = rows.iter().map(|row| vec![None; row.cases.len()]).collect();
    let queue = Mutex::new(rows.iter().zip(&mut results).flat_map(|(row, results)| {
        let cases = row.cases.iter().zip(results);
        cases.map(move |(case, result)| (row, case, result))
    }));
    let hung = AtomicBool::new(false);
    let next = || (!hung.load(Ordering::Relaxed)).then(|| queue.lock().ok()?.next())?;
    let work = || -> io::Result<()> {
        while let Some((row, (name, case), slot)) = next() {
            let llvm = llvm.filter(|_| row.role != Role::Earlier);
            let result = compiler.judge_with(case, row.step.early.get(name), llvm)?;
            if matches!(&result, Err(failure) if failure.verdict == Verdict::TimedOut) {
                hung.store(true, Ordering::Relaxed);
            }
            *slot = Some(result);
        }
        Ok(())
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs.max(1)).map(|_| scope.spawn(work)).collect();
        let mut joined = workers.into_iter().map(|worker| worker.join());
        joined.try_for_each(|done| done.unwrap_or_else(|why| panic::resume_unwind(why)))
    })?;
    Ok(results)
}

/// A reader that has gone, as `head` does, is no error.
fn print(text: &str) -> io::Result<()> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
