//! Naming the main package, finding its imports, and `deps`.

use std::env;

use pretty_assertions::assert_eq;
use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, program, since};

/// `app` prints `place.Name`, which each of `roots` defines as its own name.
fn app_and_roots(roots: &[&str]) -> Scratch {
    let scratch = Scratch::empty();
    let main = r#"package main; import "place"; func main() { println(place.Name) }"#;
    scratch.write("app/main.ugo", main);
    for root in roots {
        let place = format!("package place; const Name = {root:?}");
        scratch.write(format!("{root}/place/place.ugo"), place);
    }
    scratch
}

/// `main` imports `left` and `right`, which both import `deep/base`.
fn diamond() -> Scratch {
    let main = r#"package main; import (_ "right"; _ "left"; _ "fmt"); func main() {}"#;
    let scratch = Scratch::with_main(main);
    scratch.write("left/a.ugo", r#"package left; import _ "deep/base""#);
    scratch.write("left/b.ugo", r#"package left; import _ "deep/base""#);
    scratch.write("right/a.ugo", r#"package right; import _ "deep/base""#);
    scratch.write("deep/base/a.ugo", "package base");
    scratch
}

#[test]
fn a_folder_is_its_visible_ugo_files() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("println(n)"));
        scratch.write("n.ugo", "package main; var n = 1");
        for ignored in [
            "n.go",
            "notes.txt",
            ".#n.ugo",
            "_old.ugo",
            "folder.ugo/n.ugo",
        ] {
            scratch.write(ignored, "?");
        }
        for folder in [".", "./", "../work"] {
            scratch.run(stage, &format!("run {folder}")).ended(0, "1\n");
        }
    }
}

#[test]
fn a_list_of_files_is_those_files_alone() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("println(n)"));
        scratch.write("one.ugo", "package main; var n = 1");
        scratch.write("two.go", "package main; var n = 2");
        scratch.run(stage, "run main.ugo one.ugo").ended(0, "1\n");
        scratch.run(stage, "run two.go main.ugo").ended(0, "2\n");
        scratch.run(stage, "run main.ugo").refused("undefined: n");
    }
}

#[test]
fn lex_and_ast_show_every_file() {
    for stage in since(Stage::CH07) {
        let scratch = Scratch::with_main(program("println(n)"));
        scratch.write("n.ugo", "package main; var n = 1");
        for command in ["lex .", "ast .", "ast --json .", "ast --dot ."] {
            let shown = scratch.run(stage, command).stdout;
            assert!(shown.contains("main.ugo") && shown.matches("n.ugo").count() > 1);
        }
    }
}

#[test]
fn what_is_not_one_package_is_refused() {
    for stage in since(Stage::CH07) {
        let scratch = app_and_roots(&["app"]);
        scratch.write("docs/main.txt", program(""));
        scratch
            .run(stage, "run docs")
            .refused("docs has no .ugo or .go files");
        scratch
            .run(stage, "run app docs")
            .refused("the only package");
        scratch.run(stage, "run app/place").refused("main");
    }
}

#[test]
fn imports_are_under_the_main_package_not_the_working_folder() {
    for stage in since(Stage::CH07) {
        let scratch = app_and_roots(&["app", "."]);
        scratch.run(stage, "run app").ended(0, "app\n");
        scratch.run(stage, "run app/main.ugo").ended(0, "app\n");
        let main = scratch.read("app/main.ugo");
        scratch.run_on(stage, "run -", main).ended(0, ".\n");
    }
}

#[test]
fn the_main_folder_comes_before_ugopath() {
    for stage in since(Stage::CH07) {
        let outcome = app_and_roots(&["app", "lib"]).run(stage, "run --ugopath lib app");
        outcome.ended(0, "app\n");
    }
}

#[test]
fn a_standard_package_comes_before_a_folder() {
    for stage in since(Stage::CH07) {
        let scratch =
            Scratch::with_main(r#"package main; import "os"; func main() { os.Exit(3) }"#);
        scratch.write("os/os.ugo", "package os; func Exit(int) {}");
        scratch.run(stage, "run .").ended(3, "");
    }
}

#[test]
fn ugopath_is_searched_in_order_and_the_flag_replaces_the_variable() {
    for stage in since(Stage::CH07) {
        let list = env::join_paths(["absent", "", "two", "one"]).unwrap();
        let scratch = app_and_roots(&["one", "two"]).with_variable("UGOPATH", &list);
        let run = |args: &str| scratch.run(stage, args);
        run("run app").ended(0, "two\n");
        run("run --ugopath one app").ended(0, "one\n");
        run(&format!("--ugopath {} run app", list.display())).ended(0, "two\n");
        run("run --ugopath one --ugopath two app").ended(0, "one\n");
        run("run --ugopath absent app").refused("cannot find package");
    }
}

#[cfg(unix)]
#[test]
fn a_missing_package_lists_where_it_was_looked_for() {
    for stage in since(Stage::CH07) {
        let outcome = app_and_roots(&[]).run(stage, "run --ugopath one:two app");
        outcome.refused(r#"cannot find package "place""#);
        outcome
            .said("app/place")
            .said("one/place")
            .said("two/place");
    }
}

#[test]
fn a_cycle_is_printed() {
    for stage in since(Stage::CH07) {
        let scratch = diamond();
        scratch.write("deep/base/a.ugo", r#"package base; import _ "right""#);
        for command in ["run .", "deps ."] {
            let outcome = scratch.run(stage, command);
            outcome.refused("right imports deep/base imports right");
        }
    }
}

#[test]
fn deps_prints_each_package_once() {
    for stage in since(Stage::CH07) {
        let expected =
            "main: fmt left right\ndeep/base:\nfmt:\nleft: deep/base\nright: deep/base\n";
        diamond().run(stage, "deps .").ended(0, expected);
    }
}

#[test]
fn deps_dot_draws_each_import_once() {
    for stage in since(Stage::CH07) {
        let outcome = diamond().run(stage, "deps --dot .");
        let lines = outcome.succeeded().lines().map(str::trim);
        let edges: Vec<&str> = lines.filter(|line| line.contains("->")).collect();
        let expected = [
            r#""main" -> "fmt";"#,
            r#""main" -> "left";"#,
            r#""main" -> "right";"#,
            r#""left" -> "deep/base";"#,
            r#""right" -> "deep/base";"#,
        ];
        assert_eq!(edges, expected);
    }
}
