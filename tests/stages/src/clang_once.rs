//! `clang`, but it compiles the same text with the same flags only once.
//!
//! The corpus builds each stage's runtime hundreds of times, and stages often agree on a program's
//! IR. `CLANG_ONCE_PROGRAM` names the real clang, and `CLANG_ONCE_FOLDER` a folder for the objects.
//! `CLANG_ONCE_LEVEL`, such as `-O0`, overrides the level at which IR is compiled.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};

fn main() -> ExitCode {
    match run(env::args().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(why) => {
            eprintln!("error: {why}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut args: Vec<String>) -> io::Result<()> {
    let clang = env::var("CLANG_ONCE_PROGRAM").map_err(io::Error::other)?;
    let is_for_compiling =
        |arg: &&String| arg.starts_with('-') && !["-c", "-o", "-lm"].contains(&arg.as_str());
    let mut flags: Vec<String> = args.iter().filter(is_for_compiling).cloned().collect();
    if let [mode, .., source, _, output] = args.as_slice()
        && mode == "-c"
    {
        flags.extend(env::var("CLANG_ONCE_LEVEL"));
        return fs::copy(object(&clang, source, &flags)?, output).map(drop);
    }
    if let Some(runtime) = args.iter_mut().find(|arg| arg.ends_with("runtime.c")) {
        *runtime = object(&clang, runtime, &flags)?.display().to_string();
    }
    succeed(Command::new(clang).args(args))
}

/// The object file for this text and these flags, made now if it is not there yet.
fn object(clang: &str, source: &str, flags: &[String]) -> io::Result<PathBuf> {
    let folder = env::var("CLANG_ONCE_FOLDER").map_err(io::Error::other)?;
    let mut hasher = DefaultHasher::new();
    (clang, fs::read(source)?, flags).hash(&mut hasher);
    let object = Path::new(&folder).join(format!("{:x}.o", hasher.finish()));
    if !object.exists() {
        // Another run may want the same object, and must not find half of one.
        let draft = tempfile::tempdir_in(folder)?;
        let draft = draft.path().join("draft.o");
        let mut clang = Command::new(clang);
        succeed(clang.args(flags).args(["-c", source, "-o"]).arg(&draft))?;
        if let Err(why) = fs::rename(draft, &object)
            && !object.exists()
        {
            return Err(why);
        }
    }
    Ok(object)
}

fn succeed(command: &mut Command) -> io::Result<()> {
    if command.status()?.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("{command:?} failed")))
    }
}
