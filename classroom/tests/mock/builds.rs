//! Building submissions: shared dependencies, and nothing else shared.

use std::fs::File;
use std::time::SystemTime;

use pretty_assertions::assert_eq;

use crate::Course;
use crate::common::assert_has;

pub const RIGHT: &str = r#"
fn main() {
    let args: Vec<String> = std::env::args().collect();
    let program = std::fs::read_to_string(&args[2]).unwrap();
    if program.contains("bad") {
        eprintln!("{}:2:1: no good", args[2]);
        std::process::exit(1);
    } else if args[1] == "run" {
        std::io::copy(&mut std::io::stdin(), &mut std::io::stdout()).unwrap();
        std::process::exit(program.contains("fail").into());
    }
}
"#;
const ACCEPTS_ALL: [&str; 3] = [
    "accepted an invalid program",
    "wrong output",
    "wrong status",
];

fn append(course: &Course, name: &str, text: &str) {
    course.write(name, &(course.read(name) + text));
}

#[test]
fn nobody_is_graded_on_anothers_binary() {
    let course = Course::new();
    for (student, main) in [
        ("ada", RIGHT),
        ("bob", "fn main() { oops }"),
        ("cy", "fn main() {}"),
        ("di/unzipped", RIGHT),
    ] {
        course.write_crate(&format!("class/{student}"), "ch04-scope", main);
        // With one name and an old date, Cargo would take any of them for the one before.
        let main = File::options()
            .write(true)
            .open(course.path(&format!("class/{student}/src/main.rs")));
        main.unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    course.write("class/bob/target/debug/ch04-scope", "a stale binary");

    let outcome = course.run(
        "grade ch05 class/ada class/bob class/cy class/di --junit junit.xml",
        1,
    );
    let expected = [
        ["passed"; 3],
        ["does not build"; 3],
        ACCEPTS_ALL,
        ["passed"; 3],
    ];
    assert_eq!(course.verdicts(), expected.concat());
    assert_has(&outcome.stdout, "cannot find value `oops`");
    assert_has(&outcome.stdout, "2 of 4 submissions passed every case");
    assert_has(&outcome.stderr, "[3/4] cy");
    for litter in ["class/ada/target", "class/ada/Cargo.lock"] {
        assert!(!course.path(litter).exists(), "{litter}");
    }
}

#[test]
fn dependencies_are_built_once() {
    let course = Course::new();
    let vendor = Course::new();
    vendor.write(
        "slow/Cargo.toml",
        "[package]\nname = \"slow\"\nedition = \"2024\"\n[workspace]\n",
    );
    vendor.write("slow/src/lib.rs", "");
    let log = course.path("builds.log");
    let count_builds = format!(
        "fn main() {{
            let before = std::fs::read_to_string({log:?}).unwrap_or_default();
            std::fs::write({log:?}, before + \"built\\n\").unwrap();
        }}"
    );
    vendor.write("slow/build.rs", &count_builds);
    let dependency = format!(
        "[dependencies]\nslow = {{ path = {:?} }}\n",
        vendor.path("slow")
    );
    append(&course, "ch05-control-flow/Cargo.toml", &dependency);
    for student in ["ada", "bob"] {
        course.write_crate(student, "ch04-scope", RIGHT);
        append(&course, &format!("{student}/Cargo.toml"), &dependency);
    }

    course.run("grade ch05 ada bob", 0);
    course.run("grade ch05 bob", 0);
    assert_eq!(course.read("builds.log"), "built\n");
}

#[test]
fn each_way_not_to_build_is_explained_and_the_class_goes_on() {
    let course = Course::new();
    course.write("essay/essay.pdf", "");
    course.write("garbled/Cargo.toml", "[package");
    course.write("library/Cargo.toml", "[package]\nname = \"library\"\n");
    course.write("library/src/lib.rs", "");
    course.write_crate("pair/one", "one", RIGHT);
    course.write_crate("pair/two", "two", RIGHT);
    course.write_crate("future", "future", RIGHT);
    append(
        &course,
        "future/Cargo.toml",
        "[package.metadata.ugo-handout]\nformat = 2\n",
    );
    course.write_crate("fine", "fine", RIGHT);
    course.write("fine/src/bin/another.rs", "fn main() {}");
    append(
        &course,
        "fine/Cargo.toml",
        "[package.metadata.ugo-handout]\nformat = 1\n",
    );

    let outcome = course.run("grade ch05 essay garbled library pair future fine", 1);
    for part in [
        "there is no Cargo.toml in the submission",
        "cannot understand Cargo.toml: TOML parse error at line 1",
        "the crate needs one binary",
        "there are several projects: one, two",
        "handout format 2 needs a newer release",
        "fine: 3/3 passed",
    ] {
        assert_has(&outcome.stdout, part);
    }
}

#[test]
fn a_build_that_hangs_is_stopped() {
    let course = Course::new();
    course.write_crate("ada", "ada", RIGHT);
    course.write(
        "ada/build.rs",
        "fn main() { std::thread::sleep(std::time::Duration::from_secs(100)) }",
    );
    let outcome = course.run("grade ch05 ada --build-timeout 1", 1);
    assert_has(
        &outcome.stdout,
        "FAIL ada: does not build\n    the build was stopped after 1s",
    );
}
