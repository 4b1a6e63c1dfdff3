//! Has two stages compile a program, and compares their IR.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ugo_diff::{Diff, colour};

use super::file::FileDiff;
use crate::cargo;
use crate::course::{Course, Stage};
use crate::style::{BOLD, indent, paint};

/// The diff, or else an explanation of why a stage gave no IR.
pub fn compare(
    course: &Course,
    old: (&Stage, &Path),
    new: (&Stage, &Path),
) -> Result<Result<FileDiff, String>> {
    for (_, program) in [old, new] {
        ensure!(program.exists(), "there is no file {}", program.display());
    }
    let (old_stage, new_stage) = (old.0.name, new.0.name);
    let explanation = match (asm(course, old)?, asm(course, new)?) {
        (Ok(old_ir), Ok(new_ir)) => {
            return Ok(Ok(FileDiff {
                old_path: Some(format!("{old_stage} asm {}", old.1.display())),
                new_path: Some(format!("{new_stage} asm {}", new.1.display())),
                language: &colour::LLVM,
                lines: Diff::of_ir(&old_ir, &new_ir),
            }));
        }
        (Err(refusal), Ok(_)) if old.1 == new.1 => format!(
            "{refusal}{new_stage} accepts it, so there is IR on one side only. To compare it \
             with a program\nthat {old_stage} accepts, name both: --ir OLD_PROGRAM {}\n",
            new.1.display()
        ),
        (Ok(_), Err(refusal)) if old.1 == new.1 => format!(
            "{refusal}{old_stage} accepts it, so there is IR on one side only. To compare it \
             with a program\nthat {new_stage} accepts, name both: --ir {} NEW_PROGRAM\n",
            old.1.display()
        ),
        (Err(refusal), Ok(_)) | (Ok(_), Err(refusal)) => refusal,
        (Err(first), Err(second)) => first + &second,
    };
    Ok(Err(explanation))
}

/// The IR of a program, or the stage's reason for refusing it.
fn asm(course: &Course, (stage, program): (&Stage, &Path)) -> Result<Result<String, String>> {
    let mut args = vec![OsStr::new("asm")];
    // The bodies of a library would bury the program's own code.
    if stage.dir.join("lib").is_dir() {
        args.push("--brief".as_ref());
    }
    args.extend(["--".as_ref(), program.as_os_str()]);
    let output = duct::cmd(cargo::build_stage(course, stage)?, args)
        .stdin_null()
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run()
        .with_context(|| format!("cannot start {}", stage.name))?;
    let (stage, program) = (stage.name, program.display());
    let errors = indent(&String::from_utf8_lossy(&output.stderr), "    ");
    match output.status.code() {
        Some(0) => Ok(Ok(String::from_utf8_lossy(&output.stdout).into_owned())),
        Some(1) => {
            let heading = paint(BOLD, format!("{stage} refuses {program}:"));
            Ok(Err(format!("{heading}\n\n{}\n\n", errors.trim_end())))
        }
        _ => bail!("{stage} failed on {program} ({})\n{errors}", output.status),
    }
}
