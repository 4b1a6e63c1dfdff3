//! A book of one page, in a repository of two tiny stages or in the real one.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

const TOOL: &str = env!("CARGO_BIN_EXE_ugo-book");

const OLD: &str = r#"//! Parses.

/// A statement.
pub enum Stmt {
    /// An expression alone.
    Expr(Expr),
}

pub struct Expr;

struct Parser<'a> {
    next: &'a str,
}

impl Parser<'_> {
    /// stmt = expr
    fn stmt(&mut self) -> Stmt {
        let kind = self.next();

        match kind {
            // Braces in a string must not confuse anything.
            Kind::Or => self.expect("}"),
            Kind::OrOr => {
                self.expr()
            }
        }
    }

    /// expr = number
    ///      | "(" expr ")"
    fn next(&mut self) {}
}

impl fmt::Display for Expr {
    fn fmt(&self) { "display" }
}

impl fmt::Debug for Expr {
    fn fmt(&self) { "debug" }
}
"#;

pub struct Fixture {
    dir: TempDir,
    root: PathBuf,
}

impl Fixture {
    pub fn tiny() -> Fixture {
        let mut fixture = Fixture::real();
        fixture.root = fixture.dir.path().to_owned();
        let new = OLD
            .replace("stmt = expr", "stmt = expr | block")
            .replace("self.expr()", "self.block()");
        for (stage, parser) in [("ch01-old", OLD), ("ch02-new", &new)] {
            fixture.write(
                &format!("{stage}/Cargo.toml"),
                &format!("[package]\nname = \"{stage}\"\n"),
            );
            fixture.write(&format!("{stage}/src/syntax/parser.rs"), parser);
            fixture.write(&format!("{stage}/src/lib.rs"), "mod syntax;\n");
        }
        fixture.write("ch02-new/src/check/mod.rs", "struct Scope;\n");
        fixture.write("ch02-new/examples/a.ugo", "one\ntwo\nthree\n");
        fixture
    }

    pub fn real() -> Fixture {
        let fixture = Fixture {
            dir: TempDir::new().unwrap(),
            root: repository(),
        };
        fixture.write(
            "book/book.toml",
            "[build]\nbuild-dir = \"html\"\nuse-default-preprocessors = false\n",
        );
        fixture.write("book/src/SUMMARY.md", "- [Page](page.md)\n");
        fixture
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.dir.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn command(&self, args: &[&str]) -> duct::Expression {
        let book = self.path("book");
        cargo_book(&[&["--book", book.to_str().unwrap()], args].concat()).dir(&self.root)
    }

    /// The tool's standard output if it succeeds, and its standard error if it fails.
    pub fn run(&self, page: &str, args: &[&str]) -> Result<String, String> {
        self.write("book/src/page.md", page);
        outcome(self.command(args))
    }

    /// The text that a reader gets in place of the page's directives and blocks.
    #[track_caller]
    pub fn shows(&self, page: &str) -> String {
        let printed = self
            .run(page, &["check", "--print", "page.md"])
            .unwrap_or_else(|error| panic!("{error}"));
        let boxes = printed.split("┌──\n").skip(1);
        boxes
            .map(|rest| rest.split_once("└──").unwrap().0)
            .collect()
    }

    #[track_caller]
    pub fn html(&self, page: &str) -> String {
        self.run(page, &["build"])
            .unwrap_or_else(|error| panic!("{error}"));
        let html = fs::read_to_string(self.path("book/html/page.html")).unwrap();
        html.split_once("<main>")
            .unwrap()
            .1
            .split_once("</main>")
            .unwrap()
            .0
            .to_owned()
    }

    /// A build of the page must fail and say `words`.
    #[track_caller]
    pub fn refuses(&self, page: &str, words: &str) {
        let error = self.run(page, &["build"]).expect_err(page);
        assert!(
            error.contains(words),
            "{page}\ngave\n{error}\nwithout\n{words}"
        );
    }
}

/// The tool, with the compilers that were built for the workspace's tests.
pub fn cargo_book(args: &[&str]) -> duct::Expression {
    duct::cmd(TOOL, args).env("UGO_BOOK_LIKE", "test")
}

pub fn outcome(command: duct::Expression) -> Result<String, String> {
    let output = command
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run()
        .unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(1) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .unwrap()
        .to_owned()
}

/// The stages' folders, in order, as the workspace lists them.
pub fn stages() -> Vec<String> {
    let manifest = fs::read_to_string(repository().join("Cargo.toml")).unwrap();
    let members = manifest.lines().map(str::trim);
    let members = members.filter_map(|line| line.strip_prefix('"')?.strip_suffix("\","));
    members
        .filter(|name| name.starts_with("ch"))
        .map(String::from)
        .collect()
}

/// The first of these programs on `PATH`. Without one the test is skipped, except in CI.
pub fn tool(names: &[&str]) -> Option<PathBuf> {
    let found = names.iter().find_map(|name| which::which(name).ok());
    if found.is_none() {
        assert!(
            std::env::var_os("CI").is_none(),
            "{} is not on PATH",
            names[0]
        );
        // Not `eprintln!`, which the test harness would swallow.
        let _ = writeln!(std::io::stderr(), "skipped: {} is not on PATH", names[0]);
    }
    found
}
