//! What students really hand in: zips, folders inside folders, litter, and the wrong thing.

use std::fs::{self, File};
use std::io::Write;

use pretty_assertions::assert_eq;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::Course;
use crate::builds::RIGHT;
use crate::common::assert_has;

const MANIFEST: &str = "[package]\nname = \"mine\"\nedition = \"2024\"\n";

impl Course {
    pub fn write_zip(&self, name: &str, files: &[(&str, &[u8])]) {
        self.write(name, "");
        let mut zip = ZipWriter::new(File::create(self.path(name)).unwrap());
        for (name, bytes) in files {
            let method = match bytes.len() {
                1..1000 => CompressionMethod::Deflated,
                _ => CompressionMethod::Stored,
            };
            let options = SimpleFileOptions::default().compression_method(method);
            zip.start_file(name, options).unwrap();
            zip.write_all(bytes).unwrap();
        }
        zip.finish().unwrap();
    }

    /// A zip of a right compiler, whose paths all start with `folder`.
    fn zip_crate(&self, name: &str, folder: &str, more: &[(&str, &[u8])]) {
        let paths = ["Cargo.toml", "src/main.rs"].map(|path| format!("{folder}{path}"));
        let own = [
            (&*paths[0], MANIFEST.as_bytes()),
            (&paths[1], RIGHT.as_bytes()),
        ];
        self.write_zip(name, &[&own, more].concat());
    }

    fn write_handout(&self, dir: &str, assignment: &str) {
        self.write_crate(dir, "mine", RIGHT);
        let stamp =
            format!("[package.metadata.ugo-handout]\nformat = 1\nassignment = {assignment:?}");
        self.write(&format!("{dir}/Cargo.toml"), &format!("{MANIFEST}{stamp}"));
    }

    /// Grades with these arguments, and gives each student's name with a score or a reason.
    #[track_caller]
    pub fn marks(&self, args: &str, status: i32) -> Vec<String> {
        let report = self.run(&format!("grade {args} --json"), status).stdout;
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let mark = |student: &serde_json::Value| {
            let (name, score) = (student["name"].as_str().unwrap(), &student["score"]);
            match student["reason"].as_str() {
                Some(reason) if score == 0.0 => format!("{name}: {}", reason.trim_end()),
                _ => format!("{name}: {score}"),
            }
        };
        report["submissions"]
            .as_array()
            .unwrap()
            .iter()
            .map(mark)
            .collect()
    }
}

#[test]
fn a_crate_is_found_however_it_is_wrapped() {
    let course = Course::new();
    let shadow: (&str, &[u8]) = ("__MACOSX/ugo/Cargo.toml", b"\0\x05");
    course.zip_crate("in/ada.zip", "ugo/", &[shadow, (".DS_Store", b"\0")]);
    course.zip_crate("in/bob/Week 5.ZIP", "final\\", &[]);
    course.write("in/bob/._Week 5.ZIP", "\0");
    course.write("in/bob/aborted.zip", "");
    course.write("in/bob/report.pdf", "%PDF");

    let moodle = "in/Cy Li_123_assignsubmission_file";
    course.write_crate(&format!("{moodle}/a/b/c"), "mine", RIGHT);
    for litter in ["__MACOSX", "target/package", ".trash", "a/old/old/old"] {
        course.write_crate(&format!("{moodle}/{litter}"), "litter", "");
    }
    course.zip_crate("inner.zip", "./", &[]);
    let inner = fs::read(course.path("inner.zip")).unwrap();
    course.write_zip("in/di.v2.zip", &[("x/inner.zip", &inner)]);

    let marks = course.marks(
        &format!("ch05 in/ada.zip in/bob/ '{moodle}' in/di.v2.zip"),
        0,
    );
    let names = ["ada", "bob", "Cy Li_123_assignsubmission_file", "di.v2"];
    assert_eq!(marks, names.map(|name| format!("{name}: 100.0")));
}

#[test]
fn a_name_is_as_short_as_will_tell_students_apart() {
    let course = Course::new();
    for path in ["in/ada/x", "mon/bob/x", "tue/bob/x", "in/cy/x", "in/di/x/x"] {
        course.write(path, "");
    }
    course.write_zip("in/cy.zip", &[]);
    let marks = course.marks(
        "ch05 mon/../in/ada mon/bob tue/bob in/cy in/cy.zip in/di/x/..",
        1,
    );
    let names = ["ada", "mon/bob", "tue/bob", "cy", "cy.zip", "di"];
    let no_crate = |name| format!("{name}: there is no Cargo.toml in the submission");
    assert_eq!(marks, names.map(no_crate));
}

#[test]
fn stray_files_are_named_but_are_no_students() {
    let course = Course::new();
    for path in [
        "in/index.html",
        "in/__MACOSX/x",
        "in/notes/x",
        "in/ada/x",
        "in/bob.tar.gz",
    ] {
        course.write(path, "");
    }
    let args = "ch05 in/index.html in/__MACOSX in/notes in/ada in/bob.tar.gz --feedback in/notes";
    let expected = [
        "ada: there is no Cargo.toml in the submission",
        "bob.tar.gz: cannot unpack bob.tar.gz: only zips are read",
    ];
    assert_eq!(course.marks(args, 1), expected);
    assert_has(
        &course.run(&format!("grade {args}"), 1).stdout,
        "Passed over, as no submission: in/index.html, in/__MACOSX, in/notes\n",
    );
    let alone = ["index.html: there is no Cargo.toml in the submission"];
    assert_eq!(course.marks("ch05 in/index.html", 1), alone);
}

#[test]
fn another_weeks_handout_is_the_reason_unless_it_is_allowed() {
    let course = Course::new();
    course.write_handout("ada", "ch06");
    course.write_handout("bob/a", "ch04");
    course.write_handout("bob/b/c", "ch05");
    let expected = [
        "ada: this is the handout for ch06, not for ch05",
        "bob: 100.0",
    ];
    assert_eq!(course.marks("ch05 ada bob", 1), expected);
    assert_eq!(course.marks("ch05 ada --any-handout", 0), ["ada: 100.0"]);

    course.write(
        "classroom/assignments/ch06/assignment.toml",
        "summary = \"\"\nstart = \"ch04\"\ngoal = \"ch06\"\nparts = [\"ch05\"]\n",
    );
    assert_eq!(course.marks("ch05 ada", 0), ["ada: 100.0"]);
}

#[test]
fn a_handout_needs_neither_its_tests_nor_its_grader() {
    // As the first release wrote it.
    let format_1 = r#"
[dev-dependencies]
ugo-judge = { path = "grader/judge" }

[[test]]
name = "cases"
harness = false

[package.metadata.ugo-handout]
format = 1
assignment = "ch05"

[workspace]
"#;
    let course = Course::new();
    for student in ["deleted", "spoilt"] {
        course.write_crate(student, "mine", RIGHT);
        course.write(
            &format!("{student}/Cargo.toml"),
            &format!("{MANIFEST}{format_1}"),
        );
    }
    course.write("spoilt/grader/judge/Cargo.toml", "[oops");
    course.write("spoilt/tests/cases.rs", "oops");
    course.write_crate("only-the-grader/grader/judge", "ugo-judge", RIGHT);
    let expected = [
        "deleted: 100.0",
        "spoilt: 100.0",
        "only-the-grader: there is no Cargo.toml in the submission",
    ];
    assert_eq!(
        course.marks("ch05 deleted spoilt only-the-grader", 1),
        expected
    );
    assert_has(&course.read("deleted/Cargo.toml"), "[[test]]");
}

#[test]
fn a_zip_cannot_write_outside_its_folder() {
    let course = Course::new();
    let outside = course
        .path("outside")
        .display()
        .to_string()
        .replace('\\', "/");
    for name in ["../outside", "a/../../outside", "..\\outside", &outside] {
        course.zip_crate("ada.zip", "", &[(name, b"x")]);
        let name = name.replace('\\', "/");
        let reason = format!("ada: cannot unpack ada.zip: {name} would lie outside its folder");
        assert_eq!(course.marks("ch05 ada.zip", 1), [reason]);
    }

    course.write("outside/kept", "");
    let mut zip = ZipWriter::new(File::create(course.path("ada.zip")).unwrap());
    let options = SimpleFileOptions::default();
    zip.add_symlink("link", &outside, options).unwrap();
    zip.start_file("link/planted", options).unwrap();
    zip.finish().unwrap();
    course.marks("ch05 ada.zip", 1);
    assert_eq!(course.path("outside").read_dir().unwrap().count(), 1);
}

#[test]
fn a_zip_is_bounded_but_its_build_folder_does_not_count() {
    let course = Course::new();
    let half = vec![0; 65 << 20];
    course.zip_crate("big.zip", "", &[("a", &half), ("src/target/b", &half)]);
    course.zip_crate(
        "built.zip",
        "x/",
        &[("x/target/a", &half), ("x/target/b", &half)],
    );

    let names: Vec<String> = (0..20_001).map(|number| number.to_string()).collect();
    course.write_zip(
        "many.zip",
        &Vec::from_iter(names.iter().map(|name| (&name[..], &[][..]))),
    );
    course.zip_crate("deep.zip", &"a/".repeat(40), &[]);
    course.zip_crate("nested.zip", "", &[]);
    for _ in 0..3 {
        let inner = fs::read(course.path("nested.zip")).unwrap();
        course.write_zip("nested.zip", &[("again.zip", &inner)]);
    }
    let expected = [
        "big: cannot unpack big.zip: it holds more than the limit of 128 MiB",
        "built: 100.0",
        "many: cannot unpack many.zip: it holds more than the limit of 20000 files",
        "deep: cannot unpack deep.zip: its folders nest beyond the limit of 32",
        "nested: zips lie inside each other beyond the limit of 3",
    ];
    let marks = course.marks("ch05 big.zip built.zip many.zip deep.zip nested.zip", 1);
    assert_eq!(marks, expected);
}

#[test]
fn a_damaged_zip_or_a_choice_of_two_is_the_reason() {
    let course = Course::new();
    course.zip_crate("bob/first.zip", "", &[]);
    course.zip_crate("bob/second.zip", "ugo/", &[]);
    let whole = fs::read(course.path("bob/first.zip")).unwrap();
    fs::write(course.path("ada.zip"), &whole[..whole.len() / 2]).unwrap();
    let marks = course.marks("ch05 ada.zip bob", 1);
    assert_has(&marks[0], "ada: cannot unpack ada.zip: invalid Zip archive");
    assert_eq!(
        marks[1],
        "bob: there are several projects: first.zip, second.zip/ugo"
    );
}
