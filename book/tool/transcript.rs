//! `console` blocks: commands, and what they print.
//!
//! A live block is run at every build, and the page holds at most a few assertions about its
//! output. A recorded block needs a tool that the reader may lack, or a draft that takes time to
//! compile, so the page holds all of its output, and only `cargo book check` runs it.

use anyhow::{Context, Result, bail, ensure};
use regex::Regex;
use ugo_diff::colour::LLVM;

use crate::diff;
use crate::html::{self, escape};
use crate::repo::Repo;
use crate::sandbox::Sandbox;
use crate::shell::Line;

const MOST_LINES: usize = 200;

#[derive(Clone, Copy)]
pub enum Mode<'a> {
    Live(&'a Sandbox<'a>),
    Recorded,
    Verified(&'a Sandbox<'a>),
}

/// `title` is HTML, and mostly empty.
pub fn transcript(repo: &Repo, title: &str, block: &str, mode: Mode) -> Result<String> {
    let mut steps: Vec<(&str, String)> = Vec::new();
    for line in block.lines() {
        match (line.strip_prefix("$ "), steps.last_mut()) {
            (Some(command), _) => steps.push((command, String::new())),
            (None, Some((_, written))) => *written += &format!("{line}\n"),
            (None, None) => bail!("a `console` block starts with `$ ` and a command"),
        }
    }
    let mut rows = Vec::new();
    let mut status = 0;
    for (i, (command, written)) in steps.iter().enumerate() {
        let step = step(repo, command, written, mode, &mut status);
        rows.extend(step.with_context(|| format!("$ {command}"))?);
        let next_shows_it = steps.get(i + 1).is_some_and(|next| next.0.contains("$?"));
        let said = rows
            .last()
            .is_some_and(|row| row.starts_with("exit status"));
        if status != 0 && !next_shows_it && !said {
            rows.push(format!("<span class=status>exit status {status}</span>"));
        }
    }
    Ok(html::figure("listing console", title, &html::pre(&rows)))
}

/// The rows for one command. `status` goes in as the last command's and comes out as this one's.
fn step(
    repo: &Repo,
    command: &str,
    written: &str,
    mode: Mode,
    status: &mut i32,
) -> Result<Vec<String>> {
    let line = Line::parse(repo, command, *status)?;
    let expected = match line.comment() {
        "" => 0,
        comment => {
            let number = comment.strip_prefix("exit ").and_then(|n| n.parse().ok());
            number.context("the only comment that a command takes is `# exit N`")?
        }
    };
    *status = expected;
    let run = |sandbox| {
        let (output, status) = line.run(sandbox)?;
        ensure!(
            status == expected,
            "it exited with {status}, not {expected}, and printed:\n{output}"
        );
        Ok(output)
    };
    let output = match mode {
        Mode::Live(sandbox) => {
            let output = run(sandbox)?;
            let mut rest = output.as_str();
            for wanted in written.lines().map(str::trim) {
                let found = rest.split_once(wanted);
                rest = found
                    .with_context(|| format!("`{wanted}` does not come next in:\n{output}"))?
                    .1;
            }
            output
        }
        Mode::Verified(sandbox) => {
            let output = run(sandbox)?;
            ensure!(
                fits(written, &output)?,
                "the page does not show what it printed:\n{output}"
            );
            written.to_owned()
        }
        Mode::Recorded => written.to_owned(),
    };
    let count = output.lines().count();
    ensure!(
        count <= MOST_LINES,
        "it printed {count} lines; cut them down with `head` or `grep`"
    );

    let prompt = format!("<span class=prompt>$ </span><kbd>{}</kbd>", line.html());
    Ok([html::row("command", &prompt)]
        .into_iter()
        .chain(colour(command, &output))
        .collect())
}

/// Whether `output` is what the page has, where `...` stands for anything.
fn fits(written: &str, output: &str) -> Result<bool> {
    let line = |line: &str| match line.trim() {
        "..." => "(?:.*\n)*".to_owned(),
        _ => regex::escape(line.trim_end()).replace(r"\.\.\.", ".*") + "\n",
    };
    let pattern: String = written.trim_end().lines().map(line).collect();
    let output: String = output
        .trim_end()
        .lines()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect();
    Ok(Regex::new(&format!("^{pattern}$"))?.is_match(&output))
}

fn colour(command: &str, output: &str) -> Vec<String> {
    let starts = |start| output.lines().any(|line| line.starts_with(start));
    let is_ir = starts("define ") || command.contains(" asm ") && !command.contains("--dot");
    if starts("@@") {
        return diff::colour(output);
    } else if is_ir && !starts("error") && !starts("warning") {
        return LLVM.lines(output);
    }
    let line = |line: &str| match line.split_once(':') {
        Some((level @ ("error" | "warning" | "panic"), rest)) => {
            format!("<span class={level}-word>{level}</span>:{}", escape(rest))
        }
        _ => escape(line),
    };
    output.lines().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn dots_stand_for_anything_and_the_rest_is_exact() {
        assert!(fits("a\n...\nd in ...s\n", "a\nb\nc\nd in 3s\n").unwrap());
        assert!(fits("a\n...\n", "a").unwrap());
        assert!(fits("", "").unwrap());
        assert!(!fits("", "a\n").unwrap());
        assert!(!fits("a\n", "a\nb\n").unwrap());
        assert!(!fits("a.c\n", "abc\n").unwrap());
        assert!(!fits("a...\n", "a\nb\n").unwrap());
    }
}
