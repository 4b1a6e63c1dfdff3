//! A class that writes in another language, which here is the shell's.

use pretty_assertions::assert_eq;

use crate::common::assert_has;
use crate::{Course, RIGHT};

#[test]
fn the_command_starts_in_a_copy_of_each_submission() {
    let course = Course::new();
    course.write("ugo.sh", RIGHT);
    course.write("ada/ugo.sh", "touch litter; . ./rest");
    course.write("ada/rest", RIGHT);
    course.write_zip(
        "bob.zip",
        &[("setup.cfg", b""), ("a/b/ugo.sh", RIGHT.as_bytes())],
    );
    course.write("cy/ugo.sh", "exit 0");
    course.write("di/compiler.sh", RIGHT);
    let expected = [
        "ada: 100.0",
        "bob: 100.0",
        "cy: 0.0",
        "di: there is no ugo.sh in the submission",
    ];
    let marks = course.marks("ch05 ada bob.zip cy di --compiler 'sh ugo.sh'", 1);
    assert_eq!(marks, expected);
    assert!(!course.path("ada/litter").exists());
    assert_eq!(
        course.marks("ch05 di --compiler 'sh ugo.sh'", 1),
        expected[3..]
    );
}

#[test]
fn a_script_runs_even_if_its_zip_forgot_that_it_may() {
    let course = Course::new();
    course.write_zip(
        "ada.zip",
        &[("x/ugo", format!("#!/bin/sh{RIGHT}").as_bytes())],
    );
    assert_eq!(
        course.marks("ch05 ada.zip --compiler ./ugo", 0),
        ["ada: 100.0"]
    );
}

#[test]
fn each_submission_can_be_built_first() {
    let course = Course::new();
    course.write("ada/report.pdf", "");
    course.write("ada/work/source", &format!("#!/bin/sh{RIGHT}"));
    course.write("ada/work/recipe", "cp source ugo");
    course.write("bob/recipe", "echo 'source:3: oops'; exit 2");
    course.write("cy/recipe", "");
    course.write("di/report.pdf", "");
    let args = "ch05 ada bob cy di --build 'sh recipe' --compiler ./ugo";
    let expected = [
        "ada: 100.0",
        "bob: the command `sh recipe` failed\nsource:3: oops",
        "cy: cannot find a program called `./ugo`",
        "di: there is no code in the submission",
    ];
    assert_eq!(course.marks(args, 1), expected);
    assert_has(
        &course.run(&format!("grade {args}"), 1).stdout,
        "repeat: cargo classroom grade ch05 bob --build 'sh recipe' --compiler ./ugo\n",
    );
}

#[test]
fn a_misspelt_command_is_the_teachers_error_and_nobodys_zero() {
    let course = Course::new();
    for student in ["ada", "bob"] {
        course.write(&format!("{student}/ugo.sh"), RIGHT);
    }
    course.write("marks.csv", "last week's");
    for (args, reason) in [
        (
            "--compiler ./absent",
            "cannot find a program called `./absent`",
        ),
        ("--compiler 'hs ada/ugo.sh'", "a program called `hs`"),
        (
            "--compiler 'sh ada/ogu.sh'",
            "cannot find ada/ogu.sh, which",
        ),
        ("ada --compiler 'hs ugo.sh'", "a program called `hs`"),
        (
            "ada --compiler 'sh /absent/ugo.sh'",
            "cannot find /absent/ugo.sh",
        ),
        (
            "ada bob --compiler 'sh ogu.sh'",
            "no submission holds ogu.sh",
        ),
        (
            "ada --build mkae --compiler ./ugo",
            "a program called `mkae`",
        ),
        ("ada --build true", "--compiler"),
        ("--build true --compiler true", "<SUBMISSION>"),
    ] {
        course.refuses(&format!("grade ch05 {args} --csv marks.csv"), reason);
    }
    assert_eq!(course.read("marks.csv"), "last week's");
}
