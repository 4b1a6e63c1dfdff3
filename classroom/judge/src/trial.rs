//! The rules: which commands a case runs, and what each result is worth.

use std::ffi::OsString;
use std::io;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use ugo_corpus::{Case, MAIN, Mark};

use crate::llvm::Built;
use crate::process::{self, End};
use crate::{Compiler, Early, Failure, Llvm, Verdict, stderr};

/// The exit status with which a compiler refuses a program.
const REFUSED: i32 = 1;
/// The exit status with which it refuses a command line.
const MISUSED: i32 = 2;

/// One case, laid out on disk for one compiler.
pub struct Trial<'a> {
    pub compiler: &'a Compiler,
    pub case: &'a Case,
    pub folder: &'a Path,
    pub program: PathBuf,
}

/// Why an early check did not pass.
pub enum Unmet {
    Wrong(Failure),
    /// The compiler cannot show its tokens or its tree, which is no fault.
    NoSuchCommand,
}

/// Something to start.
struct Call {
    /// What a failure calls it.
    name: String,
    command: duct::Expression,
    runs_the_program: bool,
}

/// A call that came to its own end, without a crash.
struct Finished {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Trial<'_> {
    pub fn whole(&self, llvm: Option<&Llvm>) -> io::Result<Result<(), Failure>> {
        let asm = self.call(&["asm"]);
        if self.case.rejected {
            let finished = self.finish(&asm, &self.refusal(&asm));
            return Ok(finished.and_then(|finished| self.refuses(&asm, &finished)));
        }
        // `run` alone would not do: a refusal looks just like a program that exits with 1.
        let ir = (self.finish(&asm, &acceptance(&asm))).and_then(|done| accepts(&asm, done));
        let ir = ir.and_then(|ir| self.runs(&self.call(&["run"])).map(|()| ir));
        match (ir, llvm) {
            (Ok(ir), Some(llvm)) => self.printed_ir_runs(&ir, llvm),
            (ir, _) => Ok(ir.map(drop)),
        }
    }

    pub fn early(&self, early: &Early) -> Result<(), Unmet> {
        let call = self.call_on(early.phase.command(), &self.folder.join(MAIN));
        let expected = if self.case.rejected {
            self.refusal(&call)
        } else {
            acceptance(&call)
        };
        let finished = self.finish(&call, &expected).map_err(Unmet::Wrong)?;
        if finished.status == MISUSED {
            return Err(Unmet::NoSuchCommand);
        } else if self.case.rejected {
            return self.refuses(&call, &finished).map_err(Unmet::Wrong);
        }
        let stdout = accepts(&call, finished).map_err(Unmet::Wrong)?;
        let found = early.phase.read(&String::from_utf8_lossy(&stdout));
        let found = found.ok_or(Unmet::NoSuchCommand)?;
        if early.is_in(&found) {
            return Ok(());
        }
        let expected = format!("[{} shows, among the rest]\n{}\n", call.name, early.shows);
        let actual = format!("[{} shows]\n{found}\n", call.name);
        let failure = Failure::new(Verdict::WrongOutput, &expected, &actual, "");
        Err(Unmet::Wrong(failure))
    }

    fn refusal(&self, Call { name, .. }: &Call) -> String {
        let places: Vec<String> = self.case.errors.iter().map(Mark::place).collect();
        match places.join(" or ").as_str() {
            "" => format!("[{name} refuses it with status 1 and a message]\n"),
            places => format!("[{name} refuses it with status 1, at {places}]\n"),
        }
    }

    fn refuses(&self, call: &Call, finished: &Finished) -> Result<(), Failure> {
        let fail = |verdict, actual: &str| {
            let (expected, actual) = (self.refusal(call), format!("[{} {actual}]\n", call.name));
            Err(Failure::new(verdict, &expected, &actual, &finished.stderr))
        };
        match finished.status {
            0 => return fail(Verdict::AcceptedInvalid, "accepts it"),
            REFUSED => {}
            status => return fail(Verdict::WrongStatus, &format!("exits with status {status}")),
        }
        let any_line = self.case.errors.is_empty();
        match stderr::blamed_line(&finished.stderr) {
            _ if any_line && finished.stderr.trim().is_empty() => fail(
                Verdict::WrongOutput,
                "refuses it with nothing on standard error",
            ),
            _ if any_line => Ok(()),
            Some((file, line)) if self.is_marked(file, line) => Ok(()),
            Some((file, line)) => {
                let file = file.map_or("line ".to_owned(), |file| format!("{file}:"));
                fail(
                    Verdict::WrongErrorLine,
                    &format!("refuses it at {file}{line}"),
                )
            }
            None => fail(
                Verdict::WrongErrorLine,
                "refuses it with no FILE:LINE on standard error",
            ),
        }
    }

    /// A compiler may give the file's whole path or just its name, or none if there is one file.
    fn is_marked(&self, file: Option<&str>, line: usize) -> bool {
        let same_file = |marked: &Path| match file {
            Some(file) => {
                let file = file.replace('\\', "/");
                let file = Path::new(file.trim_start_matches("./"));
                file.ends_with(marked) || marked.ends_with(file)
            }
            None => self.case.files.len() == 1,
        };
        (self.case.errors.iter()).any(|mark| mark.line == line && same_file(mark.file.as_ref()))
    }

    fn runs(&self, call: &Call) -> Result<(), Failure> {
        let case = self.case;
        let exits = |status| format!("{} exits with status {status}", call.name);
        let expected = account(case.stdout.as_bytes(), &exits(case.status));
        let run = self.finish(call, &expected)?;
        let stdout = with_line_ends_of(&case.stdout, run.stdout);
        let blames = stderr::blamed_line(&run.stderr).is_some();
        let refused = run.status == REFUSED && stdout.is_empty() && blames;
        let verdict = if refused && case.status != REFUSED {
            Verdict::RefusedValid
        } else if stdout != case.stdout.as_bytes() {
            Verdict::WrongOutput
        } else if run.status != case.status {
            Verdict::WrongStatus
        } else {
            return Ok(());
        };
        let actual = account(&stdout, &exits(run.status));
        Err(Failure::new(verdict, &expected, &actual, &run.stderr))
    }

    fn printed_ir_runs(&self, ir: &[u8], llvm: &Llvm) -> io::Result<Result<(), Failure>> {
        let scratch = tempfile::tempdir()?;
        Ok(match llvm.build(ir, scratch.path())? {
            Built::Executable(path) => self.runs(&Call {
                name: "the IR that asm prints".to_owned(),
                command: duct::cmd!(path).dir(self.folder),
                runs_the_program: true,
            }),
            // Only the compiler knows what else goes into its executables.
            Built::Unlinked => self.runs(&self.call(&["run", "--backend", "llvm"])),
            Built::Refused(why) => Err(Failure::new(
                Verdict::WrongOutput,
                "[clang accepts the IR that asm prints]\n",
                "[clang refuses it]\n",
                &why,
            )),
        })
    }

    fn call(&self, words: &[&str]) -> Call {
        self.call_on(words, &self.program)
    }

    /// The compiler, with these words before `path`.
    fn call_on(&self, words: &[&str], path: &Path) -> Call {
        let Compiler {
            program, args, dir, ..
        } = self.compiler;
        let mut args = args.clone();
        args.extend(words.iter().map(OsString::from));
        args.push(path.into());
        Call {
            name: words.join(" "),
            command: duct::cmd(program, args).dir(dir.as_deref().unwrap_or(self.folder)),
            runs_the_program: words[0] == "run",
        }
    }

    /// Makes a call, and deals with the endings that are wrong for every case.
    fn finish(&self, call: &Call, expected: &str) -> Result<Finished, Failure> {
        let (name, running, limits) = (&call.name, call.runs_the_program, self.compiler.limits);
        let input = if running { &self.case.stdin } else { "" };
        let run = process::run(&call.command, input.as_bytes(), limits).map_err(|error| {
            let actual = format!("[{name} cannot be started: {error}]\n");
            Failure::new(Verdict::Crashed, expected, &actual, "")
        })?;
        // The folder's name is different each time, and means nothing to the reader.
        let folder = format!("{}{MAIN_SEPARATOR}", self.folder.display());
        let (stdout, stderr) = (run.stdout, run.stderr.replace(&folder, ""));

        let (verdict, ending) = match run.end {
            End::TimedOut => (
                Verdict::TimedOut,
                format!("is stopped after {:?}", limits.time),
            ),
            End::TooMuchOutput => {
                let ending = format!("is stopped after {} bytes", limits.output);
                (Verdict::TooMuchOutput, ending)
            }
            End::Exited(status) => match status.code() {
                Some(status) if !self.is_crash(status, running, &stderr) => {
                    return Ok(Finished {
                        status,
                        stdout,
                        stderr,
                    });
                }
                _ => (Verdict::Crashed, format!("dies with {status}")),
            },
        };
        let shown = if running { stdout } else { Vec::new() };
        let shown = with_line_ends_of(&self.case.stdout, shown);
        let actual = account(&shown, &format!("{name} {ending}"));
        Err(Failure::new(verdict, expected, &actual, &stderr))
    }

    fn is_crash(&self, status: i32, running: bool, errors: &str) -> bool {
        // A shell passes on SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGKILL and SIGSEGV as
        // 128 plus the signal; Windows has statuses beyond a byte. A program may choose the
        // former for itself, so they are a crash only when unexpected.
        let fatal = matches!(status, 132..=137 | 139) || !(0..=255).contains(&status);
        let expected = running && status == self.case.status;
        let reported = stderr::shows_crash(errors) || stderr::shows_go_crash(errors);
        reported || (fatal && !expected)
    }
}

fn acceptance(call: &Call) -> String {
    format!("[{} accepts it]\n", call.name)
}

/// What a call printed, if it accepted the program.
fn accepts(call: &Call, finished: Finished) -> Result<Vec<u8>, Failure> {
    let verdict = match finished.status {
        0 => return Ok(finished.stdout),
        REFUSED => Verdict::RefusedValid,
        _ => Verdict::WrongStatus,
    };
    let actual = format!("[{} exits with status {}]\n", call.name, finished.status);
    let expected = acceptance(call);
    Err(Failure::new(verdict, &expected, &actual, &finished.stderr))
}

/// Undoes the `\r` that Windows puts before each `\n`, unless the output is right as it is.
fn with_line_ends_of(expected: &str, output: Vec<u8>) -> Vec<u8> {
    if output == expected.as_bytes() {
        return output;
    }
    let is_added = |at: usize| output[at..].starts_with(b"\r\n");
    let kept = (0..output.len()).filter(|&at| !is_added(at));
    kept.map(|at| output[at]).collect()
}

/// Output and ending as one text, for a diff.
fn account(stdout: &[u8], ending: &str) -> String {
    let mut text = String::from_utf8_lossy(stdout).into_owned();
    if !text.is_empty() && !text.ends_with('\n') {
        text += "[no newline]\n";
    }
    format!("{text}[{ending}]\n")
}
