//! A compiler under test, and the ways to try it on a case. `trial` has the rules.

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use ugo_corpus::{Case, MAIN};

use crate::process::{self, Limits};
use crate::trial::{Trial, Unmet};
use crate::{Early, Failure, Llvm};

/// A compiler under test.
pub struct Compiler {
    /// The executable.
    pub program: OsString,
    /// Arguments that go before `run` or `asm`.
    pub args: Vec<OsString>,
    /// Where it is started. By default, that is a new folder for each case.
    pub dir: Option<PathBuf>,
    /// What each of its runs may use.
    pub limits: Limits,
}

impl Compiler {
    /// The compiler that is this executable, with the default limits.
    pub fn new(program: impl Into<OsString>) -> Compiler {
        Compiler {
            program: program.into(),
            args: Vec::new(),
            dir: None,
            limits: Limits::DEFAULT,
        }
    }

    /// Tries the compiler on a case. The outer error is the judge's own trouble, such as
    /// a full disk or Ctrl-C, and says nothing about the compiler.
    ///
    /// The compiler sees neither the case's name nor its expectations.
    pub fn judge(&self, case: &Case) -> io::Result<Result<(), Failure>> {
        self.judge_with(case, None, None)
    }

    /// Like [`Compiler::judge`], with a second way to pass and a further test.
    ///
    /// To pass the `early` check is enough, but not needed: a compiler that gets the whole
    /// case right has a right lexer and parser, whether or not it can print their results.
    /// With `llvm`, the IR that `asm` prints must run as the program does.
    pub fn judge_with(
        &self,
        case: &Case,
        early: Option<&Early>,
        llvm: Option<&Llvm>,
    ) -> io::Result<Result<(), Failure>> {
        let scratch = tempfile::tempdir()?;
        let folder = scratch.path();
        let program = match case.lay_out(folder)? {
            MAIN => folder.join(MAIN),
            _ => folder.to_owned(),
        };
        let trial = Trial {
            compiler: self,
            case,
            folder,
            program,
        };
        let result = match early.map(|early| trial.early(early)) {
            None => trial.whole(llvm)?,
            Some(Ok(())) => Ok(()),
            Some(Err(first)) => trial.whole(llvm)?.map_err(|whole| match first {
                Unmet::Wrong(failure) => failure,
                Unmet::NoSuchCommand => whole,
            }),
        };
        process::check_interrupt()?;
        Ok(result)
    }
}
