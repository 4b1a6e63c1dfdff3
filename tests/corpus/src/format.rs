//! The text of a case: splits each file into the program and what is expected of it.
//!
//! A slip in an expectation must never pass for an ordinary comment, or the case
//! would quietly test less. So every comment that closes the main file has to be one,
//! and `slips` looks through the others.

use crate::{Case, Files, InGo, MAIN, Mark, Stage, slips};

/// The newest version of the format. A case that names none is in version 1.
const VERSION: &str = "1";

pub(crate) fn parse(name: &str, stage: Stage, files: &Files) -> Result<Case, String> {
    if !files.contains_key(MAIN) {
        return Err(format!("a case that is a folder needs a {MAIN}"));
    }
    let mut case = expecting_nothing(name, stage);
    let mut has_result = false;
    for (file, text) in files {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let lines: Vec<&str> = text.lines().collect();
        let end = match file.as_str() {
            MAIN => lines.iter().rposition(is_program).map_or(0, |i| i + 1),
            _ => lines.len(),
        };
        let mut program = String::new();
        for (line, number) in lines[..end].iter().zip(1..) {
            program += take_mark(&mut case, file, number, line);
            program.push('\n');
        }
        for (line, number) in lines[end..].iter().zip(end + 1..) {
            if let Some(comment) = line.strip_prefix("//") {
                let comment = comment.trim_start();
                expect(&mut case, comment).map_err(|why| format!("line {number}: {why}"))?;
                has_result |= comment.starts_with("stdout") || comment.starts_with("exit");
            }
        }
        case.files.insert(file.clone(), program);
    }
    let is_undecided = !has_result && !case.rejected;
    slips::review(&mut case, is_undecided);
    if case.rejected {
        if case.status != 0 || !case.stdout.is_empty() {
            return Err("a rejected program has no output and no exit status".to_owned());
        }
        case.status = 1;
    }
    Ok(case)
}

fn expecting_nothing(name: &str, stage: Stage) -> Case {
    // A bare expression stops being a program when programs become Go.
    let (until, go) = if stage < Stage::CH03 {
        (Stage::CH02, InGo::Differs("not a Go program".to_owned()))
    } else {
        (Stage::LAST, InGo::Agrees)
    };
    Case {
        name: name.to_owned(),
        stage,
        until,
        files: Files::new(),
        stdin: String::new(),
        stdout: String::new(),
        status: 0,
        stderr: Vec::new(),
        rejected: false,
        errors: Vec::new(),
        warnings: Vec::new(),
        go,
        no_stress: None,
        doubts: Vec::new(),
    }
}

fn is_program(line: &&str) -> bool {
    !line.trim().is_empty() && !line.starts_with("//")
}

/// Records the mark on a line, if it has one, and returns the line without it.
fn take_mark<'a>(case: &mut Case, file: &str, number: usize, line: &'a str) -> &'a str {
    let (code, words, marks) = if let Some((code, words)) = line.split_once("// ERROR") {
        case.rejected = true;
        (code, words, &mut case.errors)
    } else if let Some((code, words)) = line.split_once("// WARNING") {
        (code, words, &mut case.warnings)
    } else {
        return line;
    };
    marks.push(Mark::new(file, number, words.trim()));
    code.trim_end_matches([' ', '\t'])
}

/// Records one closing comment, given without its slashes.
fn expect(case: &mut Case, comment: &str) -> Result<(), String> {
    let (key, text) = comment.split_once(':').unwrap_or((comment, ""));
    let text = text.strip_prefix(' ').unwrap_or(text);
    let value = text.trim();
    match key.trim_end() {
        "stdin" => case.stdin += &format!("{text}\n"),
        "stdout" => case.stdout += &format!("{text}\n"),
        "stdin quoted" => case.stdin += &unquote(value)?,
        "stdout quoted" => case.stdout += &unquote(value)?,
        "stderr" => case.stderr.push(value.to_owned()),
        "exit" => case.status = exit_status(value)?,
        "rejected" => case.rejected = true,
        "until" => case.until = last_stage(case.stage, value)?,
        "go accepts" => case.go = InGo::Accepts,
        "go differs" => case.go = InGo::Differs(value.to_owned()),
        "no stress" if value.is_empty() => return Err("`no stress` needs a reason".to_owned()),
        "no stress" => case.no_stress = Some(value.to_owned()),
        "format" if value == VERSION => {}
        "format" => return Err(format!("format {value} needs a newer release")),
        other => {
            return Err(format!(
                "`{other}` is not an expectation; the comments that close a case are \
                 stdin, stdout, stdin quoted, stdout quoted, stderr, exit, rejected, \
                 until, go accepts, go differs, no stress and format"
            ));
        }
    }
    Ok(())
}

fn unquote(quoted: &str) -> Result<String, String> {
    serde_json::from_str(quoted).map_err(|_| format!("{quoted} is not a JSON string"))
}

fn exit_status(text: &str) -> Result<i32, String> {
    let status = text.parse::<u8>().map(i32::from);
    status.map_err(|_| format!("`{text}` is not an exit status from 0 to 255"))
}

fn last_stage(first: Stage, name: &str) -> Result<Stage, String> {
    let last = name.parse()?;
    if last < first {
        return Err(format!("a case of {first} cannot end at {last}"));
    }
    Ok(last)
}
