//! Runs a command to its end and collects what it did.

use std::io;
use std::time::Duration;

/// Only there so that a hang fails a test, so it is far beyond any honest run.
const PATIENCE: Duration = Duration::from_secs(1200);

/// What a finished process left behind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Its exit status, or `None` if a signal ended it.
    pub status: Option<i32>,
    /// Its standard output. Bytes that are not UTF-8 become U+FFFD.
    pub stdout: String,
    /// Its standard error, likewise.
    pub stderr: String,
}

/// Runs `command` with no input, unless it was given some.
/// Fails only if it cannot be started or does not end.
pub fn run(command: &duct::Expression) -> io::Result<Outcome> {
    let captured = command.stdin_null().stdout_capture().stderr_capture();
    let process = captured.unchecked().start()?;
    let Some(output) = process.wait_timeout(PATIENCE)? else {
        process.kill()?;
        let why = format!("no end after {PATIENCE:?}: {command:?}");
        return Err(io::Error::new(io::ErrorKind::TimedOut, why));
    };
    Ok(Outcome {
        status: output.status.code(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    })
}
