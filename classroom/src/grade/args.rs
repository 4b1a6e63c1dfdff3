//! The options of `grade`.

use std::fmt::Debug;
use std::num::NonZero;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use ugo_judge::process::Limits;

use super::command::Command;
use crate::course::Course;

const MEBIBYTE: u64 = 1 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// The assignment, such as ch05 or ch05-switch
    pub name: String,
    /// A folder or a zip for each student
    #[arg(value_name = "SUBMISSION", required_unless_present = "compiler")]
    pub paths: Vec<PathBuf>,
    /// Grade this command, in each submission or else here, as `CMD asm FILE` and `CMD run FILE`
    #[arg(long, value_name = "CMD")]
    pub compiler: Option<Command>,
    /// Run this command in each submission first, to build the --compiler
    #[arg(long, value_name = "CMD", requires = "compiler", requires = "paths")]
    pub build: Option<Command>,
    /// Also build the IR that `asm` prints with clang, and run that
    #[arg(long)]
    pub llvm: bool,
    /// Grade a crate even if it was handed out for another assignment
    #[arg(long, conflicts_with = "compiler")]
    pub any_handout: bool,
    /// Start again, and do not go on from where a run was stopped
    #[arg(long)]
    pub fresh: bool,
    /// Cases to run at once [default: one for each core; 1 with --compiler]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Where built dependencies and unfinished runs are kept [default: target/classroom]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,

    /// Add the hidden cases in this folder
    #[arg(long, value_name = "DIR", help_heading = "Cases")]
    pub cases: Option<PathBuf>,
    /// Leave out the cases of the starter's stage and those before it
    #[arg(long, help_heading = "Cases")]
    pub new_only: bool,
    /// Run just this case (ch05/short-circuit), step or group (ch05); may be repeated
    #[arg(long, value_name = "CASE", help_heading = "Cases")]
    pub only: Vec<String>,

    /// Seconds for each `asm` and each `run`
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10", help_heading = "Limits")]
    timeout: Duration,
    /// Seconds for all the cases of one submission
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "600", help_heading = "Limits")]
    pub total_timeout: Duration,
    /// Seconds to build one submission
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "600", help_heading = "Limits")]
    build_timeout: Duration,
    /// MiB of output for each `asm` and each `run`
    #[arg(long, value_name = "MIB", value_parser = mebibytes, default_value = "4", help_heading = "Limits")]
    max_output: u64,
    /// MiB of memory for each process, on Linux
    #[arg(long, value_name = "MIB", value_parser = mebibytes, default_value = "4096", help_heading = "Limits")]
    max_memory: u64,

    /// Failures to show in full for each submission [default: 10; 3 in a class]
    #[arg(long, value_name = "N", help_heading = "Reports")]
    show: Option<usize>,
    /// Write one row for each submission
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub csv: Option<PathBuf>,
    /// Write a text file for each student into this folder
    #[arg(long, value_name = "DIR", help_heading = "Reports")]
    pub feedback: Option<PathBuf>,
    /// Write everything as JSON; without FILE, print that in place of the usual report
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub json: Option<Option<PathBuf>>,
    /// Write JUnit XML
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub junit: Option<PathBuf>,
    /// Write Gradescope's results.json, for one submission
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub gradescope: Option<PathBuf>,

    #[arg(from_global)]
    root: Option<PathBuf>,
}

impl Args {
    pub fn limits(&self) -> Limits {
        Limits {
            time: self.timeout,
            output: self.max_output,
            memory: self.max_memory,
        }
    }

    pub fn build_limits(&self) -> Limits {
        Limits {
            time: self.build_timeout,
            output: 64 * MEBIBYTE,
            ..Limits::DEFAULT
        }
    }

    pub fn cache(&self, course: &Course) -> PathBuf {
        let default = || course.root.join("target").join("classroom");
        self.cache.clone().unwrap_or_else(default)
    }

    /// Every run of a `--compiler` starts in the same folder, where it may keep an `a.out`.
    pub fn jobs(&self) -> usize {
        let cores = thread::available_parallelism().ok();
        let default = cores.filter(|_| self.compiler.is_none());
        self.jobs.or(default).map_or(1, NonZero::get)
    }

    pub fn shown(&self, alone: bool) -> usize {
        self.show.unwrap_or(if alone { 10 } else { 3 })
    }

    /// The command that grades one submission again.
    pub fn command_for(&self, submission: Option<String>) -> Vec<String> {
        let start = ["cargo", "classroom", "grade", &self.name].map(String::from);
        let mut words = Vec::from(start);
        words.extend(submission);
        words.extend(self.options_for_a_case());
        words
    }

    /// All the options that can change a verdict, apart from the choice of cases.
    pub fn verdict_options(&self) -> impl Debug {
        let times = (self.total_timeout, self.build_timeout);
        (self.options_for_a_case(), times, self.jobs())
    }

    /// The options that bear on a case when it is run alone.
    fn options_for_a_case(&self) -> Vec<String> {
        let mut words = Vec::new();
        for (flag, command) in [("--build", &self.build), ("--compiler", &self.compiler)] {
            if let Some(command) = command {
                words.extend([flag.to_owned(), command.text.clone()]);
            }
        }
        for (flag, path) in [("--root", &self.root), ("--cases", &self.cases)] {
            if let Some(path) = path {
                words.extend([flag.to_owned(), path.display().to_string()]);
            }
        }
        for (flag, is_set) in [("--llvm", self.llvm), ("--any-handout", self.any_handout)] {
            words.extend(is_set.then(|| flag.to_owned()));
        }
        let numbers = |limits: Limits| {
            [
                ("--timeout", limits.time.as_secs_f64().to_string()),
                ("--max-output", (limits.output / MEBIBYTE).to_string()),
                ("--max-memory", (limits.memory / MEBIBYTE).to_string()),
            ]
        };
        for (flag, number) in numbers(self.limits()) {
            if !numbers(Limits::DEFAULT).contains(&(flag, number.clone())) {
                words.extend([flag.to_owned(), number]);
            }
        }
        words
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok();
    let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    (time.filter(|time| !time.is_zero())).ok_or("expected a number of seconds above 0")
}

fn mebibytes(text: &str) -> Result<u64, &'static str> {
    let number = text.parse::<NonZero<u32>>();
    let bytes = number.map(|number| u64::from(number.get()) * MEBIBYTE);
    bytes.or(Err("expected a whole number of MiB above 0"))
}
