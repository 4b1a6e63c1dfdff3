//! No input makes any stage panic: each one gives IR, or errors that can be shown.
//!
//! The seed is fixed, so that a failure in CI is the commit's fault. For other inputs, set
//! `PROPTEST_RNG_SEED` to a number; for more of them, set `PROPTEST_CASES`.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use ugo_corpus::Stage;
use ugo_differential::generate;
use ugo_differential::mutate::{VOCABULARY, mutate};

/// What a stage that takes one file prints. `$module` finds the IR in what `compile` gives.
macro_rules! printed_by {
    ($stage:ident, $bytes:expr, |$compiled:pat_param| $module:expr) => {
        $stage::Source::new("main.ugo", $bytes).ok().map(|source| match $stage::compile(&source) {
            Ok($compiled) => $module.to_string(),
            Err(errors) => errors.iter().map(|error| error.render(&source)).collect(),
        })
    };
}

/// What a stage that takes packages prints.
macro_rules! printed_for_package {
    ($stage:ident, $files:expr) => {{
        let mut sources = $stage::Sources::default();
        let all_are_text = $files.iter().enumerate().all(|(number, bytes)| {
            let source = $stage::Source::new(&format!("{number}.ugo"), bytes);
            source.map(|source| sources.add(source)).is_ok()
        });
        all_are_text.then(|| match $stage::compile(&mut sources, &[]) {
            Ok((module, _)) => module.to_string(),
            Err(errors) => errors.iter().map(|error| error.render(&sources)).collect(),
        })
    }};
}

/// Gives the files of one package to these stages. Those that take one file get the last.
fn check(files: &[&[u8]], stages: impl IntoIterator<Item = Stage>) {
    let last = files[files.len() - 1];
    let printed: [&dyn Fn() -> Option<String>; _] = [
        &|| printed_by!(ch01_minimal, last, |module| module),
        &|| printed_by!(ch02_expr, last, |module| module),
        &|| printed_by!(ch03_minimal_program, last, |module| module),
        &|| printed_by!(ch04_scope, last, |(module, _)| module),
        &|| printed_by!(ch05_control_flow, last, |(module, _)| module),
        &|| printed_by!(ch06_functions, last, |(module, _)| module),
        &|| printed_for_package!(ch07_packages, files),
        &|| printed_for_package!(ch08_types, files),
        &|| printed_for_package!(ch09_structs, files),
        &|| printed_for_package!(ch10_slices, files),
        &|| printed_for_package!(ch11_gc, files),
        &|| printed_for_package!(ch12_closures, files),
        &|| printed_for_package!(ch13_interfaces, files),
    ];
    assert_eq!(printed.len(), Stage::all().count());
    // `None` is a file that was refused as not being text.
    for stage in stages {
        let text = printed[stage.number() - 1]();
        let is_answer = |text: &String| text.starts_with("error") || text.contains("@main(");
        assert!(text.iter().all(is_answer), "{stage} printed {text:?}");
    }
}

const BYTE_ORDER_MARKS: &[&[u8]] = &[b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

/// What files hold that the generator never writes.
#[rustfmt::skip]
const ODDITIES: [&str; 20] = [
    "\"", "'", "`", "\\", "/*", "*/", "//", "\r", "\t", "\u{feff}", "\u{a0}", "\u{202e}", "\u{301}", "（",
    "“", "世", "😀", "1e", "0x.p", "...",
];

/// Tokens in no order, often with nothing between them.
fn soup() -> impl Strategy<Value = String> {
    let word = select([&VOCABULARY.concat()[..], &ODDITIES].concat());
    let spaced = (word, select(&["", " ", " "][..])).prop_map(|(word, gap)| format!("{word}{gap}"));
    vec(spaced, 0..24).prop_map(|words| words.concat())
}

fn any_stage() -> impl Strategy<Value = Stage> {
    select(Stage::all().collect::<Vec<_>>())
}

/// The stage that a program is for, the next, the last, and the one before, which has to refuse it.
fn around(stage: Stage) -> impl Iterator<Item = Stage> {
    Stage::all()
        .filter(move |&other| other.number().abs_diff(stage.number()) <= 1 || other == Stage::LAST)
}

fn config() -> ProptestConfig {
    let mut config = ProptestConfig::default();
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0);
    }
    config.failure_persistence = None;
    config
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_bytes(mark in select(BYTE_ORDER_MARKS), bytes: Vec<u8>) {
        check(&[&[mark, &bytes].concat()], Stage::all());
    }

    #[test]
    fn token_soup(soup in soup()) {
        for before in ["", "package main\n", "package main\nfunc main() {\n"] {
            check(&[format!("{before}{soup}").as_bytes()], Stage::all());
        }
    }

    #[test]
    #[ignore = "slow"]
    fn programs_with_several_slips(stage in any_stage(), seed: u64, slips in vec(any::<u64>(), 0..4)) {
        let files = slips.into_iter().fold(generate::program(stage, seed), mutate).files();
        let main_package = files.iter().filter(|(path, _)| !path.contains('/'));
        check(&main_package.map(|(_, text)| text.as_bytes()).collect::<Vec<_>>(), around(stage));
    }

    #[test]
    fn programs_cut_at_any_byte(stage in any_stage(), seed: u64, cut: Index) {
        let text = generate::program(stage, seed).files().into_values().max_by_key(String::len).unwrap();
        check(&[&text.as_bytes()[..cut.index(text.len())]], around(stage));
    }
}
