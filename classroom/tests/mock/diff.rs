//! `diff`, on sources that need not compile and on stages that print a fixed IR.

use pretty_assertions::assert_eq;
use ugo_corpus::tool;

use crate::Course;
use crate::common::{assert_has, expect_status};

const OLD: &str = "impl Parser {\n    fn stmt() {\n        a();\n        b(1 < 2);\n    }\n}\n";
const NEW: &str = "impl Parser {\n    fn stmt() {\n        a();\n        b(1 < 3);\n    }\n}\n";

fn course() -> Course {
    let course = Course::new();
    course.write("ch04-scope/src/parser.rs", OLD);
    course.write("ch05-control-flow/src/parser.rs", NEW);
    course.write("ch04-scope/src/old.rs", "gone\n");
    course.write(
        "ch05-control-flow/src/back/new.rs",
        "</td><script>\nno newline",
    );
    course.write("ch05-control-flow/README.md", "Loops\n");
    course
}

#[test]
fn unified_and_filtered() {
    let expected = "\
--- ch04-scope/src/parser.rs
+++ ch05-control-flow/src/parser.rs
@@ -3,3 +3,3 @@ fn stmt()
         a();
-        b(1 < 2);
+        b(1 < 3);
     }
";
    for line in [
        "diff ch04 ch05 parser -U1",
        "diff ch04-scope ch05-control-flow/ 'src/p*.rs' -U1",
    ] {
        assert_eq!(course().run(line, 0).stdout, expected);
    }
}

#[test]
fn the_diff_is_a_patch_from_one_stage_to_the_next() {
    if tool::require("git").is_none() {
        return;
    }
    let course = course();
    course.write("next.patch", &course.run("diff ch04 ch05 --all", 0).stdout);
    course.git(&["apply", "--directory=ch04-scope", "next.patch"]);
    let after = course.run("diff ch04 ch05 --all", 0);
    assert_eq!(after.stdout, "");
    assert_has(&after.stderr, "No differences");
}

#[test]
fn stat() {
    let expected = "\
# The lesson
 src/back/new.rs (new) |    2 ++
 src/old.rs (gone)     |    1 -
 src/parser.rs         |    2 +-
# Scaffolding
 Cargo.toml            |    2 +-
 4 files changed, 4 lines added, 3 removed
";
    assert_eq!(course().run("diff ch04 ch05 --stat", 0).stdout, expected);
}

#[test]
fn a_library_is_part_of_the_lesson() {
    let course = course_with_rooms();
    course.write("ch05-control-flow/lib/math/abs.ugo", "in the library\n");
    let shown = outline(&course.run("diff ch04 ch05", 0).stdout);
    assert_has(&shown, "ir/mod; the library; # Scaffolding");
}

/// ch05 adds a file to each room, and is three lessons.
fn course_with_rooms() -> Course {
    let course = Course::new();
    for file in "backend/jit check/mod cli/args ir/mod lib syntax/ast syntax/token".split(' ') {
        course.write(
            &format!("ch05-control-flow/src/{file}.rs"),
            &format!("in {file}\n"),
        );
    }
    course.write(
        "diff/lessons.toml",
        "ch05 = [
            { name = 'if', title = 'Branches', files = ['syntax/', 'lib.rs', 'cli/args.rs'] },
            { name = 'for', title = 'Loops', files = ['check/mod.rs', 'ir/mod.rs', 'lib.rs'] },
            { name = 'jit', title = 'Speed', files = ['backend/'] },
        ]",
    );
    course
}

/// The titles in a diff of [`course_with_rooms`], and the files whose text it shows.
fn outline(diff: &str) -> String {
    let wanted = diff
        .lines()
        .filter(|line| line.starts_with("# ") || line.starts_with("+in "));
    let lines: Vec<&str> = wanted.map(|line| line.trim_start_matches("+in ")).collect();
    lines.join("; ")
}

#[test]
fn the_lesson_leads_in_reading_order_and_the_scaffolding_folds() {
    let course = course_with_rooms();
    let lesson = "# The lesson; lib; syntax/token; syntax/ast; check/mod; ir/mod; # Scaffolding";
    let piped = course.run("diff ch04 ch05", 0);
    assert_eq!(
        outline(&piped.stdout),
        format!("{lesson}; backend/jit; cli/args")
    );
    assert_has(&piped.stderr, "--lesson shows one: if, for, jit");

    let folded = course.run("diff ch04 ch05 --scaffolding fold", 0).stdout;
    assert_eq!(outline(&folded), lesson);
    assert_has(
        &folded,
        "# Scaffolding\n src/backend/jit.rs (new) |    1 +\n",
    );

    for (options, open) in [
        ("", ""),
        ("--scaffolding show", " open"),
        ("lib cli", " open"),
    ] {
        course.run(&format!("diff ch04 ch05 --html page.html {options}"), 0);
        let page = course.read("page.html");
        assert_has(&page, "<details class=\"group\" open>\n<summary>The lesson");
        assert_has(
            &page,
            &format!("<details class=\"group\"{open}>\n<summary>Scaffolding"),
        );
    }
}

#[test]
fn each_lesson_can_be_shown_apart() {
    let course = course_with_rooms();
    let lesson = |options: &str| {
        outline(
            &course
                .run(&format!("diff ch04 ch05 --lesson {options}"), 0)
                .stdout,
        )
    };
    assert_eq!(
        lesson("if"),
        "# The lesson; syntax/token; syntax/ast; # Shared with other lessons; \
         # src/lib.rs: also for; lib; # Scaffolding; cli/args"
    );
    assert_eq!(lesson("jit --scaffolding fold"), "backend/jit");
    course.refuses(
        "diff ch04 ch05 --lesson go",
        "ch05 has no lesson `go`, only if, for, jit",
    );
    course.refuses(
        "diff ch05 ch06 --lesson if",
        "does not divide ch06 into lessons",
    );
    course.write("diff/lessons.toml", "[[ch05]]\nnmae = 'if'");
    course.refuses("diff ch04 ch05", "lessons.toml: TOML parse error at line 2");
}

#[test]
fn coloured_where_colour_is_wanted() {
    let course = course();
    let words = ["diff", "ch04", "ch05", "old"];
    let forced = duct::cmd(env!("CARGO_BIN_EXE_ugo-classroom"), words).dir(course.path(""));
    let outcome = expect_status(&forced.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"), 0);
    assert_has(&outcome.stdout, "\x1b[31m-gone\x1b[0m\n");
}

#[test]
fn the_page_is_side_by_side_and_self_contained() {
    let course = course();
    course.run("diff ch04 ch05 --html out/page.html -U1", 0);
    let page = course.read("out/page.html");
    assert_has(
        &page,
        "<td>        <span class=fn>b</span>(<span class=num>1</span> &lt; \
         <del><span class=num>2</span></del>);</td><th class=\"added\">4</th>",
    );
    assert_has(
        &page,
        "<summary>2 unchanged lines <code>fn stmt()</code></summary>",
    );
    assert_has(&page, "&lt;/td&gt;&lt;script&gt;");
    for outside in ["<script", "<link", "src=", "url(", "@import", "http"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn mistakes_are_named() {
    let course = course();
    course.refuses(
        "diff ch04 ch5",
        "`ch5` is not a stage; they are ch01-minimal, ch02-expr",
    );
    course.refuses("diff ch04 ch07", "has no ch07-packages");
    course.refuses(
        "diff ch04 ch05 README",
        "no file matches `README`; --all looks beyond src/ and lib/",
    );
    course.refuses("diff ch04 ch05 '['", "glob");
    course.refuses("diff ch04 ch05 --html tests", "cannot write tests");
    course.refuses(
        "diff ch04 ch05 --ir absent.ugo",
        "there is no file absent.ugo",
    );
    course.refuses(
        "diff ch04 ch05 --ir Cargo.toml --ir Cargo.toml",
        "multiple times",
    );
}

#[test]
fn ir_comes_from_the_stages_themselves() {
    let course = Course::new();
    let stage = |refused: &str, ir: &str| {
        format!(
            r#"fn main() {{
                if std::env::args().last().unwrap() == {refused:?} {{
                    eprintln!("error: not here");
                    std::process::exit(1);
                }}
                print!("{{}}", {ir:?});
            }}"#
        )
    };
    course.write(
        "ch04-scope/src/main.rs",
        &stage("new.ugo", "%t0 = a\nret %t0\n"),
    );
    course.write(
        "ch05-control-flow/src/main.rs",
        &stage("", "%t0 = b\n%t1 = a\nret %t1\n"),
    );
    course.write("ch06-functions/src/main.rs", "does not compile");
    course.write("old.ugo", "");
    course.write("new.ugo", "");

    let expected = "\
--- ch04-scope asm old.ugo
+++ ch05-control-flow asm new.ugo
@@ -1,2 +1,3 @@
+%t0 = b
 %t1 = a
 ret %t1
";
    assert_eq!(
        course.run("diff ch04 ch05 --ir old.ugo new.ugo", 0).stdout,
        expected
    );

    let refused = course.run("diff ch04 ch05 --ir new.ugo", 1);
    assert_has(
        &refused.stderr,
        "ch04-scope refuses new.ugo:\n\n    error: not here\n",
    );
    assert_has(&refused.stderr, "--ir OLD_PROGRAM new.ugo");
    assert_has(
        &course.run("diff ch05 ch04 --ir new.ugo", 1).stderr,
        "--ir new.ugo NEW_PROGRAM",
    );
    course.refuses(
        "diff ch05 ch06 --ir old.ugo",
        "ch06-functions does not build",
    );
}
