//! Every command, on a made-up course whose stages are a few lines long.

#[path = "../common/mod.rs"]
mod common;

mod assign;
mod builds;
mod diff;
mod port;
mod submissions;
// The compilers in these are shell scripts.
#[cfg(unix)]
mod languages;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod options;
#[cfg(unix)]
mod reports;
#[cfg(unix)]
mod resume;
#[cfg(unix)]
mod scores;
#[cfg(unix)]
mod verdicts;

use std::fs;
use std::path::{Path, PathBuf};

use ugo_corpus::process::Outcome;

use crate::common::{assert_has, expect_status};

const STAGES: [&str; 3] = ["ch04-scope", "ch05-control-flow", "ch06-functions"];

/// A right compiler for the three graded cases of a [`Course`].
#[cfg(unix)]
const RIGHT: &str = r#"
case "$1 $(cat "$2")" in
    *bad*) echo "$2:2:1: no good" >&2; exit 1 ;;
    asm*) echo "some IR" ;;
    *echo*) cat ;;
    *fail*) exit 1 ;;
esac
"#;

struct Course(tempfile::TempDir);

impl Course {
    fn new() -> Course {
        let course = Course(tempfile::tempdir().unwrap());
        course.write(
            "Cargo.toml",
            &format!("[workspace]\nresolver = \"3\"\nmembers = {STAGES:?}\n"),
        );
        for name in STAGES {
            course.write_crate(name, name, "fn main() {}\n");
        }
        course.write("tests/cases/ch04/fail.ugo", "fail\n// exit: 1\n");
        course.write(
            "tests/cases/ch04/later.ugo",
            "later // ERROR\n// go accepts\n",
        );
        course.write(
            "tests/cases/ch05/bad.ugo",
            "good\nbad // ERROR our own words\n",
        );
        course.write(
            "tests/cases/ch05/echo.ugo",
            "echo\n// stdin: 7\n// stdout: 7\n// stderr: ungraded\n",
        );
        course.write("tests/cases/ch06/beyond.ugo", "beyond\n// exit: 9\n");
        course.write(
            "classroom/assignments/ch05/assignment.toml",
            "summary = \"Loops\"\nstart = \"ch04\"\ngoal = \"ch05\"\n",
        );
        course
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn write_crate(&self, dir: &str, name: &str, main: &str) {
        let manifest = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
        self.write(&format!("{dir}/Cargo.toml"), &manifest);
        self.write(&format!("{dir}/src/main.rs"), main);
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The tool, with arguments as they would be typed in a shell.
    fn command(&self, line: &str) -> duct::Expression {
        let words = shlex::split(line).unwrap();
        let args: Vec<&str> = words.iter().map(String::as_str).collect();
        common::command(self.0.path(), &args).env("CARGO_TARGET_DIR", self.path("target"))
    }

    #[track_caller]
    fn run(&self, line: &str, status: i32) -> Outcome {
        expect_status(&self.command(line), status)
    }

    #[track_caller]
    fn refuses(&self, line: &str, reason: &str) {
        let outcome = self.run(line, 2);
        assert_has(&outcome.stderr, reason);
        assert_eq!(outcome.stdout, "");
    }

    /// Grades a script that is right, but for what `fault` does first.
    #[cfg(unix)]
    #[track_caller]
    fn grade(&self, fault: &str, options: &str, status: i32) -> Outcome {
        self.write("compiler.sh", &format!("{fault}\n{RIGHT}"));
        let line = format!("grade ch05 --compiler 'sh compiler.sh' --junit junit.xml {options}");
        self.run(&line, status)
    }

    /// The verdicts in `junit.xml`. For each submission they are for `bad`, `echo`, `fail`.
    fn verdicts(&self) -> Vec<String> {
        let named = common::verdicts(&self.path("junit.xml"));
        named.into_iter().map(|(_, verdict)| verdict).collect()
    }

    #[track_caller]
    fn git(&self, args: &[&str]) -> String {
        let identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
        let settings = ["-c", "commit.gpgsign=false", "-c", "core.autocrlf=false"];
        let git = duct::cmd("git", [&identity, &settings, args].concat());
        expect_status(&git.dir(self.0.path()), 0).stdout
    }
}

#[test]
fn the_course_is_found_from_inside_or_named_from_outside() {
    let course = Course::new();
    let list = |dir: &Path, root: &[&str]| {
        expect_status(
            &common::command(dir, &[root, &["assign", "--list"]].concat()),
            0,
        )
        .stdout
    };
    assert_has(&list(&course.path("ch04-scope/src"), &[]), "Loops");

    let outside = tempfile::tempdir().unwrap();
    let root = course.path("").display().to_string();
    assert_has(&list(outside.path(), &["--root", &root]), "Loops");
    assert_has(&list(outside.path(), &[]), "ch05-switch");
    course.refuses("--root tests assign --list", "tests holds no stages");
}
