//! Compilers that hang, flood their output, or leave processes behind.

use pretty_assertions::assert_eq;

use crate::Course;
use crate::common::assert_has;

/// Waits until `condition` holds. The bound is only there so that a fault cannot hang the test.
#[cfg(target_os = "linux")]
#[track_caller]
fn eventually(what: &str, condition: impl Fn() -> bool) {
    let held = (0..600).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        condition()
    });
    assert!(held, "{what}");
}

/// Checks that the processes which a compiler listed in the file `pids` are gone.
#[cfg(target_os = "linux")]
#[track_caller]
fn assert_all_stopped(course: &Course, count: usize) {
    let pids = course.read("pids");
    assert_eq!(pids.lines().count(), count);
    for pid in pids.lines() {
        let state = || std::fs::read_to_string(format!("/proc/{pid}/stat"));
        eventually("a process was left running", || {
            state().map_or(true, |s| s.contains(") Z "))
        });
    }
}

#[test]
fn one_that_hangs() {
    let course = Course::new();
    let outcome = course.grade("sleep 100", "--timeout 0.2", 1);
    assert_eq!(course.verdicts(), ["timed out"; 3]);
    assert_has(&outcome.stdout, "+[asm is stopped after 200ms]");
}

#[test]
fn one_that_hangs_on_everything_does_not_hold_up_the_class() {
    let course = Course::new();
    let outcome = course.grade("sleep 100", "--timeout 2 --total-timeout 1", 1);
    assert_eq!(course.verdicts(), ["timed out"; 3]);
    assert_eq!(outcome.stdout.matches("Not run").count(), 2);
}

#[test]
fn one_that_floods_either_stream() {
    for flood in ["yes", "yes >&2", "head -c 1100000 /dev/zero"] {
        let course = Course::new();
        let outcome = course.grade(&format!("[ $1 = run ] && {flood}"), "--max-output 1", 1);
        assert_eq!(
            course.verdicts(),
            ["passed", "too much output", "too much output"]
        );
        assert!(outcome.stdout.len() < 5000, "the report is flooded too");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_whole_tree_is_stopped_however_its_root_ends() {
    // An orphan, one that has left the process group, and one without its environment.
    let children = "(sleep 100 & echo $! >> pids)
        setsid sh -c 'echo $$ >> pids; touch ready; exec sleep 100' &
        env -i sleep 100 & echo $! >> pids
        until [ -e ready ]; do sleep 0.05; done";
    for (ending, options, status) in [("", "", 0), ("wait", "--timeout 3", 1), ("yes", "", 1)] {
        let course = Course::new();
        course.grade(
            &format!("{children}\n{ending}"),
            &format!("--only ch05/bad {options}"),
            status,
        );
        assert_all_stopped(&course, 3);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn interrupting_the_grader_stops_the_compiler_and_writes_no_grade() {
    let course = Course::new();
    course.write("compiler.sh", "echo $$ > pids; touch ready; exec sleep 100");
    let grader = course.command("grade ch05 --compiler 'sh compiler.sh' --csv a.csv --timeout 90");
    let grader = grader.stderr_capture().unchecked().start().unwrap();
    eventually("the compiler never started", || {
        course.path("ready").exists()
    });
    duct::cmd!("sh", "-c", format!("kill -INT {}", grader.pids()[0]))
        .run()
        .unwrap();

    let output = grader.wait().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(
        &String::from_utf8_lossy(&output.stderr),
        "error: stopped with 0 of 1 graded (the same command goes on from there): interrupted",
    );
    assert_all_stopped(&course, 1);
    assert_has(&course.read("a.csv"), "not graded yet");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_is_limited() {
    let course = Course::new();
    // The limit is set just after the process starts.
    let wait_for_limit = "until [ $(ulimit -d) = 65536 ]; do sleep 0.05; done";
    course.grade(wait_for_limit, "--max-memory 64", 0);
}
