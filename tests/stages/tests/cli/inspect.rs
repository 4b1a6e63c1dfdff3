//! The commands that show a program instead of running it: `lex`, `ast`, `asm`, `check`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, exiting_with, messages, program};

#[test]
fn lex_prints_tokens_with_their_places_and_then_comments() {
    let scratch = Scratch::with_main("/* 说明 */ exit(4)\n");
    for stage in Stage::CH03.onwards() {
        let outcome = scratch.run(stage, "lex main.ugo");
        let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let lines: Vec<String> = outcome.succeeded().lines().map(words).collect();
        let expected = [
            r#"main.ugo:1:10 Name "exit""#,
            r#"main.ugo:1:14 LParen "(""#,
            r#"main.ugo:1:15 Int "4""#,
            r#"main.ugo:1:16 RParen ")""#,
            r#"main.ugo:1:17 Semicolon """#,
            r#"main.ugo:1:17 Eof """#,
            r#"main.ugo:1:1 Comment "/* 说明 */""#,
        ];
        assert_eq!(lines, expected);
    }
}

#[test]
fn ast_shows_one_tree_in_three_formats() {
    for stage in Stage::CH02.onwards() {
        let scratch = Scratch::with_main(exiting_with(stage, "1 - 2*3 - 4"));
        let show = |flag| scratch.run(stage, &format!("ast {flag} main.ugo"));
        let tree: Value = serde_json::from_str(show("--json").succeeded()).unwrap();
        let nodes = preorder(&tree);

        let operators_and_numbers = nodes.iter().filter_map(|node| node["text"].as_str());
        let prefix_form = operators_and_numbers.collect::<Vec<_>>().join(" ");
        assert!(prefix_form.ends_with("- - 1 * 2 3 4"), "{prefix_form}");

        let text = show("").stdout;
        assert_eq!(text.lines().count(), nodes.len());
        for (line, node) in text.lines().zip(&nodes) {
            assert!(line.trim().starts_with(node["kind"].as_str().unwrap()));
            assert!(line.ends_with(&format!("@{}:{}", node["line"], node["column"])));
        }

        let edges = show("--dot").succeeded().matches(" -> ").count();
        assert_eq!(edges, nodes.len() - 1);
    }
}

#[test]
fn ast_does_not_need_the_names_to_resolve() {
    let scratch = Scratch::with_main(program("println(missing)"));
    for stage in Stage::CH03.onwards() {
        let outcome = scratch.run(stage, "ast --json main.ugo");
        let tree: Value = serde_json::from_str(outcome.succeeded()).unwrap();
        let name = json!({
            "kind": "Name", "text": "missing", "line": 4, "column": 10, "children": [],
        });
        assert_eq!(preorder(&tree).last(), Some(&&name));
    }
}

#[test]
fn asm_keeps_constant_arithmetic_until_constants_have_types() {
    for stage in Stage::CH02.onwards() {
        let scratch = Scratch::with_main(exiting_with(stage, "40 + 2"));
        let outcome = scratch.run(stage, "asm main.ugo");
        let expected = if stage < Stage::CH08 {
            "  %t0 = add i32 40, 2\n"
        } else {
            "@ugo_builtin_exit(i32 42)"
        };
        assert!(outcome.succeeded().contains(expected));
    }
}

#[test]
fn asm_does_not_change_when_the_source_only_moves() {
    let source = program("n := 1; { n := n; println(n) }");
    let scratch = Scratch::with_main(&source);
    scratch.write("moved.ugo", format!("\n\n{}", source.replace("; ", "\n")));
    for stage in Stage::CH04.onwards() {
        let before = scratch.run(stage, "asm main.ugo");
        let after = scratch.run(stage, "asm moved.ugo");
        after.ended(0, before.succeeded());
    }
}

#[test]
fn asm_lines_only_adds_comments() {
    let scratch = Scratch::with_main(program("println(1)\n\texit(2)"));
    for stage in Stage::CH03.onwards() {
        let marked = scratch.run(stage, "asm --lines main.ugo").stdout;
        assert!(marked.contains("@ugo_builtin_println(i32 1)  ; main.ugo:4\n"));
        assert!(marked.contains("@ugo_builtin_exit(i32 2)  ; main.ugo:5\n"));

        let plain = marked
            .replace("  ; main.ugo:4", "")
            .replace("  ; main.ugo:5", "");
        scratch.run(stage, "asm main.ugo").ended(0, &plain);
    }
}

#[test]
fn asm_dot_has_an_edge_for_each_branch() {
    let body = "for input() > 0 { if input() > 1 { break } }";
    let scratch = Scratch::with_main(program(body));
    for stage in Stage::CH05.onwards() {
        let ir = scratch.run(stage, "asm main.ugo").stdout;
        let graph = scratch.run(stage, "asm --dot main.ugo").stdout;
        assert!(graph.contains("for.cond") && graph.contains("if.body"));
        assert_eq!(graph.matches(" -> ").count(), ir.matches("label %").count());
        assert_eq!(
            graph.matches("subgraph").count(),
            ir.matches("define ").count()
        );
    }
}

#[test]
fn check_is_silent_about_a_good_program_and_does_not_run_it() {
    let scratch = Scratch::with_main(program("println(1); exit(3)"));
    for stage in Stage::CH04.onwards() {
        let outcome = scratch.run(stage, "check main.ugo");
        assert_eq!(outcome.ended(0, "").stderr, "");
    }
}

#[test]
fn check_passes_with_warnings_and_hides_them_behind_errors() {
    let scratch = Scratch::with_main(program("spare := 1"));
    scratch.write("bad.ugo", program("spare := 1\n\tprintln(a)\n\tprintln(b)"));
    for stage in Stage::CH04.onwards() {
        let outcome = scratch.run(stage, "check main.ugo");
        outcome.ended(0, "").said("warning").said("spare");

        let outcome = scratch.run(stage, "check bad.ugo");
        let errors = messages(&outcome.refused("undefined").stderr, "error");
        assert_eq!(errors.iter().map(|e| e.line).collect::<Vec<_>>(), [5, 6]);
        assert!(!outcome.stderr.contains("warning"));
    }
}

fn preorder(node: &Value) -> Vec<&Value> {
    let children = node["children"].as_array().unwrap();
    [node]
        .into_iter()
        .chain(children.iter().flat_map(preorder))
        .collect()
}
