//! Runs one line of a transcript, and spells it the way the reader should type it.

mod builtins;
mod parse;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use self::parse::{Command, Word};
use crate::html::escape;
use crate::repo::{Crate, Repo};
use crate::sandbox::{Outcome, Process, Sandbox};

pub struct Line<'a> {
    repo: &'a Repo,
    text: &'a str,
    parsed: parse::Line,
}

impl<'a> Line<'a> {
    /// `last_status` is that of the line before.
    pub fn parse(repo: &'a Repo, text: &'a str, last_status: i32) -> Result<Line<'a>> {
        let parsed = parse::parse(text, last_status)?;
        Ok(Line { repo, text, parsed })
    }

    pub fn comment(&self) -> &'a str {
        self.text[self.parsed.end..].trim_start_matches('#').trim()
    }

    /// The line without its comment, with short names of crates and folders spelt out.
    pub fn html(&self) -> String {
        let mut changes: Vec<(&Word, String)> = Vec::new();
        for command in self.parsed.pipelines.iter().flatten() {
            if let Some(krate) = self.short_name(&command.words[0].text) {
                let cargo = format!("cargo run -q -p <b>{}</b> --", krate.package);
                changes.push((
                    &command.words[0],
                    format!("<span class=cargo>{cargo}</span>"),
                ));
            }
            for word in command.words[1..].iter().chain(&command.input) {
                changes.push((
                    word,
                    escape(&self.repo.full_path(&self.text[word.range.clone()])),
                ));
            }
        }
        changes.sort_by_key(|(word, _)| word.range.start);
        let (mut html, mut at) = (String::new(), 0);
        for (word, change) in changes {
            html += &escape(&self.text[at..word.range.start]);
            html += &change;
            at = word.range.end;
        }
        html + &escape(self.text[at..self.parsed.end].trim_end())
    }

    /// A stage or a companion, as against a command that the reader has installed.
    fn short_name(&self, word: &str) -> Option<&'a Crate> {
        self.repo.krate(word).ok().filter(|_| word != "ugo")
    }

    /// What the terminal would show, and the exit status.
    pub fn run(&self, sandbox: &Sandbox) -> Result<(String, i32)> {
        let (mut shown, mut status) = (String::new(), 0);
        for pipeline in &self.parsed.pipelines {
            let mut piped = String::new();
            for (i, command) in pipeline.iter().enumerate() {
                if let Some(file) = &command.input {
                    piped = sandbox.read(&self.repo.full_path(&file.text))?;
                }
                let to_terminal = i + 1 == pipeline.len() && command.output.is_none();
                let outcome = self.command(sandbox, command, &piped, to_terminal)?;
                shown += &outcome.stderr;
                (piped, status) = (outcome.stdout, outcome.status);
                match &command.output {
                    Some(file) if file.text == "/dev/null" => piped.clear(),
                    Some(file) => sandbox.write(&file.text, &std::mem::take(&mut piped))?,
                    None => {}
                }
                // A shell would hide this failure behind the next command's success.
                if status != 0 && i + 1 < pipeline.len() && !command.merged {
                    return Ok((shown, status));
                }
            }
            shown += &piped;
            if status != 0 {
                break;
            }
        }
        Ok((shown, status))
    }

    fn command(
        &self,
        sandbox: &Sandbox,
        command: &Command,
        stdin: &str,
        to_terminal: bool,
    ) -> Result<Outcome> {
        let full = |word: &Word| self.repo.full_path(&word.text);
        let words: Vec<String> = command.words.iter().map(full).collect();
        if builtins::NAMES.contains(&words[0].as_str()) {
            return builtins::run(sandbox, &words, stdin);
        }
        let (program, args) = self.program(sandbox, &words)?;
        let merged = to_terminal || command.merged;
        sandbox.run(&Process {
            program,
            args,
            env: &command.env,
            stdin,
            merged,
        })
    }

    /// The executable that these words start, and the words that are left for it.
    fn program<'w>(
        &self,
        sandbox: &Sandbox,
        words: &'w [String],
    ) -> Result<(PathBuf, &'w [String])> {
        let strs: Vec<&str> = words.iter().map(String::as_str).collect();
        let (krate, skip) = match strs[..] {
            ["cargo", "run", "-p", package, "--", ..] => (package, 5),
            ["cargo", "run", "-q", "-p", package, "--", ..] => (package, 6),
            ["cargo", "classroom", ..] => ("classroom", 2),
            _ if self.repo.krate(strs[0]).is_ok() => (strs[0], 1),
            _ if !sandbox.has_tools => bail!(
                "`{}` is not one of our programs; use a `console needs=…` block, or `sh` if it should not run",
                strs[0]
            ),
            _ if strs[0].contains('/') => return Ok((sandbox.path(strs[0])?, &words[1..])),
            _ => {
                let tool = which::which(strs[0]).ok();
                let tool = tool.with_context(|| format!("`{}` is not on PATH", strs[0]))?;
                return Ok((tool, &words[1..]));
            }
        };
        Ok((sandbox.binary(self.repo.krate(krate)?)?, &words[skip..]))
    }
}
