//! Turns the IR that a compiler printed into an executable, with clang.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::{fs, io, iter};

use tempfile::TempDir;
use ugo_corpus::tool;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use crate::process::{self, End, Limits};

/// The versions to try as suffixes, as in `clang-22`.
const VERSIONS: std::ops::RangeInclusive<u32> = 14..=40;

/// The builtins: those of these files that a stage has, one after the other.
const RUNTIME: [&str; 4] = ["runtime.c", "stack.c", FORMAT, "library.c"];

/// The one of them that needs a table, which the compiler defines for it.
const FORMAT: &str = "format.c";

/// An installed clang, and a stage's builtins compiled with it.
pub struct Llvm {
    clang: PathBuf,
    runtime: Option<PathBuf>,
    /// Holds `runtime`.
    _scratch: TempDir,
}

pub(crate) enum Built {
    Executable(PathBuf),
    /// It is no valid IR, for the reason that clang gives.
    Refused(String),
    /// It is valid, but calls something that the builtins lack or defines one of them.
    Unlinked,
}

impl Llvm {
    /// Finds clang, if it is installed, and compiles the builtins of the crate at `stage`.
    pub fn find(stage: &Path) -> io::Result<Option<Llvm>> {
        let numbered = VERSIONS.rev().map(|version| format!("clang-{version}"));
        let mut names = iter::once("clang".to_owned()).chain(numbered);
        let Some(clang) = names.find_map(|name| tool::find(&name)) else {
            return Ok(None);
        };
        let scratch = tempfile::tempdir()?;
        let backend = stage.join("src").join("backend");
        let read = |name: &&str| fs::read(backend.join(name)).ok();
        let mut source = Vec::new();
        if backend.join(FORMAT).is_file() {
            source.extend(printable_bounds().bytes());
        }
        source.extend(RUNTIME.iter().filter_map(read).flatten());
        // The first stages have no builtins.
        let runtime = (!source.is_empty()).then(|| scratch.path().join("runtime.o"));
        fs::write(scratch.path().join("runtime.c"), source)?;
        let compile = duct::cmd!(&clang, "-c", "-O2", "runtime.c", "-o", "runtime.o");
        if let Err(why) = attempt(&compile.dir(scratch.path()))? {
            let (clang, why) = (clang.display(), crate::excerpt(&why));
            let why = format!("{clang} cannot compile the builtins: {why}");
            return Err(io::Error::other(why));
        }
        Ok(Some(Llvm {
            clang,
            runtime,
            _scratch: scratch,
        }))
    }

    /// Builds `ir` inside `folder`.
    pub(crate) fn build(&self, ir: &[u8], folder: &Path) -> io::Result<Built> {
        fs::write(folder.join("main.ll"), ir)?;
        let flags = [
            "-c",
            "-O2",
            "-Wno-override-module",
            "main.ll",
            "-o",
            "main.o",
        ];
        if let Err(why) = attempt(&duct::cmd(&self.clang, flags).dir(folder))? {
            return Ok(Built::Refused(why));
        }
        let executable = folder.join(format!("main{EXE_SUFFIX}"));
        let mut args = vec![Path::new("-o"), &executable, Path::new("main.o")];
        args.extend(self.runtime.as_deref());
        if cfg!(unix) {
            args.extend(["-pthread", "-lm"].map(Path::new));
        }
        Ok(match attempt(&duct::cmd(&self.clang, args).dir(folder))? {
            Ok(()) => Built::Executable(executable),
            Err(_) => Built::Unlinked,
        })
    }
}

/// Defines, for `%q`, the code points at which being printable starts and stops, in turn.
fn printable_bounds() -> String {
    use GeneralCategoryGroup::{Other, Separator};
    let is_printable =
        |c: char| c == ' ' || !matches!(c.general_category_group(), Other | Separator);
    let (mut line, mut inside) = ("#define PRINTABLE_BOUNDS ".to_owned(), false);
    for code in 0..=char::MAX.into() {
        if char::from_u32(code).is_some_and(is_printable) != inside {
            inside = !inside;
            line += &format!("{code},");
        }
    }
    line + "\n"
}

/// Runs clang, and gives its complaint if it fails.
fn attempt(command: &duct::Expression) -> io::Result<Result<(), String>> {
    let limits = Limits {
        time: 6 * Limits::DEFAULT.time,
        ..Limits::DEFAULT
    };
    let run = process::run(command, b"", limits)?;
    Ok(match run.end {
        End::Exited(status) if status.success() => Ok(()),
        End::TimedOut => Err(format!("clang is stopped after {:?}", limits.time)),
        _ => Err(run.stderr),
    })
}
