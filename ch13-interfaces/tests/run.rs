//! Runs each example. Its closing comments say what it reads and what it must print.

mod common;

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

#[test]
fn the_library_gives_the_ir_that_asm_prints() {
    let text = "package main; func main() { exit(7) }";
    let source = ch13_interfaces::Source::new("test", text.as_bytes()).unwrap();
    let mut sources = ch13_interfaces::Sources::default();
    sources.add(source);
    let (module, _) = ch13_interfaces::compile(&mut sources, &[]).unwrap();
    assert_eq!(module.to_string(), compiler(".", &["asm", "-"], text).1);
}
