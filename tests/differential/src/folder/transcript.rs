//! Runs a command that may never end, and records what a terminal would show.
//!
//! Go's `println` writes to standard error, and µGo's to standard output. Sending both streams
//! down one pipe hides that, and keeps `println` in order with `fmt`.

use std::fmt;
use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::stages::CommandLine;

/// A command that prints this many bytes is taken for endless.
const MOST_OUTPUT: u64 = 64 << 20;

/// The status of a Go program that panics or meets a fatal error.
const PANICKED: i32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Status(i32),
    Signal,
    Never,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Ending::Status(status) => write!(f, "ends with status {status}"),
            Ending::Signal => f.write_str("ends with a signal"),
            Ending::Never => f.write_str("does not end"),
        }
    }
}

pub struct Transcript {
    pub ending: Ending,
    /// Both streams, without the stack trace of a panic.
    pub output: String,
}

impl Transcript {
    pub fn record(command: &CommandLine, patience: Duration) -> Result<Transcript> {
        let (reader, writer) = io::pipe()?;
        let start = Instant::now();
        // Unlike `Child::kill`, `timeout` also ends what the command has started, such as Node.
        let mut child = Command::new("timeout")
            .args(["--signal=KILL", &patience.as_secs().to_string()])
            .args(command)
            .stdin(Stdio::null())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()
            .context("cannot run `timeout`")?;
        let mut bytes = Vec::new();
        let length = reader.take(MOST_OUTPUT).read_to_end(&mut bytes)?;
        let ending = match child.wait()?.code() {
            _ if length as u64 == MOST_OUTPUT || start.elapsed() >= patience => Ending::Never,
            Some(status) => Ending::Status(status),
            None => Ending::Signal,
        };
        let mut output = as_text(&bytes);
        if ending == Ending::Status(PANICKED) {
            output = without_trace(&output);
        }
        Ok(Transcript { ending, output })
    }

    /// The output, without the digits of anything that looks like an address.
    pub fn without_addresses(&self) -> String {
        let mut pieces = self.output.split("0x");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_hexdigit());
            let is_address = piece.len() - rest.len() >= 4;
            text += &if is_address { format!("0x…{rest}") } else { format!("0x{piece}") };
        }
        text
    }
}

/// Bytes that are not UTF-8 become escapes, so that different ones stay different.
fn as_text(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}

/// Keeps the program's own output and the message of its panic.
fn without_trace(output: &str) -> String {
    const ASIDES: [&str; 3] = ["[signal ", "runtime: goroutine stack exceeds", "runtime: sp="];
    let starts = ["\ngoroutine 1 ", "\nruntime stack:"].map(|words| output.find(words));
    let end = starts.into_iter().flatten().min().unwrap_or(output.len());
    let lines = output[..end].split_inclusive('\n');
    lines.filter(|line| !ASIDES.iter().any(|aside| line.starts_with(aside))).collect()
}
