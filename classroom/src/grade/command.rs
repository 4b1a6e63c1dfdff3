//! A command that the teacher typed for `--compiler` or `--build`.
//!
//! A slip in one must stop the run, for otherwise it would become the whole class's zero.

use std::env;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};

/// How the names of scripts end. A dot alone says nothing: `java ugo.Main` names no file.
const SCRIPTS: [&str; 20] = [
    "cjs", "dll", "exs", "go", "hs", "jar", "java", "jl", "js", "kts", "lua", "mjs", "ml", "php",
    "pl", "py", "rb", "rkt", "sh", "ts",
];

#[derive(Clone)]
pub struct Command {
    /// As it was typed.
    pub text: String,
    pub program: String,
    pub args: Vec<String>,
}

impl FromStr for Command {
    type Err = &'static str;

    /// Splits it into words as a shell would.
    fn from_str(text: &str) -> Result<Command, Self::Err> {
        // On Windows a backslash belongs to a path, where a slash does as well.
        let words = if cfg!(windows) {
            shlex::split(&text.replace('\\', "/"))
        } else {
            shlex::split(text)
        };
        let mut words = words.unwrap_or_default().into_iter();
        let program = words.next();
        Ok(Command {
            text: text.to_owned(),
            program: program.ok_or("expected a command, with its quotes closed")?,
            args: words.collect(),
        })
    }
}

impl Command {
    /// The executable that starts, if the command is given in `dir`.
    pub fn executable(&self, dir: &Path) -> Result<PathBuf> {
        let found = which::which_in(&self.program, env::var_os("PATH"), dir).ok();
        found.with_context(|| format!("cannot find a program called `{}`", self.program))
    }

    /// The words that can only be the names of files.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let program = self.program.contains('/').then_some(&self.program);
        let args = self.args.iter().enumerate();
        let scripts = args.filter_map(|(at, word)| is_script(word, at == 0).then_some(word));
        program.into_iter().chain(scripts).map(Path::new)
    }

    /// The files that it looks for in the folder where it starts.
    pub fn local_files(&self) -> impl Iterator<Item = &Path> {
        self.files().filter(|path| !path.has_root())
    }

    /// Fails unless it can start in `dir`.
    pub fn check_in(&self, dir: &Path) -> Result<()> {
        self.executable(dir)?;
        self.check_files(|file| dir.join(file).exists())
    }

    /// Fails unless all is there that does not come from a submission.
    pub fn check_teachers_part(&self) -> Result<()> {
        let program = Path::new(&self.program);
        if !self.local_files().any(|file| file == program) {
            self.executable(&env::current_dir()?)?;
        }
        self.check_files(|file| !file.has_root() || file.exists())
    }

    fn check_files(&self, is_fine: impl Fn(&Path) -> bool) -> Result<()> {
        // The program may lack its `.exe`, and has been looked for already.
        for file in self
            .files()
            .filter(|&file| file != Path::new(&self.program))
        {
            let (file_name, text) = (file.display(), &self.text);
            ensure!(
                is_fine(file),
                "cannot find {file_name}, which `{text}` needs"
            );
        }
        Ok(())
    }
}

/// Straight after the program, any short extension will do, so that `ugo.yp` is caught too.
fn is_script(word: &str, is_first: bool) -> bool {
    let is_code_or_flag = word.starts_with('-') || word.contains([' ', ';', '=', '*']);
    let extension = word.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_short = matches!(extension.len(), 1..=3) && extension.chars().all(char::is_lowercase);
    !is_code_or_flag && (SCRIPTS.contains(&extension) || (is_first && is_short))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_must_be_a_file_is_taken_for_one() {
        for (text, files) in [
            ("python3 -u src/ugo.py", &["src/ugo.py"][..]),
            ("python3 ugo.yp", &["ugo.yp"]),
            ("./run java -jar ugo.jar", &["./run", "ugo.jar"]),
            ("python3 -m ugo.cli", &[]),
            ("java ugo.Main", &[]),
            ("go run .", &[]),
            ("sh -c 'exec node ugo.js'", &[]),
        ] {
            let command: Command = text.parse().unwrap();
            let expected: Vec<&Path> = files.iter().map(Path::new).collect();
            assert_eq!(Vec::from_iter(command.files()), expected, "{text}");
        }
    }
}
