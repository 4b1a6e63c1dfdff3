//! Says on standard error how far grading has got.
//!
//! A terminal gets one line that is rewritten; a log gets one line for each submission.

use std::io::{self, IsTerminal, Write};

use crate::report::printable;

const CLEAR_LINE: &str = "\r\x1b[K";

pub struct Progress {
    prefix: String,
    on_terminal: bool,
}

impl Progress {
    pub fn new(index: usize, total: usize, name: &str) -> Progress {
        let on_terminal = io::stderr().is_terminal();
        // A line that wraps cannot be rewritten.
        let width = if on_terminal { 40 } else { usize::MAX };
        let name: String = printable(name).chars().take(width).collect();
        let prefix = format!("[{}/{total}] {name}", index + 1);
        if !on_terminal {
            write(&format!("{prefix}\n"));
        }
        Progress {
            prefix,
            on_terminal,
        }
    }

    /// Says something that stays on the screen.
    pub fn note(&self, text: &str) {
        let clear = if self.on_terminal { CLEAR_LINE } else { "" };
        write(&format!("{clear}{}: {text}\n", self.prefix));
    }

    pub fn show(&self, activity: &str) {
        if self.on_terminal {
            write(&format!("{CLEAR_LINE}{}: {activity}", self.prefix));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.on_terminal {
            write(CLEAR_LINE);
        }
    }
}

/// Progress that nobody is reading is no reason to stop grading.
fn write(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
