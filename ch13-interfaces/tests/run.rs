//! Runs each example. Its closing comments say what it reads and what it must print.

mod common;

use ch13_interfaces::{Source, Sources, Target, compile_for};
use common::{compiler, programs};
use pretty_assertions::assert_eq;

#[test]
fn examples() {
    for (file, source) in programs("examples") {
        let notes = |prefix| source.lines().filter_map(move |line| line.strip_prefix(prefix));
        let stdin: String = notes("// stdin: ").map(|line| format!("{line}\n")).collect();
        let stdout: String = notes("// stdout: ").map(|line| format!("{line}\n")).collect();
        let status = notes("// exit: ").next().map_or(0, |status| status.parse().unwrap());
        assert_eq!(
            compiler("examples", &["run", &file], &stdin),
            (status, stdout, String::new()),
            "{file}"
        );
    }
}

/// Names that need quotes, an empty struct, and a call of C.
const ODDITIES: &str = "package main
    type größe struct { leer struct{}; breite int8 }
    func inC(n int8, b bool) int16
    var 値 größe
    func main() { zurück: for ü := range 3 { if inC(値.breite, ü > 1) > 0 { goto zurück } } }";

/// `asm` has a quicker way of its own to the text.
#[test]
fn the_library_gives_the_ir_that_asm_prints() {
    let examples = programs("examples").into_iter().map(|(_, text)| text);
    for text in examples.chain([ODDITIES.into()]) {
        for (target, args) in
            [(Target::Native, &["asm", "-"][..]), (Target::Wasm, &["asm", "--goos", "wasm", "-"])]
        {
            let mut sources = Sources::default();
            sources.add(Source::new("test", text.as_bytes()).unwrap());
            let (module, _) = compile_for(&mut sources, &[], target).unwrap();
            assert_eq!(module.to_string(), compiler(".", args, &text).1);
        }
    }
}
