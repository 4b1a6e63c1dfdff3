//! Help, the version, mistakes in the arguments, and inputs that are no program.

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, commands, exiting_with, program};

#[test]
fn help_lists_the_commands_that_have_arrived_and_no_others() {
    let added: [&[&str]; _] = [
        &["run", "build", "asm", "help"],
        &["lex", "ast"],
        &[],
        &["check"],
        &[],
        &[],
        &["deps", "completions"],
    ];
    for stage in Stage::all() {
        let outcome = Scratch::empty().run(stage, "--help");
        let mut listed: Vec<&str> = (outcome.succeeded().lines())
            .skip_while(|&line| line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next())
            .collect();
        let mut expected = added[..stage.number().min(added.len())].concat();
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected, "{stage}");
    }
}

#[test]
fn each_command_has_help_of_its_own() {
    let scratch = Scratch::empty();
    for stage in Stage::all() {
        for args in ["build -h", "build --help", "help build"] {
            let usage = format!("Usage: {stage} build");
            assert!(scratch.run(stage, args).succeeded().contains(&usage));
        }
    }
}

#[test]
fn the_version_names_the_stage() {
    for stage in Stage::all() {
        for flag in ["-v", "--version"] {
            let outcome = Scratch::empty().run(stage, flag);
            let (name, version) = outcome.succeeded().split_once(' ').unwrap();
            assert_eq!(name, stage.name());
            assert_eq!(version.split('.').count(), 3, "{version}");
        }
    }
}

#[test]
fn bad_usage_is_status_2() {
    let mistakes = [
        ("", "Usage:"),
        ("rn main.ugo", "'rn'"),
        ("run", "<FILE>"),
        ("run --fast main.ugo", "--fast"),
        ("run --backend gcc main.ugo", "jit, llvm"),
        ("build -O 4 main.ugo", "0..=3"),
        ("build -O fast main.ugo", "fast"),
        ("build main.ugo -o", "<OUT>"),
    ];
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "0"));
        for (args, words) in mistakes {
            scratch.run(stage, args).misused(words);
        }
        assert_eq!(scratch.listing(), ["main.ugo"]);
    }
}

#[test]
fn two_output_formats_at_once_are_bad_usage() {
    let scratch = Scratch::empty();
    for stage in Stage::CH02.onwards() {
        scratch.run(stage, "ast --json --dot x").misused("--json");
    }
    for stage in Stage::CH05.onwards() {
        scratch.run(stage, "asm --lines --dot x").misused("--lines");
    }
}

#[test]
fn a_missing_file_is_named() {
    let scratch = Scratch::empty();
    for stage in Stage::all() {
        for command in commands(stage).chain(["build"]) {
            let outcome = scratch.run(stage, &format!("{command} absent.ugo"));
            outcome.refused("cannot read absent.ugo");
        }
    }
}

#[test]
fn binary_data_is_called_that() {
    let scratch = Scratch::with_main(b"\x7fELF\x02\x01\x01\0\0\0\xff\xfe");
    for stage in Stage::all() {
        for command in commands(stage).chain(["build"]) {
            let outcome = scratch.run(stage, &format!("{command} main.ugo"));
            outcome.refused("main.ugo holds binary data");
        }
    }
}

#[test]
fn an_empty_file_is_told_what_should_be_there() {
    let scratch = Scratch::with_main("");
    for stage in Stage::all() {
        let wanted = match stage {
            Stage::CH01 => "integer",
            Stage::CH02 => "expression",
            _ => "`package main`",
        };
        let outcome = scratch.run(stage, "run main.ugo");
        outcome.refused(wanted).said("main.ugo:1:1");
    }
}

#[test]
fn a_folder_needs_packages() {
    let scratch = Scratch::empty();
    scratch.write("app/main.ugo", program("println(1)"));
    for stage in Stage::all().filter(|&stage| stage < Stage::CH07) {
        let outcome = scratch.run(stage, "run app");
        outcome.refused("app is a folder").said("ch07-packages");
    }
    for stage in Stage::CH07.onwards() {
        scratch.run(stage, "run app").ended(0, "1\n");
    }
}

#[test]
fn a_dash_is_standard_input_for_every_command() {
    for stage in Stage::all() {
        let source = exiting_with(stage, "0");
        let scratch = Scratch::with_main(&source);
        for command in commands(stage) {
            let file = scratch.run(stage, &format!("{command} main.ugo"));
            let piped = scratch.run_on(stage, &format!("{command} -"), &*source);
            piped.ended(0, &file.succeeded().replace("main.ugo", "<stdin>"));
        }
        scratch.run_on(stage, "run -", "\n?").refused("<stdin>:2:1");
    }
}

#[test]
fn a_refused_program_prints_nothing_on_any_command() {
    for stage in Stage::all() {
        let scratch = Scratch::with_main(exiting_with(stage, "1 ?"));
        for command in commands(stage).chain(["build"]) {
            let outcome = scratch.run(stage, &format!("{command} main.ugo"));
            outcome.refused("`?`");
        }
        assert_eq!(scratch.listing(), ["main.ugo"]);
    }
}
