//! `build`: where the executable goes, and that nothing of the user's is lost.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, exiting_with, have, since};

/// Runs `test` on the first stages and the last, in a folder whose `main.ugo` exits with 42.
fn with_clang(test: impl Fn(Stage, &Scratch)) {
    if have(&["clang"]) {
        for stage in since(Stage::CH01) {
            test(stage, &Scratch::with_main(exiting_with(stage, "42")));
        }
    }
}

#[test]
fn the_default_output_is_a_out_and_it_replaces_an_older_one() {
    with_clang(|stage, scratch| {
        scratch.write("a.out", "older");
        let outcome = scratch.run(stage, "build main.ugo");
        assert_eq!(outcome.ended(0, "").stderr, "");
        assert_eq!(scratch.listing(), ["a.out", "main.ugo"]);
        scratch.execute("a.out").ended(42, "");
    });
}

#[test]
fn the_output_can_be_named() {
    with_clang(|stage, scratch| {
        scratch.write("bin/README", "");
        scratch
            .run(stage, "build main.ugo -o bin/answer")
            .succeeded();
        assert_eq!(scratch.listing(), ["bin", "main.ugo"]);
        scratch.execute("bin/answer").ended(42, "");
    });
}

#[test]
#[ignore = "slow"]
fn the_level_of_optimisation_reaches_llvm() {
    if !have(&["clang"]) {
        return;
    }
    let levels = [("", 2), ("-O 0", 0), ("-O1", 1), ("-O 3", 3)];
    for (stage, (flag, level)) in Stage::all().zip(levels.into_iter().cycle()) {
        let scratch = Scratch::with_main(exiting_with(stage, "42"));
        let outcome = scratch.run(stage, &format!("build --debug {flag} main.ugo"));
        let command = outcome.stderr.lines().find(|line| line.contains("main.ll"));
        assert!(command.unwrap().contains(&format!(" -O{level} ")));
        scratch.execute("a.out").ended(42, "");
    }
}

#[test]
fn a_refused_program_leaves_the_old_output() {
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "?"));
        scratch.write("a.out", "older");
        scratch.run(stage, "build main.ugo").refused("`?`");
        assert_eq!(scratch.read("a.out"), "older");
    }
}

#[cfg(unix)]
#[test]
fn a_tool_that_fails_halfway_leaves_the_old_output() {
    let broken = "#!/bin/sh\nfor last; do :; done\necho half > \"$last\"\necho disk full\nexit 1\n";
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "42"));
        scratch.write("a.out", "older");
        // Another process writes it, so that no thread of ours can hold it open.
        let install = duct::cmd!("sh", "-c", "cat > broken && chmod +x broken");
        scratch.inside(&install).stdin_bytes(broken).run().unwrap();

        let outcome = scratch.run(stage, "build --clang ./broken main.ugo");
        outcome.refused("broken failed").said("disk full");
        assert_eq!(scratch.read("a.out"), "older");
        assert_eq!(scratch.listing(), ["a.out", "broken", "main.ugo"]);
    }
}

#[test]
fn a_source_file_is_never_overwritten() {
    for stage in Stage::all() {
        let source = exiting_with(stage, "42");
        let scratch = Scratch::with_main(&source);
        scratch.write("other.ugo", &source);
        scratch.write("a.out", &source);
        for args in [
            "main.ugo -o main.ugo",
            "main.ugo -o ../work/./main.ugo",
            "main.ugo -o other.ugo",
            "a.out",
        ] {
            let outcome = scratch.run(stage, &format!("build {args}"));
            outcome.refused("overwrite a source file");
        }
        for file in scratch.listing() {
            assert_eq!(scratch.read(&file), source, "{file}");
        }
    }
}

#[cfg(unix)]
#[test]
fn nor_is_one_overwritten_through_a_link() {
    with_clang(|stage, scratch| {
        std::os::unix::fs::symlink("main.ugo", scratch.path("soft")).unwrap();
        std::fs::hard_link(scratch.path("main.ugo"), scratch.path("hard")).unwrap();
        let outcome = scratch.run(stage, "build main.ugo -o soft");
        outcome.refused("overwrite a source file");
        scratch.run(stage, "build main.ugo -o hard").succeeded();
        assert_eq!(scratch.read("main.ugo"), exiting_with(stage, "42"));
    });
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    with_clang(|stage, scratch| {
        scratch.write("folder/kept", "");
        let outcome = scratch.run(stage, "build main.ugo -o folder");
        outcome.refused("cannot write folder");
        let outcome = scratch.run(stage, "build main.ugo -o absent/answer");
        outcome.refused("cannot write absent/answer");
        assert_eq!(scratch.listing(), ["folder", "main.ugo"]);
    });
}

#[test]
fn debug_shows_each_command_and_keeps_its_files() {
    with_clang(|stage, scratch| {
        let outcome = scratch.run(stage, "-d build main.ugo");
        outcome.ended(0, "").said("\n+ ").said("clang");
        let first_line = outcome.stderr.lines().next().unwrap();
        let (_, folder) = first_line.split_once("kept in ").unwrap();
        let kept = scratch.read(&format!("{folder}/main.ll"));
        scratch.run(stage, "asm main.ugo").ended(0, &kept);
    });
}

#[test]
fn a_missing_temporary_folder_is_an_error() {
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "42"));
        let outcome = scratch
            .with_temporary_folder("absent")
            .run(stage, "build main.ugo");
        outcome.refused("temporary folder");
    }
}
