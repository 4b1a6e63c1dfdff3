//! The directives that run the real stages.

use std::collections::BTreeSet;
use std::fs;

use pretty_assertions::assert_eq;

use crate::fixture::{Fixture, repository, stages};

fn program(name: &str, body: &str) -> String {
    format!("```ugo file={name} hidden\npackage main\nfunc main() {{\n{body}\n}}\n```\n")
}

#[test]
fn a_stage_is_shown_as_the_reader_starts_it() {
    let book = Fixture::real();
    assert_eq!(
        book.shows("```console\n$ echo '6 * 7' | ch02 run -  # exit 42\n```"),
        "$ echo '6 * 7' | cargo run -q -p ch02-expr -- run -\nexit status 42\n"
    );
    book.refuses(
        "```console\n$ echo '6 *' | ch02 asm -\n```",
        "it exited with 1, not 0",
    );
    book.refuses("{{#ir ch02 source='6 *'}}", "`ch02-expr asm -` failed");
}

#[test]
fn a_live_command_cannot_come_to_depend_on_llvm() {
    Fixture::real().refuses(
        "```console\n$ ch05 build prime.ugo\n```",
        "cannot find LLVM",
    );
}

#[test]
fn endless_output_is_cut_off() {
    let page = program("a.ugo", "for { println(1000000000, 1000000000) }")
        + "```console\n$ ch05 run a.ugo\n```";
    let error = Fixture::real().run(&page, &["build"]).unwrap_err();
    // Which limit comes first depends on the machine.
    assert!(
        error.contains("$ ch05 run a.ugo: it ") && error.contains(" more than "),
        "{error}"
    );
}

#[test]
fn one_function_of_the_ir_can_be_shown() {
    let book = Fixture::real();
    let page = program("a.ugo", "println(1)") + "{{#ir ch05 a.ugo fn=main}}";
    let shown = book.shows(&page);
    assert_eq!(shown.matches("define").count(), 1);
    assert!(shown.contains(
        "@ugo_main_main() {\nentry:\n  call void @ugo_builtin_println(i32 1)\n  ret void\n}\n"
    ));
    book.refuses(&page.replace("fn=main", "fn=f"), "there is no function `f`");
}

#[test]
fn a_function_of_the_library_is_shown_only_when_it_is_named() {
    let book = Fixture::real();
    let page = program("a.ugo", "println(1.5)");
    let definition = "define internal void @ugo.format.PrintFloat(";
    let whole = book.shows(&format!("{page}{{{{#ir ch08 a.ugo}}}}"));
    assert!(whole.contains("call void @ugo.format.PrintFloat("));
    assert!(!whole.contains(definition), "{whole}");
    let named = book.shows(&(page + "{{#ir ch08 a.ugo fn=format.PrintFloat}}"));
    assert!(named.contains(definition), "{named}");
}

#[test]
fn a_diff_has_the_library_between_the_compiler_and_the_scaffolding() {
    let shown = Fixture::real().shows("{{#diff ch07 ch08}}");
    let marks = [
        "src/ir/op.rs (new)",
        "lib/host/host.ugo (new)",
        "Scaffolding",
    ];
    assert!(marks.map(|mark| shown.find(mark).unwrap()).is_sorted());
}

#[test]
fn one_new_instruction_is_one_changed_line() {
    let page =
        program("a.ugo", "println(2 * 3 + 4)") + &program("b.ugo", "input()\nprintln(2 * 3 + 4)");
    let shown = Fixture::real().shows(&(page + "{{#ir-diff ch05 ch05 a.ugo b.ugo fn=main}}"));
    let changed: Vec<&str> = shown
        .lines()
        .filter(|line| line.starts_with(['+', '-']))
        .collect();
    assert_eq!(changed, ["+   %t0 = call i32 @ugo_builtin_input()"]);
}

#[test]
fn renumbered_labels_are_not_changed_lines() {
    let old = "if input() > 0 { println(1) }";
    let page = program("a.ugo", old)
        + &program("b.ugo", &format!("if input() == 7 {{ println(2) }}\n{old}"));
    let shown = Fixture::real().shows(&(page + "{{#ir-diff ch05 ch05 a.ugo b.ugo fn=main}}"));
    // A call, a comparison and a branch; a label, a call and a jump; a label.
    assert!(shown.lines().next().unwrap().ends_with("+7 −0"), "{shown}");
}

#[test]
fn trees_and_graphs_are_drawn() {
    let book = Fixture::real();
    assert_eq!(
        book.shows("{{#tree ch02 source='1 + 2 * 3' root=Binary:2}}"),
        "Binary | * | Literal | 2 | Literal | 3 | \n"
    );
    book.refuses(
        "{{#tree ch02 source=1 root=If}}",
        "the kinds here are Literal",
    );

    let html = book.html(
        &(program("a.ugo", "for input() > 0 { println(1) }") + "{{#cfg ch05 a.ugo code=no}}"),
    );
    for label in [
        ">entry<",
        ">for.cond<",
        ">for.body<",
        ">for.end<",
        ">true<",
        ">false<",
    ] {
        assert!(html.contains(label), "{label} is not in {html}");
    }
    let page = "```ugo file=p/main.ugo hidden\npackage main\nimport _ \"a\"\nfunc main() {}\n```\n\
                ```ugo file=p/a/a.ugo hidden\npackage a\n```\n{{#deps ch07 p}}";
    assert_eq!(book.html(page).matches("class=\"arrow").count(), 1);
    book.refuses("```dot\ndigraph { a -> }\n```", "this is not DOT");
}

/// Goes by the last stage's table of operators and by its printer, so that a new instruction
/// cannot be left out of the primer.
#[test]
fn the_primer_runs_every_instruction_that_is_emitted() {
    let read = |path: &str| {
        fs::read_to_string(repository().join(path))
            .unwrap()
            .replace("\r\n", "\n")
    };
    let last = stages().pop().unwrap();
    let printer = ["print", "op"].map(|file| read(&format!("{last}/src/ir/{file}.rs")));
    let printer = printer.concat();
    let pattern = regex::Regex::new(
        r#"(?:=> |f,\s+|(?:write_str|Instruction|saturating)\()"(?:  %\{\} = )?([a-z]+)[ "]"#,
    )
    .unwrap();
    let mut emitted: BTreeSet<&str> = pattern
        .captures_iter(&printer)
        .map(|found| found.get(1).unwrap().as_str())
        .collect();
    emitted.remove("notail");
    for sample in ["add", "alloca", "fneg", "fptosi", "sext", "unreachable"] {
        assert!(emitted.contains(sample), "{emitted:?}");
    }

    let primer = read("book/src/reference/llvm-ir.md");
    let mut run = BTreeSet::new();
    for block in primer.split("```llvm file=").skip(1) {
        let (name, code) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        assert!(
            primer.contains(&format!("$ clang -w {name}")),
            "{name} is never run"
        );
        // Some operations are functions of LLVM's own, such as `@llvm.sqrt.f64`.
        run.extend(code.split_whitespace().map(|word| {
            let intrinsic = word.strip_prefix("@llvm.");
            intrinsic.map_or(word, |name| name.split('.').next().unwrap())
        }));
    }
    assert_eq!(
        Vec::from_iter(emitted.difference(&run)),
        Vec::<&&str>::new()
    );
}
