//! What goes into a handout. `tests/real` builds one.

use pretty_assertions::assert_eq;

use crate::Course;
use crate::common::assert_has;

/// A course with a part and an extension too, and stand-ins for the crates a handout copies.
fn course() -> Course {
    let course = Course::new();
    course.write("classroom/assignments/ch05/task.md", "# Loops\n");
    course.write(
        "classroom/judge/Cargo.toml",
        "[dependencies]\nugo-corpus = { path = \"far\" }\n",
    );
    course.write(
        "classroom/assignments/ch05-echo/task.md",
        "# Half\n\n## Hints\n",
    );
    course.write("tests/corpus/Cargo.toml", "");
    course.write("ch04-scope/tests/snapshots.rs", "");
    course.write(
        "classroom/assignments/ch05-echo/assignment.toml",
        "summary = \"Half\"\nstart = \"ch04\"\ngoal = \"ch05\"\npart = [\"echo\"]\n",
    );
    course.write(
        "classroom/assignments/ch05-more/assignment.toml",
        "summary = \"More\"\nstart = \"ch05\"\n",
    );
    course.write(
        "classroom/assignments/ch05-more/cases/more/main.ugo",
        "more\n",
    );
    course
}

#[test]
fn the_list_counts_each_assignments_new_cases() {
    let expected = "\
NAME       KIND       START  STEPS  CASES  TASK
ch05       stage      ch04       1      2  Loops
ch05-echo  part       ch04       1      1  Half
ch05-more  extension  ch05       1      1  More
";
    let course = course();
    std::fs::create_dir_all(course.path("classroom/assignments/empty")).unwrap();
    assert_eq!(course.run("assign --list", 0).stdout, expected);
    course.run("assign ch05 out", 0);
    course.refuses("assign empty other", "no assignment is called `empty`");
}

#[test]
fn a_handout_has_the_starter_the_task_and_the_fair_cases_only() {
    let course = course();
    course.run("assign ch05-control-flow/ out/week5", 0);
    let out = course.path("out/week5");
    let files = walkdir::WalkDir::new(&out)
        .sort_by_file_name()
        .into_iter()
        .flatten();
    let names: Vec<String> = (files.filter(|entry| entry.file_type().is_file()))
        .map(|entry| {
            entry
                .path()
                .strip_prefix(&out)
                .unwrap()
                .display()
                .to_string()
                .replace('\\', "/")
        })
        .collect();
    let expected = [
        ".github/workflows/classroom.yml",
        ".gitignore",
        "Cargo.toml",
        "TASK.md",
        "cases/ch04/fail.ugo",
        "cases/ch05/bad.ugo",
        "cases/ch05/echo.ugo",
        "cases/steps.json",
        "grader/corpus/Cargo.toml",
        "grader/judge/Cargo.toml",
        "src/main.rs",
        "tests/cases.rs",
    ];
    assert_eq!(names, expected);
    assert_has(
        &course.read("out/week5/TASK.md"),
        "# Loops\n\n## Half\n\n### Hints\n\n## Where you start",
    );
    assert_has(
        &course.read("out/week5/Cargo.toml"),
        "format = 1\nassignment = \"ch05\"\n",
    );
}

#[test]
fn a_folder_with_anything_in_it_is_left_alone() {
    let course = course();
    course.write("taken/.hidden", "mine");
    course.refuses("assign ch05 taken", "taken is not empty");
    course.refuses("assign ch05 Cargo.toml", "cannot write into Cargo.toml");
    assert_eq!(course.path("taken").read_dir().unwrap().count(), 1);

    std::fs::create_dir(course.path("empty")).unwrap();
    course.run("assign ch05 empty", 0);
}

#[test]
fn a_mistake_in_an_assignment_is_named_and_leaves_nothing_behind() {
    let course = course();
    course.refuses("assign ch05-more out", "task.md");
    for (description, reason) in [
        (
            "start = \"ch04\"\ngoal = \"ch05\"\npart = [\"gone\"]",
            "lists `gone`",
        ),
        (
            "start = \"ch05\"\ngoal = \"ch04\"",
            "its goal comes before its start",
        ),
        ("start = \"ch05\"\npart = []", "a part needs a goal"),
        ("start = \"ch05\"", "has no cases beyond its starter's"),
        ("start = \"ch9\"", "`ch9` is not a stage"),
        ("strat = \"ch04\"", "unknown field `strat`"),
    ] {
        course.write(
            "classroom/assignments/ch05/assignment.toml",
            &format!("summary = \"\"\n{description}"),
        );
        course.refuses("assign ch05 out", reason);
    }
    assert!(!course.path("out").exists());
}

/// Adds to the description of ch05.
fn describe(course: &Course, more: &str) {
    let text = format!("summary = 'Loops'\nstart = 'ch04'\ngoal = 'ch05'\n{more}");
    course.write("classroom/assignments/ch05/assignment.toml", &text);
}

const STEPS: &str = r#"
[[step]]
name = "echoing"
title = "Echo"
points = 1
pages = ["ch05/loops.md"]
hints = ["Listen."]
cases = ["e*"]
write = ["Walker::walk"]

[[step]]
name = "refusing"
points = 2
write = ["main::pick => Left +"]
"#;

const FINISHED: &str = r#"impl Walker {
    /// Goes on – to the end.
    fn walk(&self) -> u8 {
        // No walk is longer.
        u8::MAX
    }
}

fn pick() {
    match way {
        Way::Left(_) => { turn() }
        "-" | "+" => 2,
        Way::Leftover => 3,
    }
}

fn walk() {}
"#;

#[test]
fn a_mistake_in_a_step_or_a_starter_is_named() {
    let course = course();
    let step = |more: &str| format!("[[step]]\nname = 'a'\n{more}");
    for (more, reason) in [
        ("[[step]]".to_owned(), "step 1 needs a `name`"),
        (step(&step("")), "two steps are called `a`"),
        (step("points = -1"), "the points of step `a` must be from 0"),
        (
            step("points = nan"),
            "the points of step `a` must be from 0",
        ),
        (step("points = 0"), "no step has any points"),
        (step("cases = ['gone']"), "step `a` lists `gone`"),
        (step("[[step]]\nname = 'b'"), "step `a` has no cases"),
        (step("checks = 'lexer'"), "needs `shows` for `echo`"),
        (step("shows.echo = 'x'"), "so it needs `checks`"),
        ("parts = ['gone']".to_owned(), "cannot read"),
        ("kept = ['gone']".to_owned(), "ch05 lists `gone`"),
        (
            "starter.given = ['src/gone']".to_owned(),
            "ch05-control-flow has no src/gone",
        ),
        (
            "starter.given = ['../x']".to_owned(),
            "../x is not inside a stage",
        ),
        (
            "starter.edit = [{ in = 'src', old = 'gone', new = '' }]".to_owned(),
            "needs `gone` once in src, and it is there 0 times",
        ),
    ] {
        describe(&course, &more);
        course.refuses("assign ch05 out", reason);
    }
    assert!(!course.path("out").exists());
}

#[test]
fn a_kept_case_counts_as_an_earlier_one() {
    let course = course();
    describe(&course, "kept = ['echo']");
    let said = course.run("assign ch05 out", 0).stdout;
    assert_has(&said, "1 new case and 2 earlier ones");
    assert!(course.path("out/cases/ch04/echo.ugo").is_file());
    assert!(!course.read("out/cases/steps.json").contains("echo"));
}

#[test]
fn a_starter_takes_scaffolding_from_its_goal() {
    let course = course();
    for name in ["backend/jit.rs", "backend/own.rs", "check.rs"] {
        course.write(&format!("ch04-scope/src/{name}"), "old");
        course.write(&format!("ch05-control-flow/src/{name}"), "new");
    }
    course.write("ch04-scope/src/backend/dropped.rs", "old");
    course.write("classroom/assignments/ch05/starter/src/stub.rs", "stub");
    describe(
        &course,
        "[starter]\ngiven = ['src/backend']\nexcept = ['src/backend/own.rs']\n\
         edit = [{ in = 'src', old = 'main(){ }', new = 'main() { go() }' }]",
    );
    course.run("assign ch05 out", 0);
    let read = |name: &str| course.read(&format!("out/src/{name}.rs"));
    assert_eq!(
        ["backend/jit", "backend/own", "check", "stub", "main"].map(read),
        ["new", "old", "old", "stub", "fn main() { go() }\n"]
    );
    assert!(!course.path("out/src/backend/dropped.rs").exists());
}

#[test]
fn what_the_start_cannot_compile_waits_aside() {
    let course = course();
    course.write("ch04-scope/lib/format/field.ugo", "old");
    course.write("ch05-control-flow/lib/format/field.ugo", "new");
    describe(&course, "starter.aside = ['lib/format']");
    course.run("assign ch05 out", 0);
    assert_eq!(course.read("out/lib/format/field.ugo"), "old");
    assert_eq!(course.read("out/aside/lib/format/field.ugo"), "new");
    assert_has(&course.read("out/TASK.md"), "compile them: `lib/format`.");
    describe(&course, "starter.aside = ['lib/gone']");
    course.refuses("assign ch05 other", "ch05-control-flow has no lib/gone");
}

#[test]
fn the_guided_form_leaves_out_bodies_in_the_library() {
    let library = "package gc

func (s *span) mark(at int) any {
\t// Only once.
\tif at > 0 {
\t}
\treturn nil
}

func marked() {}

func mark(v interface{}) bool { return true }
";
    let todo = "\tprintln(\"not yet implemented: step 1: a, in lib/gc/mark.ugo\")
\texit(101)
\tpanic(\"todo!\")
";
    let expected = library
        .replace("\tif at > 0 {\n\t}\n\treturn nil\n", todo)
        .replace(" return true ", &format!("\n{todo}"));
    let course = course();
    let step = |write: &str| format!("[[step]]\nname = 'a'\nwrite = [{write}]");
    describe(&course, &step("'gc.mark', 'gc.span.mark'"));
    for (out, line_end) in [("lf", "\n"), ("crlf", "\r\n")] {
        let text = library.replace('\n', line_end);
        course.write("ch05-control-flow/lib/gc/mark.ugo", &text);
        course.run(&format!("assign ch05 {out} --guided"), 0);
        let source = course.read(&format!("{out}/lib/gc/mark.ugo"));
        assert_eq!(source.replace('\r', ""), expected);
    }
    let task = course.read("lf/TASK.md");
    assert_has(&task, "| `span.mark` | `lib/gc/mark.ugo` |");
    describe(&course, &step("'gc.sweep'"));
    course.refuses("assign ch05 out --guided", "lib/gc has no such function");
}

#[test]
fn the_task_and_the_workflow_have_the_steps() {
    let course = course();
    describe(&course, STEPS);
    course.run("assign ch05 out", 0);
    let task = course.read("out/TASK.md");
    assert_has(
        &task,
        "### 1. Echo\n\n`cargo test echoing` runs its 1 case, worth 33.3 of the 100.",
    );
    assert_has(&task, "`ch05/loops.md`");
    assert_has(&task, "1. Listen.");
    let workflow = course.read("out/.github/workflows/classroom.yml");
    assert_has(
        &workflow,
        "cases -- 1\n          timeout: 10\n          max-score: 33\n",
    );
    assert_has(
        &workflow,
        "cases -- 2\n          timeout: 10\n          max-score: 67\n",
    );
    assert_has(
        &workflow,
        "STEP2_RESULTS: ${{ steps.step2.outputs.result }}\n",
    );
    assert_has(&workflow, "runners: step1,step2\n");
}

#[test]
fn the_guided_form_leaves_out_bodies_and_arms() {
    let course = course();
    describe(&course, STEPS);
    let first = FINISHED.replace("u8::MAX", r#"todo!("step 1: echoing")"#);
    let second = |text: &str| {
        let gap = r#"todo!("step 2: refusing"),"#;
        text.replace("{ turn() }", gap).replace("2,", gap)
    };
    for (at, line_end) in ["\n", "\r\n"].into_iter().enumerate() {
        course.write(
            "ch05-control-flow/src/main.rs",
            &FINISHED.replace('\n', line_end),
        );
        for (solved, expected) in [second(&first), second(FINISHED), FINISHED.into()]
            .iter()
            .enumerate()
        {
            course.run(
                &format!("assign ch05 {at}/{solved} --guided --solved {solved}"),
                0,
            );
            let source = course.read(&format!("{at}/{solved}/src/main.rs"));
            assert_eq!(source.replace('\r', ""), *expected);
        }
    }
    assert_has(&course.read("0/0/TASK.md"), "| `walk` | `src/main.rs` |");
    course.refuses("assign ch05 out --guided --solved 3", "it has only 2 steps");
}

#[test]
fn a_gap_that_cannot_be_made_is_named() {
    let course = course();
    course.write("ch05-control-flow/src/main.rs", FINISHED);
    course.refuses("assign ch05 out --guided", "step `ch05` has no `write`");
    course.refuses(
        "assign ch05-more out --guided",
        "an extension has no guided form",
    );
    for (write, reason) in [
        ("'run'", "leaves out `run`: the stage has no such function"),
        ("'walk'", "may be main::Walker::walk or main::walk"),
        ("'pick => Right'", "none of its arms has `Right`"),
        ("'pick', 'pick => Left'", "which is left out already"),
    ] {
        describe(&course, &format!("[[step]]\nname = 'a'\nwrite = [{write}]"));
        course.refuses("assign ch05 out --guided", reason);
    }
}

/// A compiler in a handout of the first release, which knew no steps. It has no `lex`.
#[test]
fn a_handout_without_steps_can_earn_full_marks() {
    let course = course();
    let steps = "[[step]]\nname = 'a'\nchecks = 'lexer'\nshows.echo = 'echo'\n[[step]]\nname = 'b'";
    describe(&course, steps);
    let manifest = r#"[package]
name = "ch04-scope"
version = "0.1.0"
edition = "2024"
publish = false

[dev-dependencies]
ugo-judge = { path = "grader/judge" }

[[test]]
name = "cases"
harness = false

[package.metadata.ugo-handout]
format = 1
assignment = "ch05"

# A workspace of its own, so that it also builds inside another.
[workspace]

[profile.dev.package."*"]
debug = false
"#;
    let main = r#"use std::{env, fs, io, process::exit};
fn main() {
    let args: Vec<String> = env::args().collect();
    match (args[1].as_str(), fs::read_to_string(&args[2]).unwrap().trim()) {
        ("lex", _) => exit(2),
        (_, "good\nbad") => { eprintln!("main.ugo:2: no"); exit(1) }
        ("run", "echo") => drop(io::copy(&mut io::stdin(), &mut io::stdout())),
        ("run", _) => exit(1),
        _ => {}
    }
}"#;
    course.write("ada/Cargo.toml", manifest);
    course.write("ada/src/main.rs", main);
    let report = course.run("grade ch05 ada --json", 0).stdout;
    assert_has(&report, r#""score": 100.0"#);
}

#[test]
fn a_whole_does_once_what_its_parts_share() {
    let course = course();
    course.write("ch05-control-flow/src/main.rs", FINISHED);
    let start = "summary = ''\nstart = 'ch04'\ngoal = 'ch05'\npart = []\n";
    let shared = "[[step]]\nname = 'a'\ncases = ['echo']\nwrite = ['pick']\n";
    let own = "[[step]]\nname = 'b'\ncases = ['bad']\nwrite = ['pick', 'Walker::walk']\n";
    for (name, steps) in [("one", shared.to_owned()), ("two", [shared, own].concat())] {
        let dir = format!("classroom/assignments/{name}");
        course.write(&format!("{dir}/assignment.toml"), &[start, &steps].concat());
        course.write(&format!("{dir}/task.md"), "");
    }
    describe(&course, "parts = ['one', 'two']");
    let said = course.run("assign ch05 out --guided", 0).stdout;
    assert_has(&said, "2 steps, 2 new cases");
    assert_eq!(course.read("out/src/main.rs").matches("todo!").count(), 2);
}

#[test]
fn the_readme_describes_the_tests_that_the_handout_has() {
    let course = course();
    course.write(
        "ch04-scope/README.md",
        "# Scopes\n\n`cargo test` compares the golden files.\n",
    );
    course.run("assign ch05 out", 0);
    assert_eq!(
        course.read("out/README.md"),
        "# Scopes\n\nYour task is in `TASK.md`, and `cargo test` shows how far you are.\n"
    );
}
