//! Runs a command, and says how long it took, how much memory it used and what it printed.

use std::ffi::OsString;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A command to be timed.
#[derive(Clone, Debug)]
pub struct Job {
    command: Vec<OsString>,
    stdin: String,
}

pub struct Measurement {
    /// Wall-clock time, from before the process starts until it has gone.
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
    pub output: Output,
}

/// Stands for all that a command printed, which can be too much to keep: a child's peak memory
/// is never reported as less than its parent's, so this process has to stay small.
#[derive(Debug, PartialEq)]
pub struct Output {
    beginning: String,
    hash: u64,
}

impl Job {
    pub fn new(program: &Path) -> Job {
        Job { command: vec![program.into()], stdin: String::new() }
    }

    pub fn arg(mut self, arg: impl Into<OsString>) -> Job {
        self.command.push(arg.into());
        self
    }

    pub fn stdin(mut self, text: &str) -> Job {
        self.stdin = text.into();
        self
    }

    pub fn run(&self) -> Result<Measurement> {
        // Both streams go into one pipe, because Go's `println` writes to standard error.
        let (reader, writer) = io::pipe()?;
        let (stdin, mut feed) = io::pipe()?;
        feed.write_all(self.stdin.as_bytes())?;
        drop(feed);

        let start = Instant::now();
        let child = Command::new(&self.command[0])
            .args(&self.command[1..])
            .stdin(Stdio::from(stdin))
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()
            .with_context(|| format!("cannot start {:?}", self.command))?;
        let output = Output::read(reader)?;
        let ended = child.wait4()?;
        let seconds = start.elapsed().as_secs_f64();

        ensure!(
            ended.status.success(),
            "{:?} failed with {}:\n{}",
            self.command,
            ended.status,
            output.beginning
        );
        Ok(Measurement { seconds, megabytes: ended.rusage.maxrss as f64 / 1e6, output })
    }
}

impl Output {
    pub fn read(mut stream: impl Read) -> io::Result<Output> {
        let mut beginning = Vec::new();
        stream.by_ref().take(1000).read_to_end(&mut beginning)?;

        let mut hasher = DefaultHasher::new();
        hasher.write(&beginning);
        let mut buffer = [0; 1 << 16];
        while let length @ 1.. = stream.read(&mut buffer)? {
            hasher.write(&buffer[..length]);
        }
        Ok(Output { beginning: String::from_utf8_lossy(&beginning).into(), hash: hasher.finish() })
    }

    pub fn must_equal(&self, expected: &Output, row: &str) -> Result<()> {
        ensure!(
            self == expected,
            "{row}: the outputs differ\n  expected {expected:?}\n     found {self:?}"
        );
        Ok(())
    }
}

/// Gives each job's fastest time and its highest peak of memory.
pub fn race<const N: usize>(runs: usize, jobs: [&Job; N]) -> Result<[Measurement; N]> {
    race_after(|| Ok(()), runs, jobs)
}

/// Like [`race`], calling `prepare` before each round. The jobs take turns, so that a busy
/// moment of the machine does not fall on one of them alone.
pub fn race_after<const N: usize>(
    mut prepare: impl FnMut() -> Result<()>,
    runs: usize,
    jobs: [&Job; N],
) -> Result<[Measurement; N]> {
    prepare()?;
    let mut best = Vec::new();
    for job in jobs {
        best.push(job.run()?);
    }
    for _ in 1..runs {
        prepare()?;
        for (job, best) in jobs.iter().zip(&mut best) {
            let next = job.run()?;
            next.output.must_equal(&best.output, &format!("two runs of {job:?}"))?;
            best.seconds = best.seconds.min(next.seconds);
            best.megabytes = best.megabytes.max(next.megabytes);
        }
    }
    Ok(std::array::from_fn(|_| best.remove(0)))
}
